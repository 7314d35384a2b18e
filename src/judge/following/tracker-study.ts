// What tracker is good enough: separation for people who move, when the pose is wrong and late.
import { add, scale, type Pose, type Vec3 } from '../../acoustics/geometry.ts';
import type { Panel } from '../../acoustics/heads/panel.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { evenNormals, seededRandom } from '../../numeric/random.ts';
import type { Task } from '../../numeric/task.ts';
import { constantMatrix } from '../../numeric/transfer-matrix.ts';
import type { Following } from '../../solve/following.ts';
import { spreadOf } from '../people/percentiles.ts';
import { meanSeparationDb } from '../separation.ts';
import { judgingRouting } from './floor.ts';

/** An ordinary movement: a sway from side to side, at up to 13 cm/s. */
export const HEAD_SWAY = { metres: 0.12, seconds: 6 };
/** A tracker that is 1 cm out on each axis is taken to be this many degrees out in its turn. */
export const DEGREES_PER_CM = 2;
const ERRORS = [0, 0.005, 0.01, 0.02];
const DELAYS = [0, 0.05, 0.1, 0.15, 0.2, 0.3];
/** Moments of the sway, shared among the people. */
const DRAWS = 48;
const SEED = 1;

export interface TrackerStudy {
  /** The tracker's standard deviation on each level axis, in metres. */
  errors: number[];
  /** Seconds from a movement to its filters' being heard. */
  delays: number[];
  /** [error][delay]: the median of the mean separation, over people and moments. */
  separationDb: number[][];
  /** The same with the filters of the seat. */
  fixedDb: number;
}

export function* trackerStudy(following: Following, { people }: Panel): Task<TrackerStudy> {
  const { seated } = following;
  const routing = judgingRouting(seated);
  const seat = seated.seat.pose;
  const poseAt = (time: number, [x, y, turn]: Vec3 = [0, 0, 0]): Pose => ({
    offset: add(seat.offset, [
      x,
      y + HEAD_SWAY.metres * Math.sin((2 * Math.PI * time) / HEAD_SWAY.seconds),
      0,
    ]),
    yaw: seat.yaw + 100 * DEGREES_PER_CM * turn,
  });
  // Every cell has the same draws. Each is used both ways, so that no error happens to make up for the delay.
  const normals = evenNormals(DRAWS, 3, seededRandom(SEED));
  const heardAt = (draw: number, believed: (time: number) => Pose): number => {
    const time = (HEAD_SWAY.seconds * (draw + 0.5)) / DRAWS;
    const filters = constantMatrix(() => following.drive(following.placeOf(believed(time)), routing));
    return meanSeparationDb(
      seated,
      new SimulatedScene(people[draw % people.length].head, poseAt(time)),
      filters,
    );
  };

  const separationDb = ERRORS.map((): number[] => []);
  for (const [row, error] of ERRORS.entries()) {
    for (const delay of DELAYS) {
      const heard: number[] = [];
      for (const [draw, [x, y, turn]] of normals.entries()) {
        for (const size of new Set([error, -error]))
          heard.push(heardAt(draw, (time) => poseAt(time - delay, scale([x, y, turn], size))));
        yield;
      }
      separationDb[row].push(spreadOf(heard).p50);
    }
  }
  const fixedDb = spreadOf(normals.map((_, draw) => heardAt(draw, () => seat))).p50;
  return { errors: ERRORS, delays: DELAYS, separationDb, fixedDb };
}
