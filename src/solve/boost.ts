import { largest } from '../numeric/axis.ts';
import { toDb } from '../numeric/scalar.ts';
import { flattening } from './gain-limits.ts';
import { neutralEqualiser } from './neutral.ts';
import type { Solution } from './solution.ts';

/** The most that a flat or neutral response lifts any frequency of the band, on top of the loss. */
export function boostDbOf(solution: Solution): number {
  const { response } = solution.problem;
  if (response === 'natural') return 0;
  if (response === 'flat') return toDb(flattening(solution).value.boost);
  return largest(neutralEqualiser(solution).value.gainsDb);
}
