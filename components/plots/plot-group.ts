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

const FACTS_IN_A_ROW = 3;

/** Keeps the plots, figures and warnings of one job current. Its parent lays them out, as a flex container. */
@customElement('osd-plot-group')
export class PlotGroupElement extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: contents;
      }
      osd-plot {
        flex: var(--plot-flex, 1 1 0);
      }
      .stale {
        opacity: 0.5;
        transition: opacity 0s 0.3s;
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
      .notes {
        flex: var(--notes-flex, 0 0 12.5rem);
        overflow-y: auto;
        font-size: 0.75rem;
      }
      dl {
        display: flex;
        flex-wrap: wrap;
        column-gap: 0.75rem;
        align-items: baseline;
        margin: 0;
      }
      dd {
        margin: 0;
      }
      .value {
        font-size: 0.875rem;
        font-weight: 600;
        margin-left: auto;
      }
      dd.muted {
        flex-basis: 100%;
        margin-bottom: 0.5rem;
      }
      .group {
        display: contents;
      }
      /* Two plots need the whole width, so a few figures run above them. */
      @container (min-width: 56rem) {
        .group.wide {
          display: grid;
          flex: 1;
          grid-template: auto minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
          column-gap: 1rem;
          min-width: 0;
        }
        .wide .notes {
          grid-area: 1 / 1 / 2 / -1;
          max-height: 4.5rem;
        }
        .wide dl {
          column-gap: 0.375rem;
        }
        .wide .value {
          margin: 0;
        }
        .wide dd.muted {
          flex-basis: auto;
          margin: 0 0.75rem 0 0;
        }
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
    return html`<div class="notes ${stale}" role="group" aria-label="Figures" tabindex="0">
      ${stale || this.job?.partial ? this.renderProgress() : nothing}
      ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
      <dl>
        ${facts.map(
          ({ label, value, explanation }) =>
            html`<dt>${label}</dt>
              <dd class="value">${value}</dd>
              <dd class="muted">${explanation}</dd>`,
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
    const wide = plots.length === 2 && plots.flatMap(({ facts = [] }) => facts).length <= FACTS_IN_A_ROW;
    return html`<div class="group ${wide ? 'wide' : ''}">
      ${plots.map((plot) => html`<osd-plot class=${stale} .plot=${plot}></osd-plot>`)}
      ${this.renderNotes(plots, stale)}
    </div>`;
  }
}
