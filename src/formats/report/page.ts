// A report as one HTML page, with no script and no outside request.
import type { Basis } from '../../studies/compare/basis.ts';
import { rowsFor, type Column } from '../../studies/compare/rows.ts';
import { wayEdges } from '../../design/edit.ts';
import { headName } from '../../design/heads/index.ts';
import { spacingOf } from '../../design/mount.ts';
import { writeDesign } from '../../design/parse.ts';
import { wayName } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';
import { formatDegrees, formatHz, formatLength } from '../../numeric/format.ts';
import { baffleDrawing } from '../../plots/baffle-drawing.ts';
import { comparePlots } from '../../plots/compare-plots.ts';
import type { Fact, Plot } from '../../plots/plot.ts';
import { drawingToSvg } from '../../plots/render/drawing-svg.ts';
import { plotToSvg } from '../../plots/render/svg.ts';
import { markup, Markup } from './markup.ts';
import { REPORT_STYLES } from './styles.ts';

export interface Chapter {
  name: string;
  design: Design;
  figures: { plot: Plot; facts: Fact[] }[];
}

interface Contents {
  title: string;
  basis: Basis;
  columns: readonly (Column & { name: string })[];
  verdict: string[];
  warnings: string[];
  assumptions: string[];
  chapters: Chapter[];
}

/** In pixels. On A4 and Letter both give lettering of about 7 points. */
const WIDE = { width: 800, plotHeight: 215 };
const HALF = { width: 400, plotHeight: 170 };
const MAP_HEIGHT = 205;

const heading = (labels: string[]): Markup =>
  markup`<thead><tr>${labels.map((label) => markup`<th scope="col">${label}</th>`)}</tr></thead>`;

function comparisonTable(designs: readonly (Column & { name: string })[]): Markup {
  const rows = rowsFor(designs).map((row) => {
    const cells = row.cells.map(
      ({ text, remark, best }) =>
        markup`<td${best && markup` class="best"`}>${best && '★ '}${text}${remark !== undefined && markup`<small>${remark}</small>`}</td>`,
    );
    return markup`<tr><th scope="row">${row.label}<small>${row.help}</small>${row.conditions !== undefined && markup`<small>${row.conditions}</small>`}</th>${cells}</tr>\n`;
  });
  return markup`<div class="scrolls" role="region" aria-label="Comparison" tabindex="0"><table class="comparison">
${heading(['Figure', ...designs.map(({ name }) => name)])}<tbody>${rows}</tbody></table></div>
<p><small>★ The best in its row, or too near it to matter.</small></p>`;
}

/** Where each pair goes, and what it plays. */
function wayTable(design: Design): Markup | false {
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

function figure(plot: Plot, facts: Fact[], wide: boolean): Markup {
  const size = { ...(wide ? WIDE : HALF), ...(plot.kind === 'map' && { plotHeight: MAP_HEIGHT }) };
  const lines = facts.map(
    ({ label, value, explanation }) =>
      markup`<p>${label}: <b>${value}</b>. <span class="muted">${explanation}</span></p>`,
  );
  return markup`<figure${wide && markup` class="wide"`}>${new Markup(plotToSvg(plot, size))}${lines.length > 0 && markup`<figcaption>${lines}</figcaption>`}</figure>\n`;
}

const items = (lines: string[]): Markup[] => lines.map((line) => markup`<li>${line}</li>\n`);

function drawing(design: Design): Markup {
  if (design.continuous)
    return markup`<p class="muted">A continuous layout has no fixed loudspeakers to draw.</p>`;
  const svg = new Markup(drawingToSvg(baffleDrawing(design), 'page'));
  return markup`<div class="whole"><h3>Where the drivers go</h3><figure class="drawing">${svg}</figure></div>`;
}

function chapter({ name, design, figures }: Chapter): Markup {
  // Half-width figures stand in twos, so an odd one out takes the whole width.
  const odd = figures.filter(({ plot }) => plot.kind !== 'map').length % 2 === 1;
  const firstLine = figures.findIndex(({ plot }) => plot.kind !== 'map');
  return markup`<section class="chapter"><h2>${name}</h2>
${wayTable(design)}
<div class="figures">${figures.map(({ plot, facts }, i) => figure(plot, facts, plot.kind === 'map' || (odd && i === firstLine)))}</div>
${drawing(design)}</section>\n`;
}

const listing = ({ name, design }: Chapter): Markup =>
  markup`<div class="whole"><h3>${name}</h3><pre>${writeDesign(design)}</pre></div>\n`;

export function reportToHtml({
  title,
  basis,
  columns,
  verdict,
  warnings,
  assumptions,
  chapters,
}: Contents): string {
  const { head, band } = basis;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · OSD report</title>
<style>${new Markup(REPORT_STYLES)}</style></head>
<body><header><h1>${title}</h1>
<p class="muted">OSD report on binaural sound over loudspeakers · Head: ${headName(head)} · Band: ${band.map(formatHz).join(' to ')}</p></header>
<main><section class="verdict"><h2>Verdict</h2>${verdict.map((sentence) => markup`<p>${sentence}</p>\n`)}
${warnings.length > 0 && markup`<p class="caution">Read the warnings below the table before you decide.</p>`}</section>
<section><h2>Side by side</h2>${comparisonTable(columns)}</section>
${warnings.length > 0 && markup`<section><h2>Warnings</h2><ul class="warnings">${items(warnings)}</ul></section>`}
<section><h2>Over frequency</h2>${comparePlots(columns, band).map((plot) => figure(plot, [], true))}</section>
${chapters.map(chapter)}
<section class="whole"><h2>Assumptions</h2><ul>${items(assumptions)}</ul></section>
<section><h2>Design files</h2>
<p class="muted lead">As they were judged. Save one as a .json file, beside any files that it names, and open it in OSD.</p>
${chapters.map(listing)}</section></main></body></html>
`.source;
}
