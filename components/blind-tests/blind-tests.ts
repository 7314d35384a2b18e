import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { DIRECTION_SETS, type BlindRun } from '../../src/studies/blind-tests/trials.ts';
import { askForFiles, addToTable } from '../../src/app/files/design-files.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { isCancellation } from '../../src/app/jobs/worker-bridge.ts';
import { PRESETS } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Choice } from '../fields/select-field.ts';
import '../fields/select-field.ts';
import { icon } from '../icons.ts';
import { cardStyles } from '../listen/card.ts';
import { choice } from '../listen/choice.ts';
import { PlaybackController } from '../listen/playback-controller.ts';
import './booth.ts';
import './results.ts';
import { prepareSession, testObstacle, type Rival, type Session } from './session.ts';

type Directions = keyof typeof DIRECTION_SETS;

const KINDS = { localisation: 'Localisation', xab: 'XAB comparison' };
const DIRECTIONS: [Directions, string][] = [
  ['kaminuma', '12 all round (Kaminuma)'],
  ['miyabe', '8 front and back (Miyabe)'],
  ['yuyama', '7 in front (Yuyama)'],
];
const LOCALISATION = 'This design plays noise from a hidden direction, and you say where you hear it.';
const XAB = {
  headphones:
    'A and B are the two designs, equally loud and in hidden order. You say which is closer to X, the binaural original.',
  loudspeakers:
    'A and B are the two designs, equally loud and in hidden order. Loudspeakers cannot play the binaural original, so X is one of the two, and you say which.',
};
const HEARD_ON = {
  headphones: 'On headphones this tests a simulation: the modelled ears, with the head as you placed it.',
  loudspeakers: 'On loudspeakers this tests the real system. Sit at the seat and face the front.',
};

/** Outlives the element, so that a visit to another view loses nothing. */
let runs: BlindRun[] = [];

/** Sets up a blind test, and shows the results of earlier ones. */
@customElement('osd-blind-tests')
export class BlindTests extends LitElement {
  static override styles = [
    cardStyles,
    css`
      :host {
        padding: 0;
      }
      summary {
        padding: 0.875rem 1rem;
        cursor: pointer;
        list-style: none;
      }
      summary::-webkit-details-marker {
        display: none;
      }
      summary span {
        flex: 1;
      }
      details:not([open]) > summary svg {
        rotate: -90deg;
      }
      .parts {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        border-top: var(--line-width) solid var(--line);
      }
      button.start {
        min-width: 9rem;
      }
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-content: start;
        gap: 0.75rem;
        padding: 0.875rem 1rem 1rem;
      }
      .row {
        align-items: end;
      }
      .row osd-select {
        flex: 1;
      }
    `,
  ];

  @state() private kind: keyof typeof KINDS = 'localisation';
  @state() private directions: Directions = 'kaminuma';
  @state() private rivalId = 'plain';
  @state() private opened: Design | undefined;
  @state() private preparing: AbortController | undefined;
  @state() private session: Session | undefined;
  private readonly playback = new PlaybackController(this, ['mode', 'device', 'wiring', 'wiringConfirmed']);
  private readonly store = new StoreController(this, ['design']);

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.preparing?.abort();
    this.keepRun();
  }

  private get rival(): Rival | undefined {
    if (this.kind !== 'xab') return undefined;
    if (this.rivalId === 'file') return this.opened;
    return PRESETS.find(({ id }) => id === this.rivalId)?.design ?? 'stereo';
  }

  private get azimuths(): number[] {
    return DIRECTION_SETS[this.kind === 'xab' ? 'miyabe' : this.directions];
  }

  private openRival(files: File[]): void {
    const show = (designs: Design[]): void => {
      if (designs.length > 1) [this.opened, this.rivalId] = [designs[1], 'file'];
    };
    addToTable(files, { designs: () => [this.store.state.design], show });
  }

  private async start(): Promise<void> {
    const { signal } = (this.preparing = new AbortController());
    try {
      const session = await prepareSession(this.azimuths, this.rival, signal);
      if (!session.isCurrent())
        store.notify('warning', 'The design or the output changed. Start the test again.');
      else if (!signal.aborted) this.session = session;
    } catch (error) {
      if (!isCancellation(error)) store.report(error);
    }
    this.preparing = undefined;
  }

  private keepRun(): void {
    if (this.session?.run.answers.length) runs = [...runs, this.session.run];
    this.session = undefined;
  }

  private renderSettings(): TemplateResult {
    if (this.kind === 'localisation')
      return html`<osd-select
        label="Directions"
        .choices=${DIRECTIONS}
        .value=${this.directions}
        @change=${({ detail }: CustomEvent<Directions>) => (this.directions = detail)}
      ></osd-select>`;
    const rivals: Choice[] = [
      ['plain', 'Plain stereo, no cancellation'],
      ...PRESETS.map(({ id, name }): Choice => [id, name]),
    ];
    if (this.opened) rivals.push(['file', `File: ${this.opened.name}`]);
    return html`<div class="row">
      <osd-select
        label="Compare this design with"
        .choices=${rivals}
        .value=${this.rivalId}
        @change=${({ detail }: CustomEvent<string>) => (this.rivalId = detail)}
      ></osd-select>
      <button @click=${() => askForFiles((files) => this.openRival(files))}>From a file…</button>
    </div>`;
  }

  protected override render(): TemplateResult {
    const { mode } = this.playback.state;
    const { preparing, session } = this;
    const problem = testObstacle(this.rival);
    return html`<details class="card" ?open=${runs.length > 0}>
        <summary class="row">
          <h2>Blind tests</h2>
          <span class="muted">Check the effect by ear</span>${icon('chevron')}
        </summary>
        <div class="parts">
          <section aria-label="Blind tests">
            ${choice('Test', KINDS, this.kind, (kind) => (this.kind = kind))}
            <p>${this.kind === 'xab' ? XAB[mode] : LOCALISATION}</p>
            ${this.renderSettings()} ${problem ? html`<p class="warning">${problem}</p>` : nothing}
            <header>
              <button
                class="start ${preparing ? '' : 'primary'}"
                ?disabled=${!preparing && !!problem}
                @click=${() => (preparing ? preparing.abort() : this.start())}
              >
                ${preparing ? 'Cancel' : 'Start the test'}
              </button>
              <span class="muted" role="status"
                >${preparing ? 'Making the sounds…' : `${2 * this.azimuths.length} trials`}</span
              >
            </header>
            <p class="muted">${HEARD_ON[mode]}</p>
          </section>
          ${runs.length > 0 ? html`<osd-blind-results .runs=${runs}></osd-blind-results>` : nothing}
        </div>
      </details>
      ${session ? html`<osd-blind-booth .session=${session} @close=${this.keepRun}></osd-blind-booth>` : nothing}`;
  }
}
