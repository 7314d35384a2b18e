// Frequency axes, in Hz, and values along them.

export type Band = readonly [low: number, high: number];

export function logAxis(low: number, high: number, count: number): Float64Array {
  const axis = new Float64Array(count);
  const step = Math.log(high / low) / Math.max(1, count - 1);
  for (let i = 0; i < count; i++) axis[i] = low * Math.exp(step * i);
  if (count > 1) axis[count - 1] = high;
  return axis;
}

const RECENT_AXES = 8;
const recentAxes = new Map<string, Float64Array>();

/** As `logAxis`, but one array for all who ask alike, so that what heads keep for an axis outlives an edit of the design. */
export function sharedLogAxis([low, high]: Band, count: number): Float64Array {
  const key = `${low} ${high} ${count}`;
  if (recentAxes.size >= RECENT_AXES && !recentAxes.has(key)) recentAxes.clear();
  const axis = recentAxes.get(key) ?? logAxis(low, high, count);
  recentAxes.set(key, axis);
  return axis;
}

export function linearAxis(low: number, high: number, count: number): Float64Array {
  const axis = new Float64Array(count);
  for (let i = 0; i < count; i++) axis[i] = low + ((high - low) * i) / Math.max(1, count - 1);
  return axis;
}

/** The size/2 + 1 bins of a real FFT. */
export const fftAxis = (size: number, sampleRate: number): Float64Array =>
  linearAxis(0, sampleRate / 2, size / 2 + 1);

/** Logarithmic steps of `share` × f, but none wider than `widestHz`: interference repeats evenly in hertz. */
export function cappedLogAxis(low: number, high: number, share: number, widestHz: number): Float64Array {
  const points: number[] = [];
  for (let f = low; f < high; f += Math.min(f * share, widestHz)) points.push(f);
  return Float64Array.from([...points, high]);
}

export function concatenate(axes: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(axes.reduce((sum, axis) => sum + axis.length, 0));
  let offset = 0;
  for (const axis of axes) {
    all.set(axis, offset);
    offset += axis.length;
  }
  return all;
}

/** All the frequencies, rising, each once. */
export function mergeAxes(...axes: ArrayLike<number>[]): Float64Array {
  const all = concatenate(axes).sort();
  let count = 0;
  for (let i = 0; i < all.length; i++) if (i === 0 || all[i] !== all[count - 1]) all[count++] = all[i];
  return all.subarray(0, count);
}

/** The last index whose value is at most `x`, held so that index + 1 exists. `axis` rises. */
export function intervalOf(axis: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = axis.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear interpolation, which holds the end values beyond the axis. */
export function interpolate(axis: ArrayLike<number>, values: ArrayLike<number>, x: number): number {
  if (x <= axis[0]) return values[0];
  if (x >= axis[axis.length - 1]) return values[axis.length - 1];
  const i = intervalOf(axis, x);
  return values[i] + ((values[i + 1] - values[i]) * (x - axis[i])) / (axis[i + 1] - axis[i]);
}

/** `interpolate` at each of many rising values, without a search for each. */
export function interpolateAll(axis: Float64Array, values: Float64Array, rising: Float64Array): Float64Array {
  const results = new Float64Array(rising.length);
  for (let j = 0, i = 0; j < rising.length; j++) {
    while (i + 2 < axis.length && axis[i + 1] <= rising[j]) i++;
    const along = (rising[j] - axis[i]) / (axis[i + 1] - axis[i]);
    results[j] = values[i] + (values[i + 1] - values[i]) * (along < 0 ? 0 : along > 1 ? 1 : along);
  }
  return results;
}

export const smallest = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** Σ weights[i] · values[first + i] */
export function weightedSum(weights: Float64Array, values: Float64Array, first = 0): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * values[first + i];
  return sum;
}

export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

export const largest = (values: ArrayLike<number>): number => values[indexOfLargest(values)];
