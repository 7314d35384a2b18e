// The ideal filters, made causal and finite.
import { amplified, worstGains } from '../dsp/levels.ts';
import { InputError } from '../numeric/input-error.ts';
import { clamp, nextPowerOfTwo } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { isBuildable, type Rig } from '../rig/rig.ts';
import { bypassDrive } from '../rig/routing.ts';
import { inputDrive } from '../solve/drive.ts';
import { downMix } from '../solve/programme.ts';
import { gridSize } from '../solve/sampling.ts';
import { doneOnce, type Solution } from '../solve/solution.ts';
import { withBassNotched } from './bass-notch.ts';
import { cutFilters, idealFilters, type FilterBank } from './filter-cut.ts';

/** The top of a curve. A parabola through three bins finds it between them. */
function topOf(gains: Float64Array): number {
  let top = Math.max(gains[0], gains[gains.length - 1]);
  for (let k = 1; k + 1 < gains.length; k++) {
    const before = gains[k - 1];
    const here = gains[k];
    const after = gains[k + 1];
    const summit = here > before && here > after;
    top = Math.max(top, summit ? here + (after - before) ** 2 / (8 * (2 * here - before - after)) : here);
  }
  return top;
}

/** The largest Σₙ|F[m,n]| over outputs and frequency. */
function* truePeakGain(responses: Float32Array[][], size: number): Task<number> {
  let peak = 0;
  for (const row of responses) {
    peak = Math.max(peak, topOf(worstGains(row, size)));
    yield;
  }
  return peak;
}

function withGain(bank: FilterBank, gain: number): FilterBank {
  for (const response of bank.responses.flat()) for (let i = 0; i < response.length; i++) response[i] *= gain;
  return { ...bank, gain };
}

/** Any matrix of responses as causal FIR filters, [output][input][taps], in the solution's format and with one common gain. */
export function* firFiltersOf(
  solution: Solution,
  respond?: (axis: Float64Array) => TransferMatrix,
): Task<FilterBank> {
  const { filter } = solution.problem;
  const periods = yield* idealFilters(solution, respond);
  const bank = withBassNotched(solution, cutFilters(filter, periods));
  const size = Math.max(gridSize(solution), nextPowerOfTwo(8 * filter.taps));
  const peak = yield* truePeakGain(bank.responses, size);
  if (!(peak > 1e-12 && peak < Infinity))
    throw new InputError('the filters are silent: no driver plays anything in the band.');
  return withGain(bank, 1 / peak);
}

/** X·H as causal FIR filters, [M][2][taps], on which separation is judged. For the hybrid they are its fixed part. They are shared: do not change them. */
export const firFilters = doneOnce((solution) => firFiltersOf(solution));

/** At the gain that the user has set, if any. */
export function atChosenGain({ problem: { filter } }: Solution, bank: FilterBank): FilterBank {
  if (filter.gain === undefined) return bank;
  return { ...bank, ...amplified(bank, filter.gain / bank.gain), gain: filter.gain, safeGain: bank.gain };
}

/** X·H·T as causal FIR filters, [M][N][taps]: what is written and played. They are shared too. */
export const inputFilters = doneOnce(function* (solution): Task<FilterBank> {
  if (!solution.problem.programme) return atChosenGain(solution, yield* firFilters(solution));
  const bank = yield* firFiltersOf(solution, (axis) => inputDrive(solution, axis));
  return atChosenGain(solution, { ...bank, holdsTarget: true });
});

export function checkBuildable(rig: Rig): void {
  if (isBuildable(rig)) return;
  throw new InputError(
    'a continuous layout has no loudspeakers to filter for. Turn it into ways first, with `osd design`.',
  );
}

/** `inputFilters`, for a file that must be the whole of what plays. It refuses a solution that no fixed filters can play. */
export function standaloneFilters(solution: Solution): Task<FilterBank> {
  checkBuildable(solution.rig);
  if (!solution.problem.steering) return inputFilters(solution);
  throw new InputError(
    'emphasis: the hybrid method follows the sound from moment to moment, so it has no fixed filters. Play it in the Listen view or run `osd render`, or choose another emphasis.',
  );
}

/** Responses that cancel nothing, at the gain and latency of `firFilters`. */
function* plainFilters(
  solution: Solution,
  respond: (axis: Float64Array) => TransferMatrix,
): Task<FilterBank> {
  const { filter } = solution.problem;
  checkBuildable(solution.rig);
  const { latency, gain } = yield* firFilters(solution);
  const periods = yield* idealFilters(solution, respond);
  const unfaded = clamp(latency, Math.floor(filter.taps / 4), Math.floor((3 * filter.taps) / 4));
  return withGain(withBassNotched(solution, cutFilters(filter, periods, unfaded)), gain);
}

/** The crossovers alone as FIR filters, [M][2][taps], at the gain and latency of `firFilters`. */
export const bypassFilters = doneOnce((solution) =>
  plainFilters(solution, (axis) => bypassDrive(solution.rig, axis)),
);

/** The same for any input, [M][N][taps]: a programme is first mixed down to two channels. */
export const downMixFilters = doneOnce((solution) => {
  const { programme } = solution.problem;
  if (!programme) return bypassFilters(solution);
  return plainFilters(solution, (axis) =>
    multiply(bypassDrive(solution.rig, axis), downMix(programme, axis)),
  );
});
