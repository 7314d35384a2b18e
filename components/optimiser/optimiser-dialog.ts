import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Verdict } from '../../src/studies/optimiser/judge.ts';
import type { Objective } from '../../src/studies/optimiser/objectives.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Preview } from '../../src/library/optimise.ts';
import { icon } from '../icons.ts';
import { shared } from '../styles.ts';
import { figureChanges, valueChanges } from './change-table.ts';
import { dialogStyles } from './dialog-styles.ts';
import { SearchController, type Search } from './search-controller.ts';
import { keptList, objectiveChoice } from './setup.ts';
import '../plots/plot.ts';
import './limits.ts';
import './trade-off.ts';

/** Outlasts the dialog, so that it opens again as it was left. */
let lastObjective: Objective = 'people';

const asSentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function statusOf({ stage, best, chosen }: Search, changes: boolean): string {
  if (stage === 'searching') return changes ? 'Searching. This is the best so far.' : 'Searching.';
  if (stage === 'tracing') return `${best ? 'Found. ' : ''}Tracing the curve of loss against sweet spot.`;
  if (stage === 'done' && best && !changes) return 'Done. Nothing better than your design was found.';
  if (stage === 'stopped') return changes ? 'Cancelled. This is the best so far.' : 'Cancelled.';
  return (chosen ?? best) ? 'Done. Nothing changes until you apply it.' : '';
}

/** The optimiser, as a modal dialog that opens when it is added to the page. Fires `close`. */
@customElement('osd-optimiser')
export class OptimiserDialog extends LitElement {
  static override styles = [shared, dialogStyles];

  @state() private objective = lastObjective;
  @query('dialog') private dialog?: HTMLDialogElement;
  @query('.result') private result?: HTMLElement;
  private readonly shared = new StoreController(this, ['design', 'notice', 'panel']);
  private readonly olderNotice = store.state.notice;
  private readonly search = new SearchController(this);
  // The pool is busy with the search, and nothing can be dragged while the dialog is open.
  private readonly preview = new JobController(this, 'optimiserPreview', 'pointer', () => ({
    design: this.shared.state.design,
    proposal: this.proposal?.design,
    objective: this.objective,
    panel: this.shared.state.panel,
  }));

  private get proposal(): Verdict | undefined {
    return this.search.state.chosen ?? this.search.state.best;
  }

  /** The design with the proposal's spans and crossovers. */
  private get applied(): Design {
    const { design } = store.state;
    const { ways, crossovers } = this.proposal?.design ?? design;
    return { ...design, ways, crossovers };
  }

  private aimFor(objective: Objective): void {
    this.objective = lastObjective = objective;
    this.search.reset();
  }

  private startOrCancel(): void {
    if (this.search.busy) return this.search.cancel();
    void this.search.run(this.objective);
    this.result?.scrollIntoView({ block: 'start' });
  }

  private apply(): void {
    if (store.replace(this.applied)) this.dialog?.close();
  }

  protected override firstUpdated(): void {
    this.dialog?.showModal();
  }

  private renderPreview({ present, proposal, figures, plot, warnings }: Preview): TemplateResult {
    const { curve, best, stage } = this.search.state;
    const waiting = this.search.busy ? 'appears here next' : 'appears here when you press Optimise';
    return html`<div class="pair changes">
        ${figureChanges(figures)} ${valueChanges(present.design, proposal)}
      </div>
      ${warnings.map((text) => html`<p class="message">${icon('warning')}${text}</p>`)}
      <div class="pair plots">
        <osd-plot .plot=${plot}></osd-plot>
        ${
          curve.length > 0 || (best && stage === 'tracing')
            ? html`<osd-trade-off
                .curve=${curve}
                .present=${present}
                .best=${best}
                .chosen=${this.proposal}
                @choose=${({ detail }: CustomEvent<Verdict>) => this.search.choose(detail)}
              ></osd-trade-off>`
            : html`<p class="empty note">The trade-off between loss and sweet spot ${waiting}.</p>`
        }
      </div>`;
  }

  protected override render(): TemplateResult {
    const { design, notice } = this.shared.state;
    const { search, preview } = this;
    // The page's own notice is behind the dialog, so a refused value is explained here.
    const refusal = notice !== this.olderNotice && notice?.kind === 'error' ? notice.text : undefined;
    const errors = [refusal, preview.error ?? search.state.error].filter((text) => text !== undefined);
    // Applying the design as it stands would make no undo step.
    const changes = JSON.stringify(this.applied) !== JSON.stringify(design);
    const ready = changes && search.state.stage !== 'searching';
    return html`<dialog
      class="card"
      aria-labelledby="title"
      @close=${() => this.dispatchEvent(new Event('close'))}
    >
      <form method="dialog" class="row top">
        <h2 id="title">Optimise</h2>
        <span class="muted">Moves the spans and crossovers together</span>
        <button class="quiet icon" aria-label="Close">${icon('close')}</button>
      </form>
      <div class="body">
        <div class="setup">
          <h3>Aim for</h3>
          ${objectiveChoice(design, this.objective, (objective) => this.aimFor(objective))}
          <h3>Limits</h3>
          <osd-limits></osd-limits>
          <p class="note">Width and spacing run between the drivers' centres.</p>
          <h3>Locks and drivers</h3>
          ${keptList(design)}
        </div>
        <div class="result" aria-busy=${preview.busy}>
          ${errors.map((text) => html`<p class="message error" role="alert">${icon('warning')}${asSentence(text)}</p>`)}
          ${preview.value ? this.renderPreview(preview.value) : nothing}
        </div>
      </div>
      <div class="row bottom">
        <progress aria-label="Progress" .value=${search.state.progress} ?hidden=${!search.busy}></progress>
        <span class="muted" role="status">${statusOf(search.state, changes)}</span>
        <button
          class=${this.proposal || search.busy ? '' : 'primary'}
          autofocus
          ?disabled=${preview.error !== undefined && !search.busy}
          @click=${this.startOrCancel}
        >
          ${search.busy ? 'Cancel' : 'Optimise'}
        </button>
        <button class=${ready ? 'primary' : ''} ?disabled=${!ready} @click=${this.apply}>Apply</button>
      </div>
    </dialog>`;
  }
}
