// Separation and loss over the plane of the ears, when the filters follow the head.
import { add, type Pose, type Vec3 } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import { logAxis } from '../../numeric/axis.ts';
import { inWorkspace, lasting } from '../../numeric/simd/workspace.ts';
import type { Task } from '../../numeric/task.ts';
import { Routing } from '../../rig/routing.ts';
import type { Following } from '../../solve/following.ts';
import { kept } from '../../solve/solution.ts';
import { separationFor } from '../people/hearing.ts';
import { SWEET_DB } from '../sweet-spot.ts';

const POINTS = 96;

/** A square around the seat. Rows run from back to front, and columns from right to left, evenly. */
export interface FollowingFloor {
  centre: Vec3;
  /** Metres from the seat to each side. */
  halfSize: number;
  /** Points along each side. */
  count: number;
  separationDb: Float32Array;
  /** The worst over the band, within the limit. Plain stereo has none. */
  lossDb: Float32Array;
  limitDb: number;
  /** In m²: the connected part around the seat in which the mean separation is 15 dB or more. */
  area: number;
}

/** X on the axis over which following is judged. */
export const judgingRouting = kept(({ rig, band }) =>
  lasting(() => new Routing(rig, logAxis(...band, POINTS))),
);

/** The points that can be reached from `start` by steps between neighbours that are `inside`. */
function connectedCount(count: number, start: number, inside: (point: number) => boolean): number {
  const reached = new Set(inside(start) ? [start] : []);
  for (const point of reached) {
    const column = point % count;
    const sideways = [...(column > 0 ? [point - 1] : []), ...(column + 1 < count ? [point + 1] : [])];
    for (const next of [point - count, point + count, ...sideways]) if (inside(next)) reached.add(next);
  }
  return reached.size;
}

/** For the direct sound, with the head tracked exactly and facing as it does in the seat. `count` is odd. */
export function* followingFloor(following: Following, head: Head, count: number): Task<FollowingFloor> {
  const { seated, reach: halfSize, limitDb } = following;
  const { offset: centre, yaw } = seated.seat.pose;
  const routing = judgingRouting(seated);
  const step = (2 * halfSize) / (count - 1);
  const [separationDb, lossDb] = [new Float32Array(count * count), new Float32Array(count * count)];
  for (let i = 0; i < separationDb.length; i++) {
    const [x, y] = [Math.floor(i / count), i % count].map((steps) => steps * step - halfSize);
    // The corners may hold a loudspeaker, and nothing is cancelled there.
    if (Math.hypot(x, y) >= halfSize) continue;
    const pose: Pose = { offset: add(centre, [x, y, 0]), yaw };
    const place = following.placeOf(pose);
    separationDb[i] = inWorkspace(() =>
      separationFor(seated.rig, following.drive(place, routing), head, pose),
    );
    lossDb[i] = place.share * place.lossDb;
    yield i / separationDb.length;
  }
  const covered = connectedCount(count, separationDb.length >> 1, (point) => separationDb[point] >= SWEET_DB);
  return { centre, halfSize, count, separationDb, lossDb, limitDb, area: covered * step * step };
}
