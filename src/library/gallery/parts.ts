// What the paper's figures are built from.
import { FreeFieldHead } from '../../acoustics/heads/free-field.ts';
import { compileOn } from '../../design/compile.ts';
import { makeDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import type { Solution } from '../../solve/solution.ts';
import type { Plot } from '../../plots/plot.ts';

/** Something that the paper's text states, beside what the core gives. */
export interface Check {
  quantity: string;
  paper: string;
  ours: string;
  values: number[];
}

export interface PaperFigure {
  plots: Plot[];
  checks: Check[];
}

export const SPEED_OF_SOUND = 343;
export const AUDIBLE = [20, 20000] as const;
export const PLAIN = new FreeFieldHead(0.13, false);
/** With the paper's Eq. 24. */
export const CORRECTED = new FreeFieldHead(0.13, true);

export function freeFieldDesign({ earSpacing, spanCorrection }: FreeFieldHead, fields: object): Design {
  return makeDesign({ head: { model: 'free-field', earSpacing, spanCorrection }, band: AUDIBLE, ...fields });
}

export const freeField = (head: FreeFieldHead, fields: object): Solution =>
  compileOn(freeFieldDesign(head, fields), head);

export const check = (
  quantity: string,
  paper: string,
  format: (value: number) => string,
  ...values: number[]
): Check => ({ quantity, paper, ours: values.map(format).join(', '), values });

export const twoDecimals = (value: number): string => value.toFixed(2);
