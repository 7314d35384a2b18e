// Loudspeaker emphasis: H = G⁺ + (I − G⁺G)·T moves power to one loudspeaker and leaves the ears' signals alone.
// Miyabe and others match T's gain to the inverse's at each frequency; Yuyama and others hold it flat.
import { periodPeak, periodsOf } from '../dsp/synthesis.ts';
import { indexOfLargest } from '../numeric/axis.ts';
import { addScaled, applyDelay, flatSpectrum, powerAt, weigh } from '../numeric/spectrum.ts';
import type { Svd } from '../numeric/svd/svd.ts';
import type { Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { plainInverse } from './gain-limits.ts';
import type { Emphasis } from './problem.ts';
import { onGrid } from './sampling.ts';
import { keptTask, type Solution } from './solution.ts';
import { decompose } from './stack.ts';

/** ‖H‖_F/√2 at frequency i. */
const matchedGain = ({ entries }: TransferMatrix, i: number): number =>
  Math.sqrt(entries.reduce((sum, entry) => sum + powerAt(entry, i), 0) / 2);

export interface EmphasisTarget {
  /** ρ: the root mean square of the matched gain over the band. */
  gain: number;
  /** τ: the time of the inverse's largest peak, in seconds. */
  delay: number;
}

export const emphasisTarget = keptTask(function* (solution): Task<EmphasisTarget> {
  const bins = yield* onGrid(solution, (axis) => plainInverse(solution, decompose(solution, axis)));
  const [low, high] = solution.band;
  const inBand = [...bins.frequencies.keys()].filter(
    (i) => bins.frequencies[i] >= low && bins.frequencies[i] <= high,
  );
  const power = inBand.reduce((sum, i) => sum + matchedGain(bins, i) ** 2, 0) / Math.max(1, inBand.length);
  const peaks = (yield* periodsOf(bins)).map(periodPeak);
  return {
    gain: Math.sqrt(power),
    delay: peaks[indexOfLargest(peaks.map(({ size }) => size))].time / solution.problem.filter.sampleRate,
  };
});

/** Adds (I − G⁺G)·T to `inverse`. The projector is the exact one, even where the inverse is regularised. */
export function emphasise(
  solution: Solution,
  svd: Svd,
  inverse: TransferMatrix,
  { mode, loudspeaker }: Emphasis,
): void {
  const { frequencies } = inverse;
  const { gain, delay } = emphasisTarget(solution).value;
  const gains = frequencies.map((_, i) => (mode === 'flat' ? gain : matchedGain(inverse, i)));
  svd.projection(loudspeaker).entries.forEach((excess, m) => {
    // Row m of (G⁺G − I)·T, which is the same for both inputs.
    if (m === loudspeaker) addScaled(excess, flatSpectrum(frequencies.length, -1));
    weigh(excess, gains);
    applyDelay(excess, frequencies, delay);
    for (const input of [0, 1]) addScaled(inverse.at(m, input), excess, -1);
  });
}
