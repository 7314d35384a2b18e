import { mean } from '../../numeric/axis.ts';
import { quantile } from '../../numeric/quantile.ts';

/** One in ten lies under `p10`, and one in ten over `p90`. */
export interface Spread<T = number> {
  p10: T;
  p50: T;
  p90: T;
}

function sortedSpread(values: Float64Array): Spread {
  values.sort();
  return { p10: quantile(values, 0.1), p50: quantile(values, 0.5), p90: quantile(values, 0.9) };
}

export const spreadOf = (values: ArrayLike<number>): Spread => sortedSpread(Float64Array.from(values));

/** The spread at each point of curves that share an axis. */
export function spreadOfCurves(curves: readonly Float64Array[]): Spread<Float64Array> {
  const [p10, p50, p90] = [0, 1, 2].map(() => new Float64Array(curves[0].length));
  const column = new Float64Array(curves.length);
  for (let i = 0; i < p50.length; i++) {
    for (let c = 0; c < curves.length; c++) column[c] = curves[c][i];
    ({ p10: p10[i], p50: p50[i], p90: p90[i] } = sortedSpread(column));
  }
  return { p10, p50, p90 };
}

/** The mean of the middle half. It follows the median, with less of a sample's chance in it. */
export function middleMean(values: number[]): number {
  const cut = Math.floor(values.length / 4);
  return mean(values.toSorted((a, b) => a - b).slice(cut, values.length - cut));
}
