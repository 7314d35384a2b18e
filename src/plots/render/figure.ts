// A plot that stands alone, in a file or on paper: with its title, explanation and legend.
import type { Plot } from '../plot.ts';
import { drawPlot } from './draw.ts';
import { legendOf } from './readings.ts';
import { FONT_SIZE, label, outlineOf, segment, SPREAD_OPACITY, type Ink, type Shape } from './shapes.ts';

export interface Figure {
  width: number;
  height: number;
  shapes: Shape[];
}

const PADDING = 14;
const ROW = 16;
const SWATCH = 22;
const LINE_WIDTH = 2;
/** A generous mean, since text cannot be measured without a page. */
const LETTER_WIDTH = 0.58 * FONT_SIZE;

const PRINT_WAYS = ['#1f74d0', '#d96a0b', '#0e9673', '#c2449a', '#7a5ad8', '#9a8400', '#1295b0', '#9a6248'];
const PRINT_INKS = {
  accent: '#1662c4',
  reference: '#666e7a',
  text: '#1a1f27',
  warning: '#a35a00',
  grid: '#dde1e6',
  paper: '#ffffff',
  light: '#ffffff',
  dark: '#0b1020',
};

const DARK_WAYS = ['#5aa9f5', '#f5a04a', '#3fcfa5', '#ee82c8', '#ab94f7', '#d9c84e', '#56cfe6', '#cf9c82'];
const DARK_INKS = {
  ...PRINT_INKS,
  accent: '#6db2f7',
  reference: '#98a2b1',
  text: '#e6e9ee',
  warning: '#eebb5c',
  grid: '#2d343f',
  paper: '#171b22',
};

/** Colours for a dark slide. */
export const darkColour = (ink: Ink): string =>
  typeof ink === 'number' ? DARK_WAYS[ink % DARK_WAYS.length] : DARK_INKS[ink];

/** Colours for white paper. */
export const printColour = (ink: Ink): string =>
  typeof ink === 'number' ? PRINT_WAYS[ink % PRINT_WAYS.length] : PRINT_INKS[ink];

function wrap(text: string, width: number): string[] {
  const rows: string[] = [];
  for (const word of text.split(' ')) {
    const last = rows.length - 1;
    if (last >= 0 && (rows[last].length + word.length) * LETTER_WIDTH < width) rows[last] += ` ${word}`;
    else rows.push(word);
  }
  return rows;
}

function fitted(text: string, width: number): string {
  const [letters, most] = [[...text], Math.floor(width / LETTER_WIDTH)];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}

function drawLegend(plot: Plot, top: number, width: number): { shapes: Shape[]; bottom: number } {
  let [x, y] = [PADDING, top];
  const shapes = legendOf(plot).flatMap(({ label: name, colour, style }): Shape[] => {
    const text = fitted(name, width - 2 * PADDING - SWATCH);
    const room = SWATCH + 20 + text.length * LETTER_WIDTH;
    if (x > PADDING && x + room > width) [x, y] = [PADDING, y + ROW];
    const left = x;
    x += room;
    const patch = outlineOf({ left, top: y - 5, width: SWATCH, height: 10 });
    return [
      style === 'area'
        ? { kind: 'area', path: patch, ink: colour, opacity: SPREAD_OPACITY }
        : {
            ...segment([left, y], [left + SWATCH, y], colour, LINE_WIDTH),
            dash: style,
          },
      { ...label(text, [left + SWATCH + 6, y], 'start'), ink: 'text' },
    ];
  });
  return { shapes, bottom: y + ROW };
}

/** `plotHeight` is that of the axes and data; the words add to it. */
export function drawFigure(plot: Plot, width = 800, plotHeight = plot.kind === 'line' ? 320 : 480): Figure {
  const inner = width - 2 * PADDING;
  const explanation = wrap(plot.explanation, inner);
  const top = PADDING + ROW * (explanation.length + 1.5);
  const legend = drawLegend(plot, top + plotHeight + ROW, width);
  const height = legend.bottom;
  const shapes: Shape[] = [
    { kind: 'area', path: outlineOf({ left: 0, top: 0, width, height }), ink: 'paper', opacity: 1 },
    { ...label(fitted(plot.title, inner), [PADDING, PADDING + 4], 'start'), ink: 'text', bold: true },
    ...explanation.map((row, i) =>
      label(fitted(row, inner + LETTER_WIDTH), [PADDING, PADDING + 4 + ROW * (i + 1)], 'start'),
    ),
    ...drawPlot(plot, { left: PADDING, top, width: inner, height: plotHeight }, LINE_WIDTH),
    ...legend.shapes,
  ];
  return { width, height, shapes };
}
