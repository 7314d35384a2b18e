import { mean } from '../../numeric/axis.ts';
import { quantile } from '../../numeric/quantile.ts';

/** One in ten lies under `p10`, and one in ten over `p90`. */
export interface Spread<T = number> {
  p10: T;
  p50: T;
  p90: T;
}

export function spreadOf(values: ArrayLike<number>): Spread {
  const sorted = new Float64Array(values).sort();
  return { p10: quantile(sorted, 0.1), p50: quantile(sorted, 0.5), p90: quantile(sorted, 0.9) };
}

/** The spread at each point of curves that share an axis. */
export function spreadOfCurves(curves: readonly Float64Array[]): Spread<Float64Array> {
  const spreads = Array.from(curves[0], (_, i) => spreadOf(curves.map((curve) => curve[i])));
  const along = (share: keyof Spread): Float64Array => curves[0].map((_, i) => spreads[i][share]);
  return { p10: along('p10'), p50: along('p50'), p90: along('p90') };
}

/** The mean of the middle half. It follows the median, with less of a sample's chance in it. */
export function middleMean(values: number[]): number {
  const cut = Math.floor(values.length / 4);
  return mean(values.toSorted((a, b) => a - b).slice(cut, values.length - cut));
}
