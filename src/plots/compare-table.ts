// A comparison's table as a file, and the marks that tie its columns to its curves.
import { FIGURE_KEYS, FIGURES, type Figures } from '../figures/table.ts';
import type { Series } from './plot.ts';
import { writeCsv } from './render/csv.ts';

/** So that neighbouring curves differ in more than colour. */
export const COMPARED_DASHES: readonly Series['dash'][] = [undefined, 'dashed', 'dotted', undefined];

/** A row for each figure and a column for each design, in plain numbers. */
export function comparisonToCsv(designs: readonly (Figures & { name: string })[]): string {
  return writeCsv([
    ['Figure', 'Unit', 'Better', ...designs.map(({ name }) => name)],
    ...FIGURE_KEYS.map((key) => [
      FIGURES[key].label,
      FIGURES[key].unit,
      FIGURES[key].better ?? '',
      ...designs.map(({ figures, remarks }) => figures[key] ?? `n/a: ${remarks[key]}`),
    ]),
  ]);
}
