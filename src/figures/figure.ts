// What a figure is. Each has a file beside this one, and a line in list.ts.
import type { Design } from '../design/schema.ts';
import type { Conditions } from '../judge/conditions.ts';
import type { PanelConditions } from '../judge/people/hearing.ts';
import { formatDb, formatLength } from '../numeric/format.ts';
import type { Task } from '../numeric/task.ts';
import type { Solution } from '../solve/solution.ts';

/** The conditions that move a figure. It is given no others, and the words that say where it holds are made from them. */
export interface Declared {
  /** A panel; the chosen listener, or else the design's head; or always the design's head. */
  who?: 'people' | 'listener' | 'own';
  /** Whether it follows the head out of the first seat. */
  pose?: true;
  /** What it counts of the surroundings: nothing, the first 5 ms, or every echo. */
  sound?: 'direct' | 'early' | 'whole';
  filters?: 'written' | 'ideal';
  /** Whether the programme counts. A figure for `placed` channels tries those of 7.1.4 on a binaural design. */
  input?: true | 'placed';
}

/** A null says that the figure has no meaning for the design, and its remark says why. */
export type Reading = { value: number; remark?: string } | { value: null; remark: string };

export interface Figure<Under = Conditions> {
  /** Tables list figures by rising rank. */
  rank: number;
  label: string;
  /** Of the value. `format` may show another. */
  unit: string;
  help: string;
  /** Without it, no design is called best. */
  better?: 'lower' | 'higher';
  format(value: number): string;
  /** A smaller difference, in the figure's unit, is too small to matter. */
  slight?: number;
  /** Whether it is paid for separation, and so is no merit in a design that fails to separate. */
  cost?: true;
  /** Whether it takes so long for a design that `analyse` gives it only when asked for all. */
  slow?(design: Design): boolean;
  /** Whether the neutral equaliser leaves it as it is, so that it need not wait for that. */
  unequalised?: true;
  /** Whether a table of these values shows it. Files hold every figure. */
  shown?(values: (number | null)[]): boolean;
  conditions: Declared;
  compute(solution: Solution, conditions: Under, design: Design): Reading | Task<Reading>;
}

/** Gives a figure for people its panel. */
export function defineFigure(figure: Figure<PanelConditions> & { conditions: { who: 'people' } }): Figure;
// eslint-disable-next-line @typescript-eslint/unified-signatures -- A union would leave `compute`'s parameters untyped.
export function defineFigure(figure: Figure): Figure;
export function defineFigure(figure: Figure): Figure {
  return figure;
}

export const DECIBELS = { unit: 'dB', better: 'lower', format: formatDb, slight: 1 } as const;
export const SEPARATION = { ...DECIBELS, better: 'higher' } as const;
export const LENGTH = { unit: 'm', format: formatLength } as const;
export const COUNT = { unit: '', better: 'lower', format: String } as const;

/** What a user takes away: the written filters, for people, wherever they sit, with the early sound. */
export const FOR_PEOPLE = { who: 'people', pose: true, sound: 'early', filters: 'written' } as const;
/** The paper's figures. */
export const ON_PAPER = { who: 'own', filters: 'ideal' } as const;

export const ONE_PLACE: Reading = { value: null, remark: 'measured at one pair of ears' };
export const NO_FILTERS: Reading = { value: null, remark: 'no filters to write' };
export const NO_DRIVERS: Reading = { value: null, remark: 'no separate drivers' };
