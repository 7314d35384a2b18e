// Axes on which a solution is sampled: over its band, for means that take in every ripple, and the long FFT grid from which
// its filters are cut.
import { sampleAtBins } from '../dsp/synthesis.ts';
import { concatenate, logAxis } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import type { GainCurve } from '../numeric/peak-search.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import type { Scene } from '../acoustics/plant.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Solution } from './solution.ts';
import { frequenciesAtOnce } from './stack.ts';

/** Points in each octave. Echoes make a response ripple at random, so its mean needs many more. */
const PER_OCTAVE = { smooth: 96, rippled: 3072 };

/** A logarithmic axis that is fine enough for third-octave means, of the solution's filters and of how `heard` hear them. */
export function averagingAxis({ rig, problem, band }: Solution, heard: Scene[] = []): Float64Array {
  const scenes = [...problem.scenes.map(({ scene }) => scene), ...heard];
  const rippled = scenes.some((scene) => scene.plantOf(rig).echoTime > 0);
  const octaves = Math.log2(band[1] / band[0]);
  return logAxis(...band, 2 + Math.ceil(octaves * PER_OCTAVE[rippled ? 'rippled' : 'smooth']));
}

/** A curve on a long axis, a stretch at a time. */
export function* sampled(solution: Solution, curve: GainCurve, axis: Float64Array): Task<Float64Array> {
  const count = frequenciesAtOnce(solution);
  const parts: Float64Array[] = [];
  for (let start = 0; start < axis.length; start += count) {
    parts.push(curve(axis.length > count ? axis.subarray(start, start + count) : axis));
    yield start / axis.length;
  }
  return concatenate(parts);
}

/** Taps × outputs. At the limit the design takes about 1 GB. */
const MAX_COEFFICIENTS = 2 ** 22;

/** In samples. A grid eight times the taps keeps the wrapped-around tails of the ideal filters out of the cut. */
export function gridSize({ problem: { filter }, rig: { loudspeakers } }: Solution): number {
  const coefficients = filter.taps * loudspeakers.length;
  if (coefficients > MAX_COEFFICIENTS) {
    throw new InputError(
      `filter.taps: ${loudspeakers.length} loudspeakers may have at most ${Math.floor(MAX_COEFFICIENTS / loudspeakers.length)} taps each, not ${filter.taps}.`,
    );
  }
  const oversampling = coefficients > MAX_COEFFICIENTS / 4 ? 2 : 8;
  return Math.max(nextPowerOfTwo(filter.sampleRate / 3), nextPowerOfTwo(oversampling * filter.taps));
}

/** Any matrix of responses at the grid's bins. */
export const onGrid = (
  solution: Solution,
  respond: (frequencies: Float64Array) => TransferMatrix,
): Task<TransferMatrix> =>
  sampleAtBins(respond, gridSize(solution), solution.problem.filter.sampleRate, frequenciesAtOnce(solution));
