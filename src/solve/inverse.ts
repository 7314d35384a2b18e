// The inverses. Each replaces 1/s in the pseudo-inverse of Ĉ = C/r.
import { largest } from '../numeric/axis.ts';
import { allToDb, fromDb, toDb } from '../numeric/scalar.ts';
import type { GainRule, Svd } from '../numeric/svd/svd.ts';
import type { Task } from '../numeric/task.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import type { FixedInverse, Inverse } from './problem.ts';
import { averagingAxis, sampled } from './sampling.ts';
import { keptTask, type Solution } from './solution.ts';
import { curveOf } from './stack.ts';

export const EXACT: FixedInverse = { method: 'exact' };

/** How far over the smoothed loss `auto` sets its limit. */
export const AUTO_MARGIN_DB = 1;

/** 1/s, s/(s² + β) or min(1/s, Γ). Without cancellation nothing is lost, so the gain is 1. */
export function gainRule(inverse: FixedInverse): GainRule {
  if (inverse.method === 'none') return (values) => values.map(() => 1);
  const beta = inverse.method === 'tikhonov' ? inverse.beta : 0;
  const budget = inverse.method === 'limit' ? fromDb(inverse.maxLossDb) : Infinity;
  const rule: GainRule = (values) => {
    const gains = new Float64Array(values.length);
    for (let i = 0; i < gains.length; i++) {
      const gain = values[i] / (values[i] * values[i] + beta);
      gains[i] = gain < budget ? gain : budget;
    }
    return gains;
  };
  rule.falls = beta === 0;
  return rule;
}

/** The most that an inverse can lose, whatever the plant. */
export function lossCeilingDb(inverse: Inverse): number {
  if (inverse.method === 'none') return 0;
  if (inverse.method === 'limit') return inverse.maxLossDb;
  return inverse.method === 'tikhonov' ? -toDb(2 * Math.sqrt(inverse.beta)) : Infinity;
}

/** The dynamic range loss ‖Ĥ‖₂ at each frequency, as a ratio. The inverse need not be the problem's. */
export const lossGains = (
  solution: Solution,
  frequencies: Float64Array,
  inverse = inverseOf(solution),
): Float64Array => curveOf(solution, frequencies, (svd) => svd.norm(gainRule(inverse)));

export const smoothedLossSearch = keptTask(function* (solution): Task<number> {
  const axis = averagingAxis(solution);
  const gains = yield* sampled(solution, (part) => lossGains(solution, part, EXACT), axis);
  return largest(overThirdOctaves(axis, allToDb(gains, gains)));
});

/** The exact inverse's loss in the band's worst third of an octave, averaged in dB. A narrow notch hardly moves it. */
export const smoothedLossDb = (solution: Solution): number => smoothedLossSearch(solution).value;

/** The solution's inverse, with the limit that `auto` comes to. */
export function inverseOf(solution: Solution): FixedInverse {
  const { inverse } = solution.problem;
  if (inverse.method !== 'auto') return inverse;
  return { method: 'limit', maxLossDb: smoothedLossDb(solution) + AUTO_MARGIN_DB };
}

/** The condition number, the largest singular value over the smallest, at each frequency. */
export function conditionOf({ largest, smallest }: Svd): Float64Array {
  const condition = new Float64Array(largest.length);
  for (let i = 0; i < condition.length; i++) condition[i] = largest[i] / smallest[i];
  return condition;
}

export const conditionNumbers = (solution: Solution, frequencies: Float64Array): Float64Array =>
  curveOf(solution, frequencies, conditionOf);
