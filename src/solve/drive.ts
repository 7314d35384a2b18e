// A solution's filters on any frequency axis. A gain of 1 is one loudspeaker playing without cancellation.
import type { Pose } from '../acoustics/geometry.ts';
import type { Svd } from '../numeric/svd/svd.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { bypassDrive, Routing } from '../rig/routing.ts';
import { emphasise, emphasisTarget } from './emphasis.ts';
import { gainCeiling, plainInverse } from './gain-limits.ts';
import { neutralise } from './neutral.ts';
import type { Problem } from './problem.ts';
import { downMix, programmeTarget, routeDirect } from './programme.ts';
import type { Solution } from './solution.ts';
import { stack } from './stack.ts';
import { bypassTreble } from './treble.ts';
import { worstLossSearch } from './worst-loss.ts';

/** Gives a plain inverse its emphasis and its treble, in place. */
export function finishControl(
  solution: Solution,
  svd: Svd,
  inverse: TransferMatrix,
  { emphasis }: Pick<Problem, 'emphasis'> = solution.problem,
): TransferMatrix {
  if (emphasis) emphasise(solution, svd, inverse, emphasis);
  if (solution.problem.bypassTreble) bypassTreble(solution, inverse);
  return inverse;
}

/** H, K × 2, less a neutral equaliser. */
const cancellingFilters = (
  solution: Solution,
  svd: Svd,
  choice?: Pick<Problem, 'emphasis'>,
): TransferMatrix => finishControl(solution, svd, plainInverse(solution, svd), choice);

/** H, K × 2, with an emphasis that need not be the problem's. Nothing that a solution keeps depends on it. */
export const controlFilters: typeof cancellingFilters = (solution, svd, choice) =>
  neutralise(solution, svd, cancellingFilters(solution, svd, choice));

/** The `cancellingDrive`, and the singular values that it came from. */
export function solveOnAxis(
  solution: Solution,
  frequencies: Float64Array,
  filtersOf = cancellingFilters,
): { svd: Svd; filters: TransferMatrix } {
  const routing = new Routing(solution.rig, frequencies);
  const svd = stack(solution.problem.scenes, routing);
  return { svd, filters: routing.route(filtersOf(solution, svd)) };
}

/** X·H, M × 2, from a binaural input to the loudspeakers. */
export const drive = (solution: Solution, frequencies: Float64Array): TransferMatrix =>
  solveOnAxis(solution, frequencies, controlFilters).filters;

/** `drive` less a neutral equaliser, which takes a whole panel to find and changes no separation. */
export const cancellingDrive = (solution: Solution, frequencies: Float64Array): TransferMatrix =>
  solveOnAxis(solution, frequencies).filters;

/** X·H·T, M × N: from each of the problem's inputs to the loudspeakers. */
export const inputDrive = (solution: Solution, frequencies: Float64Array): TransferMatrix =>
  withProgramme(solution, drive(solution, frequencies));

/** M × N: the crossovers alone, after a programme is mixed down to two channels. */
export function uncancelledDrive(
  { rig, problem: { programme } }: Solution,
  frequencies: Float64Array,
): TransferMatrix {
  const plain = bypassDrive(rig, frequencies);
  return programme ? multiply(plain, downMix(programme, frequencies)) : plain;
}

/** Puts T in front of X·H, for a head in the seat or at another pose. */
export function withProgramme(solution: Solution, binaural: TransferMatrix, pose?: Pose): TransferMatrix {
  const { programme } = solution.problem;
  if (!programme) return binaural;
  const filters = multiply(binaural, programmeTarget(solution, programme, binaural.frequencies, pose));
  routeDirect(solution.rig, programme, filters);
  return filters;
}

/**
 * Does the slow work that the first use of a solution would do without a break: a room's echoes, and the searches over
 * the band. One scene without echoes takes a millisecond or two, and is left until it is needed.
 */
export function* prepare(solution: Solution): Task<void> {
  const { rig, problem } = solution;
  const plants = problem.scenes.map(({ scene }) => scene.plantOf(rig));
  if (plants.length === 1 && plants[0].echoTime === 0) return;
  yield* eachInTurn(plants, (plant) => plant.prepare());
  const searches = [worstLossSearch, gainCeiling, ...(problem.emphasis ? [emphasisTarget] : [])];
  yield* eachInTurn(searches, (search): Task<unknown> => search(solution).task());
}

/** Builds the echoes at the seats, which judging filters there needs even if the room is not inverted. */
export const prepareSeats = ({ rig, problem }: Solution): Task<unknown> =>
  eachInTurn(problem.seats, (seat) => seat.plantOf(rig).prepare());
