// Means over log frequency, of values that are taken as straight lines between the points of any rising axis.
import { memoise } from './memo.ts';
import { clamp } from './scalar.ts';

const HALF_WINDOW = Math.LN2 / 6;

/** The window f·2^(±1/6). */
export const thirdOctaveAround = (frequency: number): [number, number] => [
  frequency / Math.exp(HALF_WINDOW),
  frequency * Math.exp(HALF_WINDOW),
];

/** Places along an axis, each by the step that holds it. */
interface Places {
  steps: Int32Array;
  /** In log frequency, from the step's start. */
  distances: Float64Array;
  /** The same, as a share of the step. */
  shares: Float64Array;
}

/** `logs` moved by `shift`, and cut at the ends. */
function shiftedPlaces(logs: Float64Array, shift: number): Places {
  const last = logs.length - 1;
  const [steps, distances, shares] = [
    new Int32Array(last + 1),
    new Float64Array(last + 1),
    new Float64Array(last + 1),
  ];
  for (let i = 0, step = 0; i <= last; i++) {
    const place = clamp(logs[i] + shift, logs[0], logs[last]);
    while (step + 1 < last && logs[step + 1] <= place) step++;
    steps[i] = step;
    distances[i] = place - logs[step];
    shares[i] = distances[i] / (logs[step + 1] - logs[step] || 1);
  }
  return { steps, distances, shares };
}

/** Where each frequency's window starts and ends. A whole panel is smoothed on one axis. */
const windowsOn = memoise((frequencies: Float64Array) => {
  const logs = new Float64Array(frequencies.length);
  for (let i = 0; i < logs.length; i++) logs[i] = Math.log(frequencies[i]);
  return { logs, lows: shiftedPlaces(logs, -HALF_WINDOW), highs: shiftedPlaces(logs, HALF_WINDOW) };
});

/** The area under the values, from the start of place i's step up to that place. */
function areaInStep({ steps, distances, shares }: Places, i: number, values: Float64Array): number {
  const step = steps[i];
  return distances[i] * (values[step] + 0.5 * shares[i] * (values[step + 1] - values[step]));
}

/** At each frequency, the mean of the values over the third of an octave around it, cut at the axis's ends. */
export function overThirdOctaves(frequencies: Float64Array, values: Float64Array): Float64Array {
  const last = frequencies.length - 1;
  if (!(frequencies[last] > frequencies[0])) return values.slice();
  const { logs, lows, highs } = windowsOn(frequencies);
  const sums = new Float64Array(last + 1);
  for (let i = 0, sum = 0; i < last; i++)
    sums[i + 1] = sum += (logs[i + 1] - logs[i]) * 0.5 * (values[i] + values[i + 1]);

  const means = new Float64Array(last + 1);
  for (let i = 0; i <= last; i++) {
    const from = lows.steps[i];
    const to = highs.steps[i];
    const area = sums[to] - sums[from] + areaInStep(highs, i, values) - areaInStep(lows, i, values);
    means[i] = area / (logs[to] - logs[from] + highs.distances[i] - lows.distances[i]);
  }
  return means;
}
