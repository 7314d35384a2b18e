// Loudspeaker emphasis: H = G⁺ + (I − G⁺G)·T moves power to one loudspeaker and leaves the ears' signals alone.
// Miyabe and others match T's gain to the inverse's at each frequency; Yuyama and others hold it flat.
import type { Design } from '../design/schema.ts';
import { periodsOf, sampleAtBins } from '../dsp/synthesis.ts';
import { indexOfLargest } from '../numeric/axis.ts';
import { memoise } from '../numeric/memo.ts';
import { addProduct, addScaled, applyDelay, emptySpectrum, powerAt, weigh } from '../numeric/spectrum.ts';
import { finish } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { pseudoInverse, type TwoRowSvd } from '../numeric/two-row-svd.ts';
import { designSize, peakOf } from './filter-cut.ts';
import { seatSvd } from './inverse.ts';
import { solve } from './solve.ts';
import type { System } from './system.ts';

/** ‖H‖_F/√2 at frequency i. */
const matchedGain = ({ entries }: TransferMatrix, i: number): number =>
  Math.sqrt(entries.reduce((sum, entry) => sum + powerAt(entry, i), 0) / 2);

export interface EmphasisTarget {
  /** ρ: the root mean square of the matched gain over the band. */
  gain: number;
  /** τ: the time of the inverse's largest peak, in seconds. */
  delay: number;
}

export const emphasisTarget = memoise((system: System): EmphasisTarget => {
  const { sampleRate } = system.design.filter;
  const bins = finish(
    sampleAtBins((axis) => solve(system, seatSvd(system, axis)), designSize(system), sampleRate),
  );
  const [low, high] = system.band;
  const inBand = [...bins.frequencies.keys()].filter(
    (i) => bins.frequencies[i] >= low && bins.frequencies[i] <= high,
  );
  const power = inBand.reduce((sum, i) => sum + matchedGain(bins, i) ** 2, 0) / Math.max(1, inBand.length);
  const peaks = finish(periodsOf(bins)).map(peakOf);
  return {
    gain: Math.sqrt(power),
    delay: peaks[indexOfLargest(peaks.map(({ size }) => size))].time / sampleRate,
  };
});

/** G⁺ itself, M × 2, with no limit and no equalisation: G⁺G is always the exact projector. */
export function exactInverse(svd: TwoRowSvd): TransferMatrix {
  const gains = (values: Float64Array): Float64Array => values.map((s, i) => 1 / (s * svd.scale[i]));
  return pseudoInverse(svd, gains(svd.largest), gains(svd.smallest));
}

/** Adds the emphasis to `inverse`, if it is a fixed one. */
function emphasise(
  system: System,
  svd: TwoRowSvd,
  inverse: TransferMatrix,
  emphasis: Design['emphasis'],
): void {
  if (!emphasis || emphasis.mode === 'hybrid') return;
  const { frequencies } = inverse;
  const k = emphasis.loudspeaker;
  const { gain, delay } = emphasisTarget(system);
  const gains = frequencies.map((_, i) => (emphasis.mode === 'flat' ? gain : matchedGain(inverse, i)));
  const exact = exactInverse(svd);
  for (let m = 0; m < inverse.rows; m++) {
    // Row m of (G⁺G − I)·T, which is the same for both inputs.
    const excess = emptySpectrum(frequencies.length);
    if (m === k) excess.re.fill(-1);
    for (const ear of [0, 1]) addProduct(excess, exact.at(m, ear), svd.matrix.at(ear, k));
    weigh(excess, gains);
    applyDelay(excess, frequencies, delay);
    for (const input of [0, 1]) addScaled(inverse.at(m, input), excess, -1);
  }
}

/** H with its emphasis. The hybrid's changes from moment to moment, so it gets the plain inverse here. */
export function controlFilters(
  system: System,
  svd: TwoRowSvd,
  { emphasis }: Pick<Design, 'emphasis'> = system.design,
): TransferMatrix {
  const inverse = solve(system, svd);
  emphasise(system, svd, inverse, emphasis);
  return inverse;
}
