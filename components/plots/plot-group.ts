import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store, type State } from '../../src/app/state/store.ts';
import type { Lane } from '../../src/app/jobs/worker-bridge.ts';
import type { Asked } from '../../src/library/plots/entry.ts';
import type { PlotName } from '../../src/library/plots/index.ts';
import type { Plot } from '../../src/plots/plot.ts';
import { shared } from '../styles.ts';
import './plot.ts';

/** Plots that one job makes, and the parts of the state beside the design that they depend on. */
export interface PlotSource {
  names: PlotName[];
  lane: Lane;
  keys: (keyof State & keyof Asked)[];
}

/** Keeps the plots, figures and warnings of one job current. Its parent lays them out, as a flex container. */
@customElement('osd-plot-group')
export class PlotGroupElement extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: contents;
        --least-width: 16rem;
      }
      /* Grey, since faded text could not be read. */
      .stale {
        color: var(--muted);
        filter: grayscale(1);
        transition:
          color 0s 0.3s,
          filter 0s 0.3s;
      }
      .status {
        flex: 1;
        align-self: center;
        padding: 1rem;
        text-align: center;
      }
      progress {
        display: block;
        margin: 0.5rem auto 0;
        accent-color: var(--accent);
      }
      .notes progress {
        width: 100%;
        margin: 0 0 0.5rem;
      }
      .group {
        display: flex;
        flex: 999 1 var(--least-width);
        flex-wrap: wrap;
        gap: 0.25rem 1rem;
        min-width: 0;
      }
      .group:has(> .notes) {
        flex-basis: calc(var(--least-width) + 13.5rem);
      }
      .plots {
        display: flex;
        flex: 999 1 var(--least-width);
        flex-wrap: wrap;
        gap: 0.5rem 1rem;
        min-width: 0;
      }
      osd-plot {
        flex: 1 1 var(--least-width);
      }
      .notes {
        flex: 1 1 12.5rem;
        font-size: 0.75rem;
      }
      /* Several plots need the whole width, so their figures run above them. */
      .several {
        flex-flow: column-reverse nowrap;
      }
      .several > * {
        flex-basis: auto;
      }
      .several .notes {
        flex: none;
      }
      dl {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr));
        gap: 0.375rem 1.5rem;
        margin: 0;
      }
      dl > div {
        display: flex;
        flex-wrap: wrap;
        align-content: start;
        align-items: baseline;
        justify-content: space-between;
        column-gap: 0.5rem;
      }
      .several dl > div {
        justify-content: start;
      }
      dd {
        margin: 0;
      }
      .value {
        font-size: 0.875rem;
        font-weight: 600;
      }
      dd.muted {
        flex-basis: 100%;
        line-height: 1.3;
      }
      .warning {
        margin-bottom: 0.5rem;
        color: var(--warning);
      }
    `,
  ];

  /** Set once, before the element is connected. */
  @property({ attribute: false }) source?: PlotSource;
  /** Passed to the job beside the state. */
  @property({ attribute: false }) settings?: object;
  private job: JobController<'designPlots'> | undefined;

  override connectedCallback(): void {
    if (this.source && !this.job) {
      const { names, lane, keys } = this.source;
      new StoreController(this, ['design', ...keys], lane === 'pointer');
      this.job = new JobController(this, 'designPlots', lane, () => ({
        ...Object.fromEntries(keys.map((key) => [key, store.state[key]])),
        design: store.state.design,
        names,
        settings: this.settings,
      }));
    }
    super.connectedCallback();
  }

  private renderProgress(): TemplateResult | typeof nothing {
    const { busy, progress = 0 } = this.job ?? {};
    return busy && progress > 0
      ? html`<progress aria-label="Calculating" value=${progress}></progress>`
      : nothing;
  }

  private renderNotes(plots: Plot[], stale: string): TemplateResult | typeof nothing {
    const facts = plots.flatMap((plot) => plot.facts ?? []);
    const warnings = plots.flatMap((plot) => plot.warnings ?? []);
    if (facts.length + warnings.length === 0) return nothing;
    return html`<div class="notes ${stale}" role="group" aria-label="Figures">
      ${stale || this.job?.partial ? this.renderProgress() : nothing}
      ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
      <dl>
        ${facts.map(
          ({ label, value, explanation }) =>
            html`<div>
              <dt>${label}</dt>
              <dd class="value">${value}</dd>
              <dd class="muted">${explanation}</dd>
            </div>`,
        )}
      </dl>
    </div>`;
  }

  override render(): TemplateResult {
    const plots = this.job?.partial ?? this.job?.value;
    if (!plots?.length)
      return html`<div class="status muted">
        <p role="status">${this.job?.error ?? 'Calculating…'}</p>
        ${this.renderProgress()}
      </div>`;
    const stale = this.job?.busy && !this.job.partial && this.source?.lane === 'pool' ? 'stale' : '';
    return html`<div class="group ${plots.length > 1 ? 'several' : ''}" aria-busy=${this.job?.busy ?? false}>
      <div class="plots">
        ${plots.map((plot) => html`<osd-plot class=${stale} .plot=${plot}></osd-plot>`)}
      </div>
      ${this.renderNotes(plots, stale)}
    </div>`;
  }
}
