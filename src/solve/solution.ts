import type { Scene } from '../acoustics/plant.ts';
import type { Surroundings } from '../acoustics/room/surroundings.ts';
import type { Band } from '../numeric/axis.ts';
import { once, SharedTask } from '../numeric/memo.ts';
import type { Task } from '../numeric/task.ts';
import type { Rig } from '../rig/rig.ts';
import type { Problem } from './problem.ts';

/**
 * The filters for a rig and a problem, as a function of frequency: `drive` gives them on any axis.
 * It never changes, and it keeps whatever has been worked out for it. A variant is a new Solution.
 */
export class Solution {
  readonly #kept = new Map<unknown, () => unknown>();

  constructor(
    readonly rig: Rig,
    readonly problem: Problem,
  ) {}

  get band(): Band {
    return this.problem.band;
  }

  /** The first seat. Figures that need one listener are given there. */
  get seat(): Scene {
    return this.problem.seats[0];
  }

  with(change: Partial<Problem>): Solution {
    return new Solution(this.rig, { ...this.problem, ...change });
  }

  /** What `compute` gives for this solution. It runs once, so it must be one function for all calls. */
  keep<Value>(compute: (solution: Solution) => Value): Value {
    if (!this.#kept.has(compute))
      this.#kept.set(
        compute,
        once(() => compute(this)),
      );
    return this.#kept.get(compute)?.() as Value;
  }
}

/** A function of a solution, whose result that solution keeps. */
export const kept =
  <Value>(compute: (solution: Solution) => Value) =>
  (solution: Solution): Value =>
    solution.keep(compute);

/** As `kept`, for work that is long enough to need breaks. */
export const keptTask = <Value>(
  start: (solution: Solution) => Task<Value>,
): ((solution: Solution) => SharedTask<Value>) => kept((solution) => new SharedTask(() => start(solution)));

/** As `keptTask`, but it gives the task itself, for callers that never need its `value` at once. */
export function doneOnce<Value>(start: (solution: Solution) => Task<Value>): typeof start {
  const shared = keptTask(start);
  return (solution) => shared(solution).task();
}

/** The same solution, but inverting these surroundings, or none. */
export function inverting(solution: Solution, surroundings: Surroundings | undefined): Solution {
  const { scenes, seats } = solution.problem;
  if (invertedRoom(solution) === surroundings) return solution;
  // A seat that is the wanted scene already has its echoes.
  const inRoom = (scene: Scene): Scene =>
    seats.find((seat) => seat.with({ head: scene.head, pose: scene.pose, surroundings }) === seat) ??
    scene.with({ surroundings });
  return solution.with({ scenes: scenes.map(({ scene, weight }) => ({ scene: inRoom(scene), weight })) });
}

/** The simulated room, with its surfaces, that the filters undo, if any. */
export const invertedRoom = ({ problem }: Solution): Surroundings | undefined =>
  problem.scenes[0].scene.surroundings;

/** False if the filters are the crossovers alone. */
export const cancels = ({ problem }: Solution): boolean => problem.inverse.method !== 'none';
