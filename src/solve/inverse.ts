// The three inverses. Each replaces 1/s in the pseudo-inverse of Ĉ = C/r.
import { fromDb } from '../numeric/scalar.ts';
import type { GainRule, Svd } from '../numeric/svd/svd.ts';
import { vectorised } from '../numeric/simd/vectorised.ts';
import { inWorkspace, temporary } from '../numeric/simd/workspace.ts';
import type { Inverse } from './problem.ts';
import type { Solution } from './solution.ts';
import { decompose } from './stack.ts';

const writeGains = vectorised(
  'writeGains',
  (gains: Float64Array, values: Float64Array, beta: number, budget: number): void => {
    for (let i = 0; i < gains.length; i++) {
      const gain = values[i] / (values[i] * values[i] + beta);
      gains[i] = gain < budget ? gain : budget;
    }
  },
);

export const EXACT: Inverse = { method: 'exact' };

/** 1/s, s/(s² + β) or min(1/s, Γ). */
export function gainRule(inverse: Inverse): GainRule {
  const beta = inverse.method === 'tikhonov' ? inverse.beta : 0;
  const budget = inverse.method === 'limit' ? fromDb(inverse.maxLossDb) : Infinity;
  const rule: GainRule = (values) => {
    const gains = temporary(values.length);
    writeGains(gains, values, beta, budget);
    return gains;
  };
  rule.falls = beta === 0;
  return rule;
}

/** The dynamic range loss ‖Ĥ‖₂ at each frequency, as a ratio. The inverse need not be the problem's. */
export const lossGains = (
  solution: Solution,
  frequencies: Float64Array,
  inverse = solution.problem.inverse,
): Float64Array => inWorkspace(() => decompose(solution, frequencies).norm(gainRule(inverse)));

/** The condition number, the largest singular value over the smallest, at each frequency. */
export function conditionOf({ largest, smallest }: Svd): Float64Array {
  const condition = new Float64Array(largest.length);
  for (let i = 0; i < condition.length; i++) condition[i] = largest[i] / smallest[i];
  return condition;
}

export const conditionNumbers = (solution: Solution, frequencies: Float64Array): Float64Array =>
  inWorkspace(() => conditionOf(decompose(solution, frequencies)));
