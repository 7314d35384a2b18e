// Two cases in which a figure would flatter a design. The headline and a comparison treat them alike.
import type { Scene } from '../../acoustics/plant.ts';
import { NEARLY_FULL_DB } from '../../design/listener.ts';
import { eachInTurn, type Task } from '../../numeric/task.ts';
import { invertedRoom, type Solution } from '../../solve/solution.ts';
import { meanSeparationIn } from '../../judge/separation.ts';
import { clearance, HEAD_SHIFT, movedScene, SWEET_DB } from '../../judge/sweet-spot.ts';
import { writtenEarlySeparationDb } from '../../judge/written-figures.ts';

/** With too few loudspeakers for the seats, the inverse gives up on separating them. Its loss is then low, and no merit. */
export function* failsItsSeats(solution: Solution): Task<boolean> {
  const { seats } = solution.problem;
  if (solution.rig.channels >= 2 * seats.length) return false;
  const surroundings = invertedRoom(solution);
  const separations = yield* eachInTurn([...seats], (seat) =>
    meanSeparationIn(solution, seat.with({ surroundings })),
  );
  return Math.min(...separations) < SWEET_DB;
}

export interface EarlyFigure {
  separationDb: number;
  /** Whether the head was moved `HEAD_SHIFT` to the left for it. */
  aside: boolean;
}

/** `solvedFor` says that the filters were solved for this scene. If the figure is then nearly full, the head is moved a little. */
export function* fairEarlySeparation(
  solution: Solution,
  scene: Scene,
  solvedFor: boolean,
  /** For a yardstick: as the design beside it was placed. */
  moves?: boolean,
): Task<EarlyFigure> {
  const separationDb = yield* writtenEarlySeparationDb(solution, scene);
  const aside =
    (moves ?? (solvedFor && separationDb >= NEARLY_FULL_DB)) && clearance(solution.rig, scene) >= HEAD_SHIFT;
  if (!aside) return { separationDb, aside };
  const moved = movedScene(scene, 'lateral', HEAD_SHIFT);
  return { separationDb: yield* writtenEarlySeparationDb(solution, moved), aside };
}
