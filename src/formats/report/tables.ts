import { cellsOf, rowsFor, type Figures } from '../../analysis/compare/rows.ts';
import { wayEdges } from '../../design/edit.ts';
import { spacingOf } from '../../design/mount.ts';
import { wayName } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';
import { formatDegrees, formatHz, formatLength } from '../../numeric/format.ts';
import { markup, type Markup } from './markup.ts';

const heading = (labels: string[]): Markup =>
  markup`<thead><tr>${labels.map((label) => markup`<th scope="col">${label}</th>`)}</tr></thead>`;

export function comparisonTable(designs: readonly (Figures & { name: string })[]): Markup {
  const rows = rowsFor(designs).map((row) => {
    const cells = cellsOf(row, designs).map(
      ({ text, remark, best }) =>
        markup`<td${best && markup` class="best"`}>${best && '★ '}${text}${remark !== undefined && markup`<small>${remark}</small>`}</td>`,
    );
    return markup`<tr><th scope="row">${row.label}<small>${row.help}</small></th>${cells}</tr>\n`;
  });
  return markup`<div class="scrolls" role="region" aria-label="Comparison" tabindex="0"><table class="comparison">
${heading(['Figure', ...designs.map(({ name }) => name)])}<tbody>${rows}</tbody></table></div>
<p><small>★ The best in its row, or too near it to matter.</small></p>`;
}

/** Where each pair goes, and what it plays. */
export function wayTable(design: Design): Markup | false {
  if (!design.ways) return false;
  const edges = wayEdges(design);
  const rows = design.ways.map((way, i) => {
    const cells = [
      formatDegrees(way.span),
      formatLength(spacingOf(design.mount, way, way.span)),
      formatHz(edges[i]),
      formatHz(edges[i + 1]),
      design.crossovers[i]?.type ?? '–',
    ];
    return markup`<tr><th scope="row">${wayName(design, i)}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  });
  return markup`<div class="scrolls" tabindex="0"><table>${heading(['Way', 'Span', 'Spacing', 'From', 'To', 'Crossover above'])}<tbody>${rows}</tbody></table></div>`;
}
