// The direction error for each place of a head, with the filters fixed.
import { add, type Vec3 } from '../../acoustics/geometry.ts';
import { mean } from '../../numeric/axis.ts';
import { eachInTurn, type Task } from '../../numeric/task.ts';
import type { Solution } from '../../solve/solution.ts';
import type { PanelConditions } from '../people/hearing.ts';
import { clearance } from '../sweet-spot.ts';
import { programmeError } from './channels.ts';

/** Each person costs a whole programme at every point. */
const FLOOR_PEOPLE = 4;
/** In metres. */
const FARTHEST = 0.3;

/** A square around the seat. Rows run from back to front, and columns from right to left, evenly. */
export interface DirectionFloor {
  centre: Vec3;
  /** Metres from the seat to each side. */
  halfSize: number;
  /** Points along each side. */
  count: number;
  /** The mean over a few people. */
  errorDeg: Float32Array;
}

/** From the direct sound. `count` is odd, so that one point is the seat. */
export function* directionFloor(
  solution: Solution,
  { scene, panel: { people }, filters }: PanelConditions,
  count: number,
): Task<DirectionFloor> {
  const step = Math.ceil(people.length / FLOOR_PEOPLE);
  const scenes = people.flatMap(({ head }, i) =>
    i % step ? [] : scene.with({ head, surroundings: undefined }),
  );
  const halfSize = Math.min(FARTHEST, clearance(solution.rig, scenes[0]) / Math.SQRT2);
  const errors = yield* eachInTurn([...Array(count ** 2).keys()], function* (index) {
    const [x, y] = [Math.floor(index / count), index % count].map(
      (steps) => halfSize * ((2 * steps) / (count - 1) - 1),
    );
    const pose = { ...scene.pose, offset: add(scene.pose.offset, [x, y, 0]) };
    yield;
    return mean(yield* eachInTurn(scenes, (own) => programmeError(solution, own.with({ pose }), filters)));
  });
  return { centre: scene.pose.offset, halfSize, count, errorDeg: Float32Array.from(errors) };
}
