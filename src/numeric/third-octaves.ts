// Means over log frequency, of values that are taken as straight lines between the points of any rising axis.

const HALF_WINDOW = Math.LN2 / 6;

/** The window f·2^(±1/6). */
export const thirdOctaveAround = (frequency: number): [number, number] => [
  frequency / Math.exp(HALF_WINDOW),
  frequency * Math.exp(HALF_WINDOW),
];

/** At each frequency, the mean of the values over the third of an octave around it, cut at the axis's ends. */
export function overThirdOctaves(frequencies: Float64Array, values: Float64Array): Float64Array {
  const last = frequencies.length - 1;
  if (!(frequencies[last] > frequencies[0])) return values.slice();
  const logs = new Float64Array(last + 1);
  for (let i = 0; i <= last; i++) logs[i] = Math.log(frequencies[i]);
  /** The area under step i, from its start to `x`. */
  const area = (i: number, x: number): number => {
    const along = (x - logs[i]) / (logs[i + 1] - logs[i] || 1);
    return (x - logs[i]) * (values[i] + 0.5 * along * (values[i + 1] - values[i]));
  };
  const sums = new Float64Array(last + 1);
  for (let i = 0; i < last; i++) sums[i + 1] = sums[i] + area(i, logs[i + 1]);

  const means = new Float64Array(last + 1);
  for (let i = 0, from = 0, to = 0; i <= last; i++) {
    const low = Math.max(logs[0], logs[i] - HALF_WINDOW);
    const high = Math.min(logs[last], logs[i] + HALF_WINDOW);
    while (from + 1 < last && logs[from + 1] <= low) from++;
    while (to + 1 < last && logs[to + 1] <= high) to++;
    means[i] = (sums[to] - sums[from] + area(to, high) - area(from, low)) / (high - low);
  }
  return means;
}
