// What filters are judged under. The input is not among the conditions: it is the solution's own programme.
import type { Panel } from '../acoustics/heads/panel.ts';
import type { Scene } from '../acoustics/plant.ts';
import { responseOf } from '../dsp/filter-matrix.ts';
import { USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { sharedLogAxis } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import { memoise, memoiseByValue, SharedTask } from '../numeric/memo.ts';
import type { Task } from '../numeric/task.ts';
import { constantMatrix, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { firFilters } from '../realise/filters.ts';
import { isBuildable } from '../rig/rig.ts';
import { drive } from '../solve/drive.ts';
import { doneOnce, kept, type Solution } from '../solve/solution.ts';
import { MEAN_POINTS } from './separation.ts';

/** The FIR filters that a user takes away, the endless ones that they are cut from, or another cut of those, M × 2. */
export type Judged = 'written' | 'ideal' | FilterBank;

export interface Conditions {
  /** One listener, at a pose, among surroundings. */
  readonly scene: Scene;
  /** People who each take that listener's place. A measured scene has none. */
  readonly panel?: Panel;
  readonly filters: Judged;
}

/** Enough for a mean of power over a room's ripple. */
export const FINE_POINTS = 768;
/** A loudspeaker that moves with frequency costs a new direction at each, so it gets this many times fewer. */
const TRACK_THINNING = 4;

const writtenIfAny = doneOnce(function* (solution): Task<FilterBank | undefined> {
  try {
    return isBuildable(solution.rig) ? yield* firFilters(solution) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
});

/** Undefined for ideal filters. Those stand in where none can be written: for a continuous layout, or too many taps. */
export function* bankOf(solution: Solution, filters: Judged): Task<FilterBank | undefined> {
  if (filters === 'ideal') return undefined;
  return filters === 'written' ? yield* writtenIfAny(solution) : filters;
}

const idealOverBand = kept((solution) =>
  memoiseByValue((points: number) => {
    const count = isBuildable(solution.rig) ? points : points / TRACK_THINNING;
    return constantMatrix(() => drive(solution, sharedLogAxis(solution.band, count)));
  }),
);

const bankOverBand = kept(({ band: [low, high] }) =>
  memoise((bank: FilterBank) => {
    const top = Math.min(high, (USABLE_NYQUIST * bank.sampleRate) / 2);
    return memoiseByValue((points: number) =>
      constantMatrix(() => responseOf(bank, sharedLogAxis([Math.min(low, top / 1.01), top], points))),
    );
  }),
);

/** Their response on a logarithmic axis, over as much of the band as they can serve. */
export function* overBand(solution: Solution, filters: Judged, points = MEAN_POINTS): Task<TransferMatrix> {
  const bank = yield* bankOf(solution, filters);
  return bank ? bankOverBand(solution)(bank)(points) : idealOverBand(solution)(points);
}

const alike = (a: Conditions, b: Conditions): boolean =>
  a.panel === b.panel &&
  a.filters === b.filters &&
  (a.scene === b.scene || (a.scene.simulated && b.scene.simulated && a.scene.with(b.scene) === a.scene));

/** For a judgement that several figures and plots share: a solution keeps the one for its latest conditions. */
export function judgedOnce<Under extends Conditions, Value>(
  judge: (solution: Solution, conditions: Under) => Task<Value>,
): typeof judge {
  const memory = kept((): { latest?: { conditions: Under; work: SharedTask<Value> } } => ({}));
  return (solution, conditions) => {
    const own = memory(solution);
    if (!own.latest || !alike(own.latest.conditions, conditions))
      own.latest = { conditions, work: new SharedTask(() => judge(solution, conditions)) };
    return own.latest.work.task();
  };
}
