// What tracker is good enough: separation for people who move, when the pose is wrong and late.
import { add, scale, type Pose, type Vec3 } from '../../acoustics/geometry.ts';
import type { Panel } from '../../acoustics/heads/panel.ts';
import { evenNormals, seededRandom } from '../../numeric/random.ts';
import { inWorkspace } from '../../numeric/simd/workspace.ts';
import type { Task } from '../../numeric/task.ts';
import type { Following } from '../../solve/following.ts';
import { separationFor } from '../people/hearing.ts';
import { spreadOf } from '../people/percentiles.ts';
import { judgingRouting } from './floor.ts';

/** An ordinary movement: a sway from side to side, at up to 13 cm/s. */
export const HEAD_SWAY = { metres: 0.12, seconds: 6 };
/** A tracker that is 1 cm out on each axis is taken to be this many degrees out in its turn. */
export const DEGREES_PER_CM = 2;
const ERRORS = [0, 0.005, 0.01, 0.02, 0.04];
const DELAYS = [0, 0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5];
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
  // Every cell has the same draws, so the table has no scatter from cell to cell.
  const normals = evenNormals(Math.max(DRAWS, people.length), 3, seededRandom(SEED));
  const median = (believed: (time: number, normal: Vec3) => Pose): number =>
    spreadOf(
      normals.map(([x, y, turn], i) =>
        inWorkspace(() => {
          const time = (HEAD_SWAY.seconds * (i + 0.5)) / normals.length;
          const filters = following.drive(following.placeOf(believed(time, [x, y, turn])), routing);
          return separationFor(seated.rig, filters, people[i % people.length].head, poseAt(time));
        }),
      ),
    ).p50;

  const separationDb = ERRORS.map((): number[] => []);
  for (const [row, error] of ERRORS.entries()) {
    for (const delay of DELAYS) {
      separationDb[row].push(median((time, normal) => poseAt(time - delay, scale(normal, error))));
      yield (row + separationDb[row].length / DELAYS.length) / ERRORS.length;
    }
  }
  return { errors: ERRORS, delays: DELAYS, separationDb, fixedDb: median(() => seat) };
}
