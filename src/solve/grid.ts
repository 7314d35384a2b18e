// A solution's ideal responses on the long FFT grid from which its filters are cut.
import { sampleAtBins } from '../dsp/synthesis.ts';
import { InputError } from '../numeric/input-error.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Solution } from './solution.ts';
import { frequenciesAtOnce } from './stack.ts';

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
