import { indexOfLargest } from './axis.ts';

export interface Peak {
  frequency: number;
  value: number;
}

/** A positive gain at each of the given frequencies. */
export type GainCurve = (frequencies: Float64Array) => Float64Array;

const CANDIDATES = 8;
const ZOOM_POINTS = 9;
const ZOOMS = 4;

/**
 * Where a gain's peak at index i really lies. Near a resonance 1/gain² is a parabola, however narrow the peak,
 * so three samples place one that the grid has all but missed.
 */
function vertex(axis: Float64Array, gains: Float64Array, i: number): Peak {
  const sampled = { frequency: axis[i], value: gains[i] };
  const middle = Math.min(Math.max(i, 1), axis.length - 2);
  const before = axis[middle] - axis[middle - 1];
  const after = axis[middle + 1] - axis[middle];
  // A pair of points that straddles a step is no parabola.
  if (!(before > 1e-3 * after && after > 1e-3 * before)) return sampled;
  const y = 1 / (gains[middle] * gains[middle]);
  const falling = (y - 1 / (gains[middle - 1] * gains[middle - 1])) / before;
  const rising = (1 / (gains[middle + 1] * gains[middle + 1]) - y) / after;
  const curvature = (rising - falling) / (before + after);
  const shift = -(falling + curvature * before) / (2 * curvature);
  if (!(curvature > 0 && shift > -before && shift < after)) return sampled;
  const lowest = Math.max(y - curvature * shift * shift, 1e-4 / (gains[i] * gains[i]));
  return { frequency: axis[middle] + shift, value: Math.max(gains[i], 1 / Math.sqrt(lowest)) };
}

/** Each local maximum of sampled gains, with its height estimated between the samples. */
export function estimatePeaks(axis: Float64Array, gains: Float64Array): (Peak & { index: number })[] {
  const peaks = [];
  const last = axis.length - 1;
  for (let index = 0; index <= last; index++) {
    if ((index > 0 && gains[index] <= gains[index - 1]) || (index < last && gains[index] < gains[index + 1]))
      continue;
    const { frequency, value } = vertex(axis, gains, index);
    peaks.push({ frequency, value, index });
  }
  return peaks;
}

/** The true maximum of a curve over an axis that resolves all but the sharpness of its peaks. */
export function highestPeak(curve: GainCurve, axis: Float64Array, gains = curve(axis)): Peak {
  const last = axis.length - 1;
  const candidates = estimatePeaks(axis, gains)
    .sort((a, b) => b.value - a.value)
    .slice(0, CANDIDATES);
  let best: Peak = { frequency: axis[0], value: gains[0] };
  const note = (frequencies: Float64Array, values: Float64Array): void => {
    for (let i = 0; i < values.length; i++) {
      if (values[i] > best.value) best = { frequency: frequencies[i], value: values[i] };
    }
  };
  note(axis, gains);

  const brackets = candidates.map(({ index }) => [
    axis[Math.max(0, index - 1)],
    axis[Math.min(last, index + 1)],
  ]);
  const tips = new Float64Array(brackets.length);
  for (let zoom = 0; zoom < ZOOMS; zoom++) {
    const points = new Float64Array(brackets.length * ZOOM_POINTS);
    brackets.forEach(([low, high], b) => {
      for (let j = 0; j < ZOOM_POINTS; j++) {
        points[b * ZOOM_POINTS + j] = Math.min(high, low + ((high - low) * j) / (ZOOM_POINTS - 1));
      }
    });
    const values = curve(points);
    note(points, values);
    brackets.forEach((bracket, b) => {
      const own = points.subarray(b * ZOOM_POINTS, (b + 1) * ZOOM_POINTS);
      const ownValues = values.subarray(b * ZOOM_POINTS, (b + 1) * ZOOM_POINTS);
      const top = indexOfLargest(ownValues);
      bracket[0] = own[Math.max(0, top - 1)];
      bracket[1] = own[Math.min(ZOOM_POINTS - 1, top + 1)];
      tips[b] = vertex(own, ownValues, top).frequency;
    });
  }
  note(tips, curve(tips));
  return best;
}
