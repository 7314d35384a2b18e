import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Objective } from '../../src/studies/optimiser/objectives.ts';
import { basisOf, onBasis } from '../../src/studies/compare/basis.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import type { CompareSet } from '../../src/app/state/store.ts';
import { isCancellation, runJob } from '../../src/app/jobs/worker-bridge.ts';
import '../fields/select-field.ts';
import '../optimiser/limits.ts';
import { shared } from '../styles.ts';

const GOALS: [Objective, string][] = [
  ['people', 'Real people'],
  ['balanced', 'Loss and sweet spot'],
  ['loss', 'The least loss'],
  ['sweet-spot', 'The widest sweet spot'],
];

/** Optimises the current design with 1 to 4 ways. Fires `found` with the table as `detail`, also from behind another view. */
@customElement('osd-how-many-ways')
export class HowManyWays extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: grid;
        gap: 0.5rem;
        padding: 0.75rem;
      }
      p {
        overflow-wrap: anywhere;
      }
      .row {
        flex-wrap: wrap;
        align-items: end;
      }
      progress {
        flex: 1;
        min-width: 5rem;
        height: var(--control);
        accent-color: var(--accent);
      }
      [role='alert'] {
        color: var(--danger);
      }
    `,
  ];

  /** Those chosen for the table, in place of the design's own. */
  @property({ attribute: false }) head: CompareSet['head'];
  @property({ attribute: false }) band: CompareSet['band'];
  @state() private objective: Objective = 'people';
  @state() private search: AbortController | undefined;
  @state() private progress = 0;
  @state() private failure: { asked: object; message: string } | undefined;
  private readonly current = new StoreController(this, ['design', 'panel']);

  private async start(): Promise<void> {
    const { signal } = (this.search = new AbortController());
    this.progress = 0;
    this.failure = undefined;
    const { head, band, objective } = this;
    const asked = this.current.state.design;
    try {
      const design = (head ?? band) ? onBasis(asked, basisOf([asked], { head, band })) : asked;
      const found = await runJob(
        'bestOfEachCount',
        { design, objective, panel: this.current.state.panel },
        { signal, onProgress: (progress) => (this.progress = progress) },
      );
      const detail: CompareSet = { ...found, head, band, asked };
      if (!signal.aborted) this.dispatchEvent(new CustomEvent('found', { detail }));
    } catch (error) {
      if (!isCancellation(error))
        this.failure = { asked, message: error instanceof Error ? error.message : String(error) };
    }
    this.search = undefined;
  }

  protected override render(): TemplateResult {
    const { search, failure } = this;
    const { design } = this.current.state;
    const { name } = design;
    const own = [!this.head && 'head', !this.band && 'band', 'mount'].filter(Boolean).join(', ');
    return html`
      <h2>Is another way worth it?</h2>
      <p class="muted">
        Fills the table with the best 1, 2, 3 and 4 ways, using the ${own} and drivers of the current
        design${name ? `, “${name}”,` : ''} within these limits.
      </p>
      <osd-limits ?inert=${!!search}></osd-limits>
      <div class="row">
        <osd-select
          label="Aim for"
          ?inert=${!!search}
          .choices=${GOALS}
          .value=${this.objective}
          @change=${({ detail }: CustomEvent<Objective>) => (this.objective = detail)}
        ></osd-select>
        <button class=${search ? '' : 'primary'} @click=${() => (search ? search.abort() : this.start())}>
          ${search ? 'Cancel' : 'How many ways?'}
        </button>
        ${search ? html`<progress aria-label="Optimising 1 to 4 ways" .value=${this.progress}></progress>` : nothing}
      </div>
      ${failure?.asked === design ? html`<p role="alert">Nothing was changed: ${failure.message}</p>` : nothing}
    `;
  }
}
