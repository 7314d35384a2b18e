// Kaminuma's signal-to-noise ratio: the wanted impulse over the error at both ears, from 150 to 4000 Hz.
import { atEars, type Scene } from '../acoustics/plant.ts';
import { binsOf } from '../dsp/filter-matrix.ts';
import { fftAxis } from '../numeric/axis.ts';
import { clamp, powerToDb } from '../numeric/scalar.ts';
import { applyDelay, applyPhase, powerAt, type Spectrum } from '../numeric/spectrum.ts';
import { finish, type Task } from '../numeric/task.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { cutFilters, idealFilters, type CutFilters } from '../realise/filter-cut.ts';
import { binauralCut } from '../realise/filters.ts';
import { prepare, prepareSeats } from '../solve/drive.ts';
import { flattening } from '../solve/gain-limits.ts';
import { neutralGains } from '../solve/neutral.ts';
import { gridSize } from '../solve/sampling.ts';
import { kept, Solution } from '../solve/solution.ts';
import { decompose } from '../solve/stack.ts';

export const SNR_BAND = [150, 4000] as const;

function wantedLevels(solution: Solution, frequencies: Float64Array): Float64Array {
  const { response } = solution.problem;
  if (response === 'flat') return frequencies.map(() => flattening(solution).value.level);
  const svd = decompose(solution, frequencies);
  return response === 'natural'
    ? svd.scale
    : neutralGains(solution, svd).map((gain, i) => gain * svd.scale[i]);
}

/** The bins of the design's grid that count, and what each ear should hear in them. */
const yardstick = kept((solution) => {
  const size = gridSize(solution);
  const all = fftAxis(size, solution.problem.filter.sampleRate);
  const first = all.findIndex((f) => f >= SNR_BAND[0]);
  const frequencies = all.filter((f) => f >= SNR_BAND[0] && f <= SNR_BAND[1]);
  const wanted = wantedLevels(solution, frequencies);
  return { size, first, frequencies, wanted };
});

/** The phase of the filters' `shaping`, at the grid's bins, is meant, and so is no error. */
function snrOf(solution: Solution, scene: Scene, filters: CutFilters, shaping?: Spectrum): number {
  const { size, first, frequencies, wanted } = yardstick(solution);
  const inBand = new TransferMatrix(frequencies, filters.responses.length, 2);
  filters.responses.forEach((row, m) =>
    binsOf({ ...filters, responses: [row] }, size).entries.forEach(({ re, im }, input) => {
      inBand.at(m, input).re.set(re.subarray(first, first + frequencies.length));
      inBand.at(m, input).im.set(im.subarray(first, first + frequencies.length));
    }),
  );
  const errors = atEars(solution.rig, scene, inBand);
  const undone =
    shaping && frequencies.map((_, i) => Math.atan2(shaping.im[first + i], shaping.re[first + i]));
  for (const entry of errors.entries) {
    applyDelay(entry, frequencies, -filters.latency / filters.sampleRate);
    if (undone) applyPhase(entry, undone);
  }
  let signal = 0;
  let noise = 1e-300;
  wanted.forEach((level, i) => {
    for (const ear of [0, 1]) errors.at(ear, ear).re[i] -= level;
    signal += 2 * level * level;
    for (const entry of errors.entries) noise += powerAt(entry, i);
  });
  return clamp(powerToDb(signal / noise), -200, 200);
}

/** Of the solution's written filters. */
export function snrDb(solution: Solution, scene: Scene): number {
  const { filters, shaping } = finish(binauralCut(solution));
  return snrOf(solution, scene, filters, shaping);
}

/** At the seat, for each of several lengths, none longer than the solution's taps, all cut round the middle of one long design. */
export function* snrByTaps(solution: Solution, lengths: readonly number[]): Task<number[]> {
  yield* prepare(solution);
  yield* prepareSeats(solution);
  const periods = yield* idealFilters(solution);
  const results: number[] = [];
  for (const taps of lengths) {
    results.push(snrOf(solution, solution.seat, cutFilters({ ...solution.problem.filter, taps }, periods)));
    yield 0.5 + (0.5 * results.length) / lengths.length;
  }
  return results;
}

/** The plain inverse on the first `count` loudspeakers of an array. */
export function firstLoudspeakers({ rig, problem }: Solution, count: number): Solution {
  const loudspeakers = rig.loudspeakers.filter(({ feed }) => (feed.channel ?? 0) < count);
  return new Solution(count < rig.channels ? { ...rig, loudspeakers, channels: count } : rig, {
    ...problem,
    emphasis: undefined,
  });
}
