// A room's comb is too fine to draw, so its curves are read through a sliding band.
import { largest, mean, smallest } from '../numeric/axis.ts';

const HALF_BAND = 2 ** (1 / 12);

const READINGS = {
  mean,
  highest: largest,
  lowest: smallest,
};

export type BandReading = keyof typeof READINGS;

/** For each frequency, one reading of the values in the sixth of an octave around it. */
export function overSixthOctaves(
  frequencies: ArrayLike<number>,
  values: ArrayLike<number>,
  reading: BandReading,
): Float64Array {
  const all = Float64Array.from(values);
  let [from, to] = [0, 0];
  return all.map((_, i) => {
    while (frequencies[from] < frequencies[i] / HALF_BAND) from++;
    while (to < all.length && frequencies[to] <= frequencies[i] * HALF_BAND) to++;
    return READINGS[reading](all.subarray(from, to));
  });
}
