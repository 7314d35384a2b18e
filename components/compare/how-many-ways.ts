import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Objective } from '../../src/analysis/optimiser/objectives.ts';
import { StoreController } from '../../src/app/store-controller.ts';
import { isCancellation, runJob } from '../../src/app/worker-bridge.ts';
import '../fields/select-field.ts';
import '../optimiser/limits.ts';
import { shared } from '../styles.ts';

const GOALS: [Objective, string][] = [
  ['people', 'Real people'],
  ['balanced', 'Loss and sweet spot'],
  ['loss', 'The least loss'],
  ['sweet-spot', 'The widest sweet spot'],
];

/** Optimises the current design with 1 to 4 ways. Fires `found` with the designs and the unmet counts as `detail`. */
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

  @state() private objective: Objective = 'people';
  @state() private search: AbortController | undefined;
  @state() private progress = 0;
  @state() private error: string | undefined;
  private readonly current = new StoreController(this, ['design']);

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.search?.abort();
  }

  private async start(): Promise<void> {
    const { signal } = (this.search = new AbortController());
    this.progress = 0;
    this.error = undefined;
    try {
      const detail = await runJob(
        'bestOfEachCount',
        { design: this.current.state.design, objective: this.objective },
        { signal, onProgress: (progress) => (this.progress = progress) },
      );
      if (!signal.aborted) this.dispatchEvent(new CustomEvent('found', { detail }));
    } catch (error) {
      if (!isCancellation(error)) this.error = error instanceof Error ? error.message : String(error);
    }
    this.search = undefined;
  }

  protected override render(): TemplateResult {
    const { search } = this;
    const { name } = this.current.state.design;
    return html`
      <h2>Is another way worth it?</h2>
      <p class="muted">
        Fills the table with the best 1, 2, 3 and 4 ways, using the head, band, mount and drivers of the
        current design${name ? `, “${name}”,` : ''} within these limits.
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
      ${this.error ? html`<p role="alert">Nothing was changed: ${this.error}</p>` : nothing}
    `;
  }
}
