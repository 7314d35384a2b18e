// Sorts many curves at each of their points, by Batcher's odd-even merge sort. Which pairs it compares does not depend
// on the values, so each comparison is one loop over whole curves.
import { vectorised } from './simd/vectorised.ts';

const putInOrder = vectorised('putInOrder', (lower: Float64Array, upper: Float64Array): void => {
  for (let i = 0; i < lower.length; i++) {
    const a = lower[i];
    const b = upper[i];
    lower[i] = b < a ? b : a;
    upper[i] = b < a ? a : b;
  }
});

/** In place: the first curve ends with the least value at each point, and the last with the greatest. */
export function sortAtEachPoint(curves: readonly Float64Array[]): void {
  const count = curves.length;
  // Each round merges sorted runs of this length in pairs.
  for (let run = 1; run < count; run *= 2) {
    for (let gap = run; gap >= 1; gap /= 2) {
      for (let start = gap % run; start + gap < count; start += 2 * gap) {
        for (let c = start; c < Math.min(start + gap, count - gap); c++) {
          const inOneMerge = Math.floor(c / (2 * run)) === Math.floor((c + gap) / (2 * run));
          if (inOneMerge) putInOrder(curves[c], curves[c + gap]);
        }
      }
    }
  }
}
