import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { basisOf, onBasis, type Basis } from '../../src/studies/compare/basis.ts';
import { MAX_COMPARED } from '../../src/studies/compare/rows.ts';
import { showView } from '../../src/app/state/address.ts';
import { adoptDesign } from '../../src/app/state/adopt-design.ts';
import { startingSet, unmetNow, type CompareSet } from '../../src/app/state/compare-set.ts';
import { addToTable, askForFiles, receiveDrops } from '../../src/app/files/design-files.ts';
import { download } from '../../src/app/files/download.ts';
import { writeReport } from '../../src/app/files/exports.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import type { DesignTable } from '../../src/app/files/user-files.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { modelOf } from '../../src/design/heads/index.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { PRESETS } from '../../src/design/presets.ts';
import type { Design } from '../../src/design/schema.ts';
import { comparisonToCsv } from '../../src/plots/compare-table.ts';
import { icon } from '../icons.ts';
import { builtInHead, headChoices, headKey } from '../panels/head-choices.ts';
import type { MenuItem } from '../shell/menu.ts';
import { shared } from '../styles.ts';
import { compareStyles } from './compare-styles.ts';
import '../fields/number-field.ts';
import '../fields/select-field.ts';
import '../plots/plot.ts';
import '../shell/menu.ts';
import './compare-table.ts';
import './how-many-ways.ts';

/** Up to four designs on one head and band: a table, a verdict and their curves. */
@customElement('osd-compare-view')
export class CompareView extends LitElement {
  static override styles = [shared, compareStyles];

  private readonly store = new StoreController(this, ['comparison', 'design', 'panel']);
  @state() private reporting = false;
  private readonly job = new JobController(this, 'comparison', 'pool', () => {
    const { designs, head, band } = this.set;
    return { designs, head, band, panel: this.store.state.panel };
  });

  private readonly table: DesignTable = {
    designs: () => this.set.designs,
    show: (designs) => {
      const count = this.set.designs.length;
      store.follow({ comparison: { ...this.set, designs: designs.slice(0, count) } });
      this.add(designs.slice(count));
    },
  };

  private readonly additions: MenuItem[] = [
    {
      label: 'The current design',
      description: 'A copy of it as it is now.',
      run: () => this.add([store.state.design]),
    },
    {
      label: 'From files…',
      description: 'Design files, with any head or driver files that they name.',
      run: () => askForFiles((files) => addToTable(files, this.table)),
    },
    ...PRESETS.map(({ name, description, design }) => ({
      label: name,
      description,
      run: () => this.add([design]),
    })),
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    store.follow({ comparison: this.set });
    receiveDrops(this.table);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    receiveDrops();
  }

  private get set(): CompareSet {
    return this.store.state.comparison ?? startingSet();
  }

  private get basis(): Basis {
    return basisOf(this.set.designs, this.set);
  }

  private replace(set: CompareSet): void {
    try {
      basisOf(set.designs, set);
    } catch (error) {
      return store.report(error);
    }
    store.set({ comparison: set });
  }

  private add(added: Design[]): void {
    const designs = [...this.set.designs, ...added];
    if (designs.length > MAX_COMPARED)
      store.notify('warning', `The table holds ${MAX_COMPARED} designs. Remove some to make room.`);
    else if (added.length > 0) this.replace({ ...this.set, designs });
  }

  private removeDesign({ detail }: CustomEvent<number>): void {
    this.replace({ ...this.set, designs: this.set.designs.filter((_, i) => i !== detail) });
  }

  /** As it was judged, so that Design shows the table's figures. */
  private openDesign({ detail }: CustomEvent<number>): void {
    showView(undefined);
    adoptDesign(onBasis(this.set.designs[detail], this.basis));
  }

  private async report(): Promise<void> {
    const { designs, head, band } = this.set;
    this.reporting = true;
    await writeReport('comparison', { designs, head, band, notes: unmetNow(this.set) }).catch(
      (error: unknown) => store.report(error),
    );
    this.reporting = false;
  }

  private renderBasis(): TemplateResult {
    const { head, band } = this.basis;
    const { panel } = this.store.state;
    const setBand = (end: number, hertz: number): void =>
      this.replace({ ...this.set, unmet: undefined, band: end === 0 ? [hertz, band[1]] : [band[0], hertz] });
    return html`<div class="bar basis row">
      <osd-select
        label="Head for all"
        .choices=${headChoices(basisOf(this.set.designs, {}).head)}
        .value=${headKey(head)}
        @change=${({ detail }: CustomEvent<string>) => this.replace({ ...this.set, unmet: undefined, head: builtInHead(detail) })}
      ></osd-select>
      ${['Band from', 'Band to'].map(
        (label, end) =>
          html`<osd-number
            label=${label}
            .parameter=${PARAMETERS.band}
            .value=${band[end]}
            @change=${({ detail }: CustomEvent<number>) => setBand(end, detail)}
          ></osd-number>`,
      )}
      <p class="muted">Judged in the seat, on ${modelOf(panel).describe(panel)}.</p>
    </div>`;
  }

  private renderVerdict(result: JobResult<'comparison'> | undefined): TemplateResult | TemplateResult[] {
    if (this.job.busy) return html`<p class="muted">Comparing…</p>`;
    if (!result) return html`<p class="error">${this.job.error}</p>`;
    if (result.verdict.length === 0) return html`<p class="muted">Add a design to set beside this one.</p>`;
    return result.verdict.map((sentence) => html`<p>${sentence}</p>`);
  }

  protected override render(): TemplateResult {
    const { job, set } = this;
    const result = job.busy ? undefined : job.value;
    const notes = [...unmetNow(set), ...(result?.warnings ?? [])];
    return html`
      <osd-how-many-ways
        class="card"
        .head=${set.head}
        .band=${set.band}
        @found=${({ detail }: CustomEvent<CompareSet>) => this.replace(detail)}
      ></osd-how-many-ways>
      <section class="card table" aria-label="Comparison">
        ${job.busy ? html`<progress aria-label="Comparing" .value=${job.progress}></progress>` : nothing}
        <div class="bar row">
          <h2>Side by side</h2>
          <osd-menu label="Add a design" .items=${this.additions}></osd-menu>
          <button
            class="quiet"
            title="Compare the current design with stereo"
            @click=${() => this.replace(startingSet())}
          >
            Reset
          </button>
          <button
            aria-label="Download the table as CSV"
            ?disabled=${!result}
            @click=${() => result && download('comparison.csv', comparisonToCsv(result.designs))}
          >
            CSV
          </button>
          <button
            title="Download one page to print or send, with the verdict, table, plots and drawings"
            ?disabled=${!result || this.reporting}
            @click=${this.report}
          >
            Report
          </button>
        </div>
        ${this.renderBasis()}
        <div class="verdict" role="status">${this.renderVerdict(result)}</div>
        <ul class="notes" aria-label="Notes" ?hidden=${notes.length === 0}>
          ${notes.map((note) => html`<li class="row">${icon('warning')}<span>${note}</span></li>`)}
        </ul>
        <osd-compare-table
          .designs=${set.designs}
          .columns=${result?.designs}
          @open=${this.openDesign}
          @remove=${this.removeDesign}
        ></osd-compare-table>
      </section>
      <section class="card plots" aria-label="Curves" aria-busy=${job.busy}>
        ${job.value?.plots.map((plot) => html`<osd-plot .plot=${plot}></osd-plot>`)}
      </section>
    `;
  }
}
