import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { CAPTIONS, type FigureNumber } from '../../src/plots/paper-captions.ts';
import type { Check } from '../../src/library/gallery/parts.ts';
import '../plots/plot.ts';
import { shared } from '../styles.ts';

const checkTable = (figure: FigureNumber, checks: Check[]): TemplateResult =>
  html`<table aria-label="Figure ${figure}: the paper’s numbers and ours">
    <thead>
      <tr>
        <th scope="col">Quantity</th>
        <th scope="col">The paper</th>
        <th scope="col">Ours</th>
      </tr>
    </thead>
    <tbody>
      ${checks.map(
        ({ quantity, paper, ours }) =>
          html`<tr>
            <th scope="row">${quantity}</th>
            <td>${paper}</td>
            <td class="ours">${ours}</td>
          </tr>`,
      )}
    </tbody>
  </table>`;

/** One of the paper's figures. It is calculated when it first comes into view. */
@customElement('osd-paper-figure')
export class PaperFigureElement extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 0.75rem 1.5rem;
        padding: 1rem;
      }
      .words {
        display: grid;
        flex: 1 1 19rem;
        align-content: start;
        gap: 0.5rem;
        min-width: 0;
      }
      h2 {
        font-size: 1rem;
      }
      .plots {
        display: grid;
        flex: 2.5 1 28rem;
        grid-template-columns: minmax(0, 1fr);
        grid-auto-rows: 21rem;
        gap: 0.75rem;
        min-width: 0;
      }
      .status {
        place-self: center;
      }
      table {
        border-collapse: collapse;
        font-variant-numeric: tabular-nums;
      }
      th,
      td {
        padding: 0.3rem 0.5rem 0.3rem 0;
        border-bottom: var(--line-width) solid var(--line);
        font-weight: 400;
        text-align: left;
        vertical-align: top;
      }
      thead th {
        color: var(--muted);
      }
      td {
        min-width: 6.25rem;
      }
      .ours {
        font-weight: 600;
      }
    `,
  ];

  @property({ attribute: false }) figure: FigureNumber = 3;
  @state() private seen = false;
  private readonly job = new JobController(this, 'paperFigure', 'pool', () =>
    this.seen ? { figure: this.figure } : undefined,
  );
  private readonly watcher = new IntersectionObserver((entries) => {
    this.seen ||= entries.some(({ isIntersecting }) => isIntersecting);
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.watcher.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watcher.disconnect();
  }

  override render(): TemplateResult {
    const { title, caption } = CAPTIONS[this.figure];
    const { value, error, busy } = this.job;
    const waiting = this.seen ? 'Calculating…' : 'Calculated when it comes into view.';
    return html`<div class="words">
        <h2><span class="muted">Figure ${this.figure}</span> ${title}</h2>
        <p>${caption}</p>
        ${value && checkTable(this.figure, value.checks)}
      </div>
      <div class="plots" aria-busy=${busy}>
        ${value?.plots.map((plot) => html`<osd-plot .plot=${plot}></osd-plot>`) ?? html`<p class="status muted">${error ?? waiting}</p>`}
      </div>`;
  }
}
