import { nextPowerOfTwo } from '../numeric/scalar.ts';
import { multiplyBy } from '../numeric/spectrum.ts';
import { signalOf, spectraOf } from './fft.ts';
import { cutFrom, energyOf, peakIndex } from './window.ts';

export interface Likeness {
  /** Samples by which the second signal is later, between samples too. */
  lag: number;
  /** The normalised correlation there: 1 for a copy, −1 for an inverted one. */
  correlation: number;
}

/** Where two signals are most alike, or most opposite, within `reach` samples either way. */
export function likeness(first: Float64Array, second: Float64Array, reach: number): Likeness {
  const [a, b] = spectraOf(first, second, nextPowerOfTwo(Math.max(first.length, second.length) + reach + 2));
  multiplyBy(b, { re: a.re, im: a.im.map((part) => -part) });
  const lags = cutFrom(signalOf(b), -reach - 1, 2 * reach + 3);
  const top = 1 + peakIndex(lags.subarray(1, -1));
  const between = (lags[top - 1] - lags[top + 1]) / (2 * (lags[top - 1] - 2 * lags[top] + lags[top + 1]));
  return {
    lag: top - reach - 1 + (Math.abs(between) < 1 ? between : 0),
    correlation: lags[top] / (Math.sqrt(energyOf(first) * energyOf(second)) + 1e-300),
  };
}
