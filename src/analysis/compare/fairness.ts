// Two cases in which a figure would flatter a design. The headline and a comparison treat them alike.
import type { Scene } from '../../acoustics/plant.ts';
import { eachInTurn, type Task } from '../../numeric/task.ts';
import { invertedRoom, type Solution } from '../../solve/solution.ts';
import { meanSeparationIn } from '../separation.ts';
import { clearance, HEAD_SHIFT, movedScene, SWEET_DB } from '../sweet-spot.ts';
import { writtenEarlySeparationDb } from '../written-figures.ts';

/** With too few loudspeakers for the seats, the inverse gives up on separating them. Its loss is then low, and no merit. */
export function* failsItsSeats(solution: Solution): Task<boolean> {
  const { seats } = solution.problem;
  if (solution.rig.channels >= 2 * seats.length) return false;
  const room = invertedRoom(solution);
  const separations = yield* eachInTurn([...seats], (seat) =>
    meanSeparationIn(solution, seat.with({ room })),
  );
  return Math.min(...separations) < SWEET_DB;
}

export interface EarlyFigure {
  separationDb: number;
  /** Whether the head was moved `HEAD_SHIFT` to the left for it. */
  aside: boolean;
}

/** Filters that invert a room undo its echoes in full where they were solved, so that listener is moved a little. */
export function* fairEarlySeparation(
  solution: Solution,
  scene: Scene,
  solvedFor: boolean,
): Task<EarlyFigure> {
  const aside =
    solvedFor && invertedRoom(solution) !== undefined && clearance(solution.rig, scene) >= HEAD_SHIFT;
  const heard = aside ? movedScene(scene, 'lateral', HEAD_SHIFT) : scene;
  return { separationDb: yield* writtenEarlySeparationDb(solution, heard), aside };
}
