import { mean } from '../../numeric/axis.ts';
import { quantile, quantileAmong } from '../../numeric/quantile.ts';
import { inWorkspace, temporaryCopy } from '../../numeric/simd/workspace.ts';
import { sortAtEachPoint } from '../../numeric/sort-curves.ts';

/** One in ten lies under `p10`, and one in ten over `p90`. */
export interface Spread<T = number> {
  p10: T;
  p50: T;
  p90: T;
}

const spreadBy = <T>(at: (share: number) => T): Spread<T> => ({ p10: at(0.1), p50: at(0.5), p90: at(0.9) });

export function spreadOf(values: ArrayLike<number>): Spread {
  const sorted = new Float64Array(values).sort();
  return spreadBy((share) => quantile(sorted, share));
}

/** The spread at each point of curves that share an axis, on a `scale` that keeps the order of their values. */
export const spreadOfCurves = (
  curves: readonly Float64Array[],
  scale = (curve: Float64Array): Float64Array => curve,
): Spread<Float64Array> =>
  inWorkspace(() => {
    const sorted = curves.map(temporaryCopy);
    sortAtEachPoint(sorted);
    return spreadBy((share) => {
      const [below, above, along] = quantileAmong(sorted.length, share);
      const [low, high] = [scale(sorted[below]), scale(sorted[above])];
      const curve = new Float64Array(low.length);
      for (let i = 0; i < curve.length; i++) curve[i] = low[i] + along * (high[i] - low[i]);
      return curve;
    });
  });

/** The mean of the middle half. It follows the median, with less of a sample's chance in it. */
export function middleMean(values: number[]): number {
  const cut = Math.floor(values.length / 4);
  return mean(values.toSorted((a, b) => a - b).slice(cut, values.length - cut));
}
