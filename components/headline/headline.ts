import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Lane } from '../../src/app/jobs/worker-bridge.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { isMeasuredPlant } from '../../src/design/heads/index.ts';
import { isSolvedFor, listenerName } from '../../src/design/listener.ts';
import { stereoLike } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { designWarnings } from '../../src/design/warnings.ts';
import type { FigureKey } from '../../src/figures/table.ts';
import type { FiguresAsked } from '../../src/library/figures.ts';
import { icon } from '../icons.ts';
import { shared } from '../styles.ts';
import { FigureJob } from './figure-job.ts';
import { tiles, type Source } from './tiles.ts';

/** Figures that come at about the same speed share a job. */
function jobsFor(
  host: LitElement,
  lane: Lane,
  subject: () => Partial<FiguresAsked> & { design: Design },
): FigureJob[] {
  const where = (test: (design: Design) => unknown) => () => Boolean(test(subject().design)) && subject();
  return [
    // The pointer's worker must not be held up by an inverted room.
    new FigureJob(
      host,
      lane,
      ['lossDb', 'widthM'],
      where(({ room }) => !room?.invert),
    ),
    new FigureJob(
      host,
      'pool',
      ['lossDb', 'widthM'],
      where(({ room }) => room?.invert),
    ),
    new FigureJob(host, 'people', ['typicalSeparationDb', 'unluckySeparationDb', 'toneErrorDb'], subject),
    new FigureJob(host, 'pool', ['sweetSpotM'], subject),
    new FigureJob(host, 'pool', ['directionErrorDeg'], subject),
    new FigureJob(host, 'pool', ['boostDb', 'loudnessLostDb', 'sideLoudnessLostDb'], subject),
  ];
}

const jobFor = (jobs: FigureJob[], key: FigureKey): FigureJob => {
  const candidates = jobs.filter(({ keys }) => keys.includes(key));
  return candidates.find(({ found, error }) => found ?? error) ?? candidates[0];
};

/** The design's figures of merit beside those of stereo, and its warnings. Fires `solved` at its first result. */
@customElement('osd-headline')
export class Headline extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        container-type: inline-size;
      }
      /* The widths are fixed, so that nothing shifts as the numbers change. The line before each row's first is cut off. */
      .figures {
        display: flex;
        flex-wrap: wrap;
        gap: 0.75rem 0;
        padding: 0.5rem 0;
        overflow: hidden;
      }
      osd-figure {
        flex: var(--rems) 1 calc(var(--rems) * 1rem);
        padding: 0 0.75rem;
        box-shadow: calc(-1 * var(--line-width)) 0 var(--line);
      }
      [data-figure='loss'] {
        --rems: 16.5;
      }
      [data-figure='separation'] {
        --rems: 13.5;
      }
      [data-figure='tone'] {
        --rems: 7.75;
      }
      [data-figure='sweet-spot'] {
        --rems: 9;
      }
      [data-figure='direction'],
      [data-figure='width'] {
        --rems: 8.75;
      }
      ul {
        max-height: 5.5rem;
        margin: 0;
        padding: 0.375rem 0.875rem;
        overflow-y: auto;
        border-top: var(--line-width) solid var(--line);
        color: var(--warning);
        font-size: 0.75rem;
      }
      li {
        display: flex;
        gap: 0.5rem;
        padding: 0.0625rem 0;
        overflow-wrap: anywhere;
      }
      .error {
        color: var(--danger);
      }
      @container (max-width: 36rem) {
        ul {
          max-height: none;
        }
      }
    `,
  ];

  private readonly store = new StoreController(this, ['design', 'pose', 'listener', 'panel']);
  private design = store.state.design;
  private yardstick = stereoLike(this.design);
  private announced = false;
  private problems: TemplateResult | typeof nothing = nothing;
  private unsubscribe?: () => void;

  private readonly own = [
    ...jobsFor(this, 'pointer', () => store.state),
    // The head that the filters were made for proves nothing while it keeps its seat.
    new FigureJob(this, 'people', ['headSeparationDb'], () => {
      const { design, pose, listener } = store.state;
      return !isSolvedFor(design, pose, listener) && {};
    }),
  ];
  private readonly stereo = jobsFor(this, 'pool', () => {
    const { listener } = store.state;
    // A measured plant holds only its own loudspeakers.
    return { design: this.yardstick, listener: listener && isMeasuredPlant(listener) ? undefined : listener };
  });

  override connectedCallback(): void {
    super.connectedCallback();
    let wasInGesture = store.inGesture;
    this.unsubscribe = store.subscribe(() => {
      if (wasInGesture !== store.inGesture) this.requestUpdate();
      wasInGesture = store.inGesture;
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unsubscribe?.();
  }

  protected override willUpdate(): void {
    const { design } = this.store.state;
    if (design !== this.design) {
      this.design = design;
      // Most edits leave the yardstick as it is, and keeping the same object spares its jobs.
      const next = stereoLike(design);
      if (JSON.stringify(next) !== JSON.stringify(this.yardstick)) this.yardstick = next;
    }
    // A warning that came or went during a drag would move the picture under the pointer.
    if (!store.inGesture) this.problems = this.renderProblems(design);
  }

  protected override updated(): void {
    if (this.announced || !this.own.some(({ found, error }) => found ?? error)) return;
    this.announced = true;
    this.dispatchEvent(new Event('solved'));
  }

  private renderProblems(design: Design): TemplateResult | typeof nothing {
    const { own } = this;
    const errors = new Set([
      ...own.flatMap(({ error }) => error ?? []),
      ...(jobFor(own, 'sweetSpotM').found?.risks ?? []),
    ]);
    const warnings = new Set([
      ...(jobFor(own, 'lossDb').found?.warnings ?? designWarnings(design)),
      ...own.flatMap(({ found }) => found?.notes ?? []),
    ]);
    if (errors.size + warnings.size === 0) return nothing;
    return html`<ul aria-label="Warnings" tabindex="0">
      ${[...errors].map((text) => html`<li class="error">${icon('warning')}${text}</li>`)}
      ${[...warnings].map((text) => html`<li>${icon('warning')}${text}</li>`)}
    </ul>`;
  }

  protected override render(): TemplateResult {
    const { design, listener } = this.store.state;
    const [own, stereo] = [this.own, this.stereo].map(
      (jobs): Source =>
        (key) =>
          jobFor(jobs, key).shown(key),
    );
    const crowded = jobFor(this.stereo, 'lossDb').found?.failsItsSeats ? design.seats?.length : undefined;
    const setting = {
      measured: isMeasuredPlant(design.head),
      crowded,
      listener: listenerName(design, listener),
    };
    return html`
      <section class="figures" aria-label="Figures of merit, each beside that of ±30° stereo">
        ${tiles(own, stereo, setting)}
      </section>
      <div role="status">${this.problems}</div>
    `;
  }
}
