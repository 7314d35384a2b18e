import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { round } from '../../src/numeric/scalar.ts';
import '../headline/figure.ts';
import { icon } from '../icons.ts';
import '../plots/plot.ts';
import { MeasuringController } from './measuring.ts';
import { held, isResult, staleness, type Result } from './result.ts';
import { stepHeader, stepStyles } from './step.ts';

/** A measurement this many dB under the prediction needs explaining. */
const SHORTFALL_DB = 6;

function renderQuality({ latencyMs, driftPpm, loudspeakers }: Required<Result>['quality']): TemplateResult {
  return html`<osd-figure
      data-figure="latency"
      data-value=${latencyMs}
      label="Latency"
      value="${round(latencyMs, 1)} ms"
      .readings=${[{ label: 'Clock drift', text: `${round(driftPpm, 1)} ppm` }]}
      explanation="Both are taken out of the plant"
    ></osd-figure>
    <osd-figure
      data-figure="snr"
      data-value=${Math.min(...loudspeakers.map(({ snrDb }) => snrDb))}
      label="Signal-to-noise"
      .readings=${loudspeakers.map(({ name, snrDb }) => ({ label: name, text: formatDb(snrDb) }))}
      explanation="At the better ear; under 20 dB is too noisy"
    ></osd-figure>`;
}

const warningList = (label: string, texts: string[]): TemplateResult =>
  html`<ul aria-label=${label}>
    ${texts.map((text) => html`<li class="warning">${icon('warning')}${text}</li>`)}
  </ul>`;

function renderVerdict({ problems, quality, origin }: Result): TemplateResult {
  if (problems.length === 0)
    return html`<p>${quality ? html`<b>No faults found.</b>` : nothing} ${origin}</p>`;
  return html`<p><b>Put this right, then measure again.</b> ${origin}</p>
    ${warningList('Faults', problems)}`;
}

@customElement('osd-result-step')
export class ResultStep extends LitElement {
  static override styles = [
    stepStyles,
    css`
      ul {
        margin: 0.375rem 0 0;
        padding: 0;
      }
      li {
        display: flex;
        gap: 0.375rem;
        overflow-wrap: anywhere;
      }
      .figures {
        display: flex;
        flex-wrap: wrap;
        gap: 0.75rem 2rem;
      }
      osd-figure {
        flex: 0 0 13rem;
      }
      [data-figure='separation'] {
        flex: 0 1 17rem;
      }
      [data-figure='snr'] {
        flex: 1 1 18rem;
      }
      .plots {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr));
        gap: 1rem;
      }
      osd-plot {
        height: 23rem;
      }
    `,
  ];
  private readonly measuring = new MeasuringController(this);
  private readonly store = new StoreController(this, ['design', 'files']);
  private readonly report = new JobController(this, 'plantReport', 'pool', () => {
    const result = held(this.measuring.state.result);
    const { design } = this.store.state;
    return result && !result.spoilt && !staleness(result, design) ? { design, head: result.head } : undefined;
  });

  private advice({ problems }: Result): string | undefined {
    const { value, busy } = this.report;
    if (!value || busy || problems.length > 0) return undefined;
    if (value.predictedDb === undefined)
      return 'The filters were solved from another measurement, so this is a fair figure for a head that keeps still.';
    if (value.predictedDb - value.measuredDb < SHORTFALL_DB) return undefined;
    return 'Separation falls short of the prediction, most often because of early echoes or a different head. Filters solved from the plant, in step 4, allow for both.';
  }

  private renderReport(result: Result): TemplateResult {
    const { quality, spoilt } = result;
    if (spoilt) return html`<div class="figures">${quality ? renderQuality(quality) : nothing}</div>`;
    const { value, error, busy } = this.report;
    const fair = !isResult(this.store.state.design.head, result);
    const advice = fair
      ? this.advice(result)
      : 'The filters were solved from this very plant, which would flatter them. Measure again to see what they give.';
    const readings = [
      ...(value?.predictedDb === undefined
        ? []
        : [{ label: 'Predicted', text: formatDb(value.predictedDb), reference: true }]),
      { label: 'Headroom', text: value && formatDb(value.headroomDb) },
    ];
    return html`<div class="figures">
        <osd-figure
          data-figure="separation"
          data-value=${fair && value && !busy ? value.measuredDb : nothing}
          label="Early separation"
          .busy=${busy}
          .value=${error ? 'None' : fair ? value && formatDb(value.measuredDb) : 'Measure again'}
          .readings=${error ? [] : readings}
          explanation="Of the written filters, in the first 5 ms"
        ></osd-figure>
        ${quality ? renderQuality(quality) : nothing}
      </div>
      ${advice ? html`<p>${advice}</p>` : nothing}
      ${value?.warnings.length ? warningList('Warnings about the filters', value.warnings) : nothing}
      ${error ? html`<p class="error" role="status">${error}</p>` : nothing}
      <div class="plots">
        ${value?.plots.slice(fair ? 0 : 1).map((plot) => html`<osd-plot .plot=${plot}></osd-plot>`)}
      </div>`;
  }

  protected override render(): TemplateResult {
    const result = held(this.measuring.state.result);
    const stale = result && staleness(result, this.store.state.design);
    const verdict = !result
      ? html`<p class="muted">Nothing has been measured yet. Step 2’s virtual rig needs no hardware.</p>`
      : stale
        ? warningList('Faults', [stale])
        : renderVerdict(result);
    return html`
      ${stepHeader(3, 'Check the result', 'Is the measurement sound, and do the filters hold up?')}
      <div role="status">${verdict}</div>
      ${result && !stale ? this.renderReport(result) : nothing}
    `;
  }
}
