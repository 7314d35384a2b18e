import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { namesOf } from '../../src/studies/compare/basis.ts';
import { rowsFor, type Row } from '../../src/studies/compare/rows.ts';
import type { Figures } from '../../src/figures/table.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDegrees } from '../../src/numeric/format.ts';
import { COMPARED_DASHES } from '../../src/plots/compare-table.ts';
import { icon } from '../icons.ts';
import { cssOf } from '../plots/placing.ts';
import { shared } from '../styles.ts';

function layoutOf(design: Design): string {
  if (design.ways) return design.ways.map(({ span }) => formatDegrees(span)).join(' · ');
  return design.continuous
    ? `Continuous, n = ${design.continuous.n}`
    : `Array of ${placeLoudspeakers(design).length}`;
}

const renderCell = ({ text, remark, best }: Row['cells'][number]): TemplateResult =>
  html`<td class=${best ? 'best' : ''}>
    <span class="value">${text}</span>${best ? html` <span class="mark">best</span>` : nothing}
    ${remark ? html`<small class="muted">${remark}</small>` : nothing}
  </td>`;

/** A column for each design. Fires `open` and `remove` with the design's index as `detail`. */
@customElement('osd-compare-table')
export class CompareTable extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        display: block;
        min-width: 0;
      }
      .scroller {
        position: relative;
        overflow-x: auto;
        outline-offset: -0.125rem;
      }
      table {
        width: 100%;
        min-width: calc(7rem + var(--columns) * 7.25rem);
        border-spacing: 0;
        table-layout: fixed;
        font-variant-numeric: tabular-nums;
      }
      th,
      td {
        padding: 0.3125rem 0.5rem;
        border-top: var(--line-width) solid var(--line);
        font-weight: 500;
        text-align: left;
        vertical-align: top;
        overflow-wrap: anywhere;
      }
      tr > :first-child {
        position: sticky;
        left: 0;
        z-index: 1;
        width: calc(60% - var(--columns) * 7%);
        padding-left: 0.75rem;
        background: var(--surface);
        overflow-wrap: normal;
      }
      thead th {
        padding-top: 0.625rem;
        font-weight: 600;
      }
      thead .row {
        gap: 0.125rem;
        margin-top: 0.25rem;
      }
      small {
        display: block;
        font-size: 0.6875rem;
        font-weight: 400;
      }
      .swatch {
        display: block;
        width: 2rem;
        margin-bottom: 0.375rem;
        border-top-width: 0.1875rem;
      }
      .best {
        background: color-mix(in srgb, var(--ok) 7%, transparent);
        font-weight: 700;
      }
      .mark {
        color: var(--ok);
        font-size: 0.6875rem;
        white-space: nowrap;
      }
      .mark::before {
        content: '✓ ' / '';
      }
      @media (max-width: 40rem) {
        tr > :first-child {
          width: 7rem;
        }
        tbody th small {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) designs: Design[] = [];
  /** Undefined while they are being worked out. */
  @property({ attribute: false }) columns?: Figures[];

  private fire(type: 'open' | 'remove', detail: number): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  private renderHeading(name: string, i: number): TemplateResult {
    const line = { borderTopColor: cssOf(i), borderTopStyle: COMPARED_DASHES[i] ?? 'solid' };
    return html`<th scope="col">
      <span class="swatch" style=${styleMap(line)}></span>
      <span class="name">${name}</span><small class="muted">${layoutOf(this.designs[i])}</small>
      <div class="row">
        <button
          aria-label="Open ${name} in Design"
          title="Open in Design"
          @click=${() => this.fire('open', i)}
        >
          Open
        </button>
        <button
          class="quiet icon"
          aria-label="Remove ${name}"
          title="Remove"
          ?disabled=${this.designs.length === 1}
          @click=${() => this.fire('remove', i)}
        >
          ${icon('close')}
        </button>
      </div>
    </th>`;
  }

  private renderRow(row: Row): TemplateResult {
    return html`<tr>
      <th scope="row">
        ${row.label}<small class="muted"
          >${row.help}${row.conditions ? html` <i>${row.conditions}.</i>` : nothing}</small
        >
      </th>
      ${this.columns ? row.cells.map(renderCell) : this.designs.map(() => html`<td class="muted">…</td>`)}
    </tr>`;
  }

  protected override render(): TemplateResult {
    return html`<div class="scroller" role="region" aria-label="Figures" tabindex="0">
      <table style=${styleMap({ '--columns': this.designs.length })}>
        <thead>
          <tr>
            <th scope="col"><span class="visually-hidden">Figure</span></th>
            ${namesOf(this.designs).map((name, i) => this.renderHeading(name, i))}
          </tr>
        </thead>
        <tbody>
          ${rowsFor(this.columns ?? []).map((row) => this.renderRow(row))}
        </tbody>
      </table>
    </div>`;
  }
}
