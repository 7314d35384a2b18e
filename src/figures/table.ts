import type { Figure } from './figure.ts';
import * as listed from './list.ts';

export type FigureKey = keyof typeof listed;

export const FIGURES: Readonly<Record<FigureKey, Figure>> = listed;
export const FIGURE_KEYS = (Object.keys(FIGURES) as FigureKey[]).sort(
  (a, b) => FIGURES[a].rank - FIGURES[b].rank,
);

/** Some figures of one design. */
export interface Figures<Key extends FigureKey = FigureKey> {
  /** Null where a figure has no meaning for the design. */
  figures: Record<Key, number | null>;
  /** A few words on a value. Each null has some, saying why. */
  remarks: Partial<Record<Key, string>>;
  /** For whom, where and for which filters a value holds. */
  conditions: Partial<Record<Key, string>>;
  /** It has too few loudspeakers to separate its seats, so what it saves in loss or level does not count. */
  failsItsSeats?: boolean;
}

/** A figure as it is read, or a dash if it is not known. */
export const figureText = (key: FigureKey, value: number | null | undefined): string =>
  typeof value === 'number' ? FIGURES[key].format(value) : '–';
