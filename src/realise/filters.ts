// The filters that are written and played, each set with its one common gain.
import { tapsOf } from '../dsp/filter-matrix.ts';
import { amplified, peakGains } from '../dsp/levels.ts';
import { InputError } from '../numeric/input-error.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { isBuildable, type Rig } from '../rig/rig.ts';
import { bypassDrive } from '../rig/routing.ts';
import { drive, inputDrive, uncancelledDrive } from '../solve/drive.ts';
import { CROSSOVERS_ALONE } from '../solve/problem.ts';
import { doneOnce, type Solution } from '../solve/solution.ts';
import { causalFilters, cutDrive, type Causal, type Drive } from './causal.ts';
import type { CutFilters, FilterBank } from './filter-cut.ts';
import { risksOfLeaks } from './protection-check.ts';
import { refuseRisks } from './refusal.ts';

/** At the gain at which the standard programme just fills an output. */
function withCommonGain(filters: CutFilters): FilterBank {
  const peaks = peakGains(filters, nextPowerOfTwo(Math.max(16384, 8 * tapsOf(filters))));
  if (!(peaks.programme > 1e-12 && peaks.sine < Infinity))
    throw new InputError('the filters are silent: no driver plays anything in the band.');
  const gain = 1 / peaks.programme;
  return { ...filters, ...amplified(filters, gain), gain, programmeGain: gain, sineGain: 1 / peaks.sine };
}

const atGain = (bank: FilterBank, gain: number): FilterBank => ({
  ...bank,
  ...amplified(bank, gain / bank.gain),
  gain,
});

/** At the gain that the user has set, if any. */
export function atChosenGain({ problem: { filter } }: Solution, bank: FilterBank): FilterBank {
  if (filter.gain === undefined) return bank;
  return atGain(bank, filter.gain === 'sine' ? bank.sineGain : filter.gain);
}

/** Any matrix of responses as causal FIR filters, [output][input][taps], in the solution's format and with one common gain. */
export function* firFiltersOf(
  solution: Solution,
  respond: (axis: Float64Array) => TransferMatrix,
): Task<FilterBank> {
  return withCommonGain((yield* cutDrive(solution, (_, axis) => respond(axis))).filters);
}

export const binauralCut = doneOnce((solution) => causalFilters(solution, drive));

export const inputCut = doneOnce((solution): Task<Causal> =>
  solution.problem.programme ? causalFilters(solution, inputDrive) : binauralCut(solution),
);

/** X·H as causal FIR filters, [M][2][taps], on which separation is judged. For the hybrid they are its fixed part. They are shared: do not change them. */
export const firFilters = doneOnce(function* (solution): Task<FilterBank> {
  return withCommonGain((yield* binauralCut(solution)).filters);
});

/** X·H·T as causal FIR filters, [M][N][taps]: what is written and played. They are shared too. */
export const inputFilters = doneOnce(function* (solution): Task<FilterBank> {
  if (!solution.problem.programme) return atChosenGain(solution, yield* firFilters(solution));
  return atChosenGain(solution, {
    ...withCommonGain((yield* inputCut(solution)).filters),
    holdsTarget: true,
  });
});

export function checkBuildable(rig: Rig): void {
  if (isBuildable(rig)) return;
  throw new InputError(
    'a continuous layout has no loudspeakers to filter for. Turn it into ways first, with `osd design`.',
  );
}

/**
 * `inputFilters`, for a file that must be the whole of what plays. It refuses a solution that no fixed filters can play,
 * and, unless forced, filters that would endanger a driver.
 */
export function* standaloneFilters(solution: Solution, force = false): Task<FilterBank> {
  checkBuildable(solution.rig);
  if (solution.problem.steering)
    throw new InputError(
      'emphasis: the hybrid method follows the sound from moment to moment, so it has no fixed filters. Play it in the Listen view or run `osd render`, or choose another emphasis.',
    );
  refuseRisks(risksOfLeaks(solution, (yield* inputCut(solution)).leaks), force);
  return yield* inputFilters(solution);
}

/** Responses that cancel nothing, at the gain and latency of `like`. */
function* plainFilters(
  solution: Solution,
  like: (solution: Solution) => Task<FilterBank>,
  plain: Drive,
): Task<FilterBank> {
  const { filter } = solution.problem;
  checkBuildable(solution.rig);
  const { latency, gain } = yield* like(solution);
  const uncancelled = solution.with(CROSSOVERS_ALONE);
  const timed = uncancelled.with({ filter: { ...filter, latency: latency / filter.sampleRate } });
  let cut = yield* causalFilters(timed, plain);
  // The crossovers alone may need a longer lead than the design does.
  if (cut.leaks.length > 0) cut = yield* causalFilters(uncancelled, plain);
  return atGain(withCommonGain(cut.filters), gain);
}

/** The crossovers alone as FIR filters, [M][2][taps], at the gain and latency of `firFilters`. */
export const bypassFilters = doneOnce((solution) =>
  plainFilters(solution, firFilters, ({ rig }, axis) => bypassDrive(rig, axis)),
);

/** The same for any input, [M][N][taps]: a programme is first mixed down to two channels. */
export const downMixFilters = doneOnce((solution) =>
  solution.problem.programme
    ? plainFilters(solution, inputFilters, uncancelledDrive)
    : bypassFilters(solution),
);
