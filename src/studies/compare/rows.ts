// Figures as the rows of a table: which are shown, and which design is best in each.
import { FIGURE_KEYS, FIGURES, type FigureKey, type Figures } from '../../figures/table.ts';
import { applicable } from '../../numeric/format.ts';
import { round } from '../../numeric/scalar.ts';

export const MAX_COMPARED = 4;

/** A design's figures, and the curves of its ideal filters on its own head. */
export interface Column extends Figures {
  frequencies: number[];
  /** A measured plant's head cannot be moved. */
  curves: { lossDb: number[]; condition: number[]; movedSeparationDb: number[] | null };
}

export interface Row {
  key: FigureKey;
  label: string;
  help: string;
  /** Where the values hold, if that is the same for all. Otherwise each cell says. */
  conditions?: string;
  cells: { text: string; remark?: string; best: boolean }[];
}

/** The value by which a design competes in a figure, if it does. */
export const entryOf = (key: FigureKey, { figures, failsItsSeats }: Figures): number | null =>
  FIGURES[key].cost && failsItsSeats ? null : figures[key];

/** Judged on the values as they are shown, so that a reader's own subtraction agrees. */
export function differs(key: FigureKey, a: number, b: number): boolean {
  const { format, slight = 0, unit } = FIGURES[key];
  const decimals = unit === 'm' ? 3 : 1;
  const apart = round(Math.abs(round(a, decimals) - round(b, decimals)), decimals);
  return format(a) !== format(b) && apart >= slight;
}

/** Values too near to matter tie, and where all tie none is best. */
export function rowOf(key: FigureKey, designs: readonly Figures[]): Row {
  const { label, help, better, format } = FIGURES[key];
  const entries = designs.map((design) => entryOf(key, design));
  const values = entries.filter((value) => value !== null);
  const winner = better === 'lower' ? Math.min(...values) : Math.max(...values);
  const contested = better !== undefined && values.some((value) => differs(key, value, winner));
  const places = new Set(
    designs.flatMap(({ figures, conditions }) => (figures[key] === null ? [] : [conditions[key]])),
  );
  const cells = designs.map(({ figures, remarks, conditions }, i) => {
    const [value, entry] = [figures[key], entries[i]];
    return {
      text: value === null ? 'n/a' : format(value),
      remark: applicable([remarks[key], places.size > 1 && conditions[key]]).join('; ') || undefined,
      best: contested && entry !== null && !differs(key, entry, winner),
    };
  });
  return { key, label, help, conditions: places.size === 1 ? [...places][0] : undefined, cells };
}

export const isShown = (key: FigureKey, designs: readonly Figures[]): boolean =>
  FIGURES[key].shown?.(designs.map(({ figures }) => figures[key])) ?? true;

/** The rows of a table of these designs. */
export const rowsFor = (designs: readonly Figures[]): Row[] =>
  FIGURE_KEYS.filter((key) => isShown(key, designs)).map((key) => rowOf(key, designs));
