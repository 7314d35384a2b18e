// The present design beside the proposed one.
import { html, type TemplateResult } from 'lit';
import { FIGURES, type FigureKey } from '../../src/figures/table.ts';
import type { Preview } from '../../src/library/optimise.ts';
import { spacingOf } from '../../src/design/mount.ts';
import { wayName } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDegrees, formatHz, formatLength } from '../../src/numeric/format.ts';
import { groupProperty } from '../theme.ts';
import { crossoverName } from './setup.ts';

export function figureChanges({ present, proposed }: Preview['figures']): TemplateResult {
  return html`<dl class="figures">
    ${(Object.keys(present) as FigureKey[]).map((key) => {
      const { label, format, better } = FIGURES[key];
      const [value, before] = [(proposed ?? present)[key], present[key]];
      if (typeof value !== 'number' || typeof before !== 'number') return '';
      const same = format(value) === format(before);
      const gain = same || !better ? 0 : (better === 'higher' ? 1 : -1) * (value - before);
      const judgement = gain > 0 ? 'better' : gain < 0 ? 'worse' : '';
      const change = same ? 'unchanged' : `${judgement ? 'than' : 'from'} ${format(before)}`;
      return html`<div>
        <dt class="note">${label}</dt>
        <dd class="value" data-preview=${key}>${format(value)}</dd>
        <dd class="note"><b class=${judgement}>${judgement}</b> ${proposed ? change : 'now'}</dd>
      </div>`;
    })}
  </dl>`;
}

function placeText({ mount, ways = [] }: Design, index: number): string {
  const way = ways[index];
  return `${formatLength(spacingOf(mount, way, way.span))}, ${formatDegrees(way.span)}`;
}

export function valueChanges(present: Design, proposed: Design | undefined): TemplateResult {
  const row = (name: string, text: (design: Design) => string, colour = 'transparent'): TemplateResult =>
    html`<tr>
      <th scope="row" style="--way: ${colour}">${name}</th>
      <td class="muted">${text(present)}</td>
      <td>${proposed ? text(proposed) : '–'}</td>
    </tr>`;
  const crossover = (i: number): TemplateResult =>
    row(crossoverName(present, i), ({ crossovers }) => formatHz(crossovers[i].frequency));
  return html`<table>
    <thead>
      <tr class="note">
        <th scope="col">Spacing, span</th>
        <th scope="col">Now</th>
        <th scope="col">Proposed</th>
      </tr>
    </thead>
    <tbody>
      ${present.ways?.map((_, i) => [
        i > 0 ? crossover(i - 1) : '',
        row(wayName(present, i), (design) => placeText(design, i), `var(${groupProperty(i)})`),
      ])}
    </tbody>
  </table>`;
}
