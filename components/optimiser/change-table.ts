// The present design beside the proposed one.
import { html, type TemplateResult } from 'lit';
import type { Verdict } from '../../src/studies/optimiser/judge.ts';
import { spacingOf } from '../../src/design/mount.ts';
import { wayName } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import { formatDb, formatDegrees, formatHz, formatLength } from '../../src/numeric/format.ts';
import { groupProperty } from '../theme.ts';
import { crossoverName } from './setup.ts';

const FIGURES = [
  { key: 'withSwayDb', name: 'Separation with sway', format: formatDb, better: 1 },
  { key: 'lossDb', name: 'Loss', format: formatDb, better: -1 },
  { key: 'sweetSpotM', name: 'Sweet spot', format: formatLength, better: 1 },
  { key: 'widthM', name: 'Width', format: formatLength, better: 0 },
] as const;

export function figureChanges(present: Verdict, proposed: Verdict | undefined): TemplateResult {
  return html`<dl class="figures">
    ${FIGURES.map(({ key, name, format, better }) => {
      const [value, before] = [(proposed ?? present)[key], present[key]];
      if (value === undefined || before === undefined) return '';
      const same = format(value) === format(before);
      const gain = same ? 0 : better * (value - before);
      const judgement = gain > 0 ? 'better' : gain < 0 ? 'worse' : '';
      const change = same ? 'unchanged' : `${judgement ? 'than' : 'from'} ${format(before)}`;
      return html`<div>
        <dt class="note">${name}</dt>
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
