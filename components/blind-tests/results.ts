import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { BlindRun } from '../../src/studies/blind-tests/trials.ts';
import { download } from '../../src/app/files/download.ts';
import { blindFacts, blindRunToCsv } from '../../src/plots/blind-results.ts';
import '../fields/select-field.ts';
import { cardStyles } from '../listen/card.ts';
import { responseChart, responseChartStyles } from './response-chart.ts';

const titleOf = ({ kind, names }: BlindRun, i: number): string =>
  `${i + 1}. ${kind === 'xab' ? 'XAB' : 'Localisation'}: ${names.join(' against ')}`;

@customElement('osd-blind-results')
export class BlindResults extends LitElement {
  static override styles = [
    cardStyles,
    responseChartStyles,
    css`
      .result {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(17rem, 100%), 1fr));
        gap: 1rem;
      }
      dl {
        display: grid;
        align-content: start;
        gap: 0.75rem;
        margin: 0;
        overflow-wrap: anywhere;
      }
      dd {
        margin: 0;
      }
      strong {
        display: block;
        font-size: 1.125rem;
        font-weight: 600;
      }
    `,
  ];

  /** Each has at least one answer. */
  @property({ attribute: false }) runs: BlindRun[] = [];
  @state() private chosen: number | undefined;

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has('runs')) this.chosen = undefined;
  }

  protected override render(): TemplateResult | typeof nothing {
    const index = this.chosen ?? this.runs.length - 1;
    const run = this.runs.at(index);
    if (!run) return nothing;
    const [done, all] = [run.answers.length, run.trials.length];
    return html`<header>
        <h2>Test results</h2>
        <button
          aria-label="Download the answers as CSV"
          @click=${() => download(`${run.kind}-${run.seed}.csv`, blindRunToCsv(run))}
        >
          CSV
        </button>
      </header>
      <osd-select
        compact
        label="Run"
        .choices=${this.runs.map((one, i) => [String(i), titleOf(one, i)] as const)}
        .value=${String(index)}
        @change=${({ detail }: CustomEvent<string>) => (this.chosen = Number(detail))}
      ></osd-select>
      ${done < all ? html`<p class="warning">Left after ${done} of ${all} trials, so the run is not balanced.</p>` : nothing}
      <div class="result">
        <dl>
          ${blindFacts(run).map(
            ({ label, value, explanation }) =>
              html`<div>
                <dt>${label}</dt>
                <dd><strong>${value}</strong><span class="muted">${explanation}</span></dd>
              </div>`,
          )}
        </dl>
        ${run.kind === 'localisation' ? responseChart(run) : nothing}
      </div>
      <p class="muted">
        ${run.mode === 'headphones' ? 'Heard on headphones: this tested a simulation.' : 'Heard on loudspeakers.'}
        Runs are kept until the page is closed or reloaded.
      </p>`;
  }
}
