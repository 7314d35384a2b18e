// A comparison's table as a file, and the marks that tie its columns to its curves.
import { ROW, ROWS, type FigureKey, type Figures } from '../studies/compare/rows.ts';
import type { Series } from './plot.ts';
import { writeCsv } from './render/csv.ts';

/** So that neighbouring curves differ in more than colour. */
export const COMPARED_DASHES: readonly Series['dash'][] = [undefined, 'dashed', 'dotted', undefined];

/** Programs count on these lines' places, so any other figure follows them. */
// prettier-ignore
const FIRST_LINES: FigureKey[] = [
  'lossDb', 'condition', 'sweetSpotM', 'otherHeadSeparationDb', 'spillDb', 'widthM', 'drivers', 'amplifierChannels',
  'taps', 'fewestTaps', 'latencyMs',
];
const CSV_ROWS = [...new Set([...FIRST_LINES.map((key) => ROW[key]), ...ROWS])];

/** A row for each figure and a column for each design, in plain numbers. */
export function comparisonToCsv(designs: readonly (Figures & { name: string })[]): string {
  return writeCsv([
    ['Figure', 'Unit', 'Better', ...designs.map(({ name }) => name)],
    ...CSV_ROWS.map(({ key, label, unit, better }) => [
      label,
      unit,
      better,
      ...designs.map(({ figures, remarks }) => figures[key] ?? `n/a: ${remarks[key]}`),
    ]),
  ]);
}
