// Separation and loss over the plane of the ears, when the filters follow the head.
import { add, type Pose, type Vec3 } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import type { Panel } from '../../acoustics/heads/panel.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { logAxis } from '../../numeric/axis.ts';
import { finish, type Task } from '../../numeric/task.ts';
import { constantMatrix } from '../../numeric/transfer-matrix.ts';
import { Routing } from '../../rig/routing.ts';
import type { Following } from '../../solve/following.ts';
import { kept } from '../../solve/solution.ts';
import { spreadOf } from '../people/percentiles.ts';
import { meanSeparationDb } from '../separation.ts';

const FREQUENCIES = 96;
const MOST_HEADS = 30;
/** Points along each side of the floor. It is odd, so that one is the seat. */
const FLOOR_POINTS = 25;
/** A place is covered if its separation is within this of the seat's, and no less than that. */
const COVERED = { withinDb: 3, leastDb: 10 };

const coveredFrom = (seatDb: number): number => Math.max(COVERED.leastDb, seatDb - COVERED.withinDb);

/** A square around the seat. Rows run from back to front, and columns from right to left, evenly. */
export interface FollowingFloor {
  centre: Vec3;
  /** Metres from the seat to each side. */
  halfSize: number;
  /** Points along each side. */
  count: number;
  /** The median over the listeners of the mean separation. */
  separationDb: Float32Array;
  /** The worst over the band, within the limit. Plain stereo has none. */
  lossDb: Float32Array;
  limitDb: number;
  /** The separation from which a place counts as covered, and the area as `followingArea` gives it. */
  coveredDb: number;
  area: number;
}

/** Each head costs a plant at every point of the floor, so a large panel is thinned evenly. */
export function judgingHeads({ people }: Panel): Head[] {
  const step = Math.ceil(people.length / MOST_HEADS);
  return people.filter((_, i) => i % step === 0).map(({ head }) => head);
}

/** X on the axis over which following is judged. */
export const judgingRouting = kept(({ rig, band }) => new Routing(rig, logAxis(...band, FREQUENCIES)));

interface Point {
  separationDb: number;
  lossDb: number;
}

const stepOf = ({ reach }: Following, count: number): number => (2 * reach) / (count - 1);

/** The median over `heads` of the direct sound's mean separation, with the head tracked exactly. */
export function followedSeparationDb(following: Following, heads: readonly Head[], pose: Pose): number {
  const { seated } = following;
  const filters = constantMatrix(() => following.drive(following.placeOf(pose), judgingRouting(seated)));
  return spreadOf(heads.map((head) => meanSeparationDb(seated, new SimulatedScene(head, pose), filters))).p50;
}

/** With the head facing as it does in the seat. */
function judgePoint(following: Following, heads: readonly Head[], count: number, index: number): Point {
  const { seated, reach } = following;
  const [x, y] = [Math.floor(index / count), index % count].map(
    (steps) => steps * stepOf(following, count) - reach,
  );
  // Nothing is cancelled out here, and a corner may hold a loudspeaker.
  if (Math.hypot(x, y) >= reach) return { separationDb: 0, lossDb: 0 };
  const pose: Pose = { ...seated.seat.pose, offset: add(seated.seat.pose.offset, [x, y, 0]) };
  const place = following.placeOf(pose);
  return { separationDb: followedSeparationDb(following, heads, pose), lossDb: place.share * place.lossDb };
}

/** Spreads out from the seat, and so judges only the covered points and their border. */
function* coveredArea(following: Following, count: number, pointAt: (index: number) => Point): Task<number> {
  const seat = (count * count) >> 1;
  const coveredDb = coveredFrom(pointAt(seat).separationDb);
  const reached = new Set([seat]);
  let covered = 0;
  for (const index of reached) {
    yield covered / count ** 2;
    // The sides of the square are out of reach, so a covered point has all four neighbours.
    if (pointAt(index).separationDb < coveredDb) continue;
    covered++;
    for (const step of [-count, -1, 1, count]) reached.add(index + step);
  }
  return covered * stepOf(following, count) ** 2;
}

/** In m²: the connected part around the seat in which the median listener keeps a mean separation within 3 dB of the seat's, and 10 dB or more. */
export const followingArea = (following: Following, heads: readonly Head[]): Task<number> =>
  coveredArea(following, FLOOR_POINTS, (index) => judgePoint(following, heads, FLOOR_POINTS, index));

export function* followingFloor(
  following: Following,
  heads: readonly Head[],
  count = FLOOR_POINTS,
): Task<FollowingFloor> {
  const points: Point[] = [];
  while (points.length < count ** 2) {
    points.push(judgePoint(following, heads, count, points.length));
    yield points.length / count ** 2;
  }
  return {
    centre: following.seated.seat.pose.offset,
    halfSize: following.reach,
    count,
    separationDb: Float32Array.from(points, ({ separationDb }) => separationDb),
    lossDb: Float32Array.from(points, ({ lossDb }) => lossDb),
    limitDb: following.limitDb,
    coveredDb: coveredFrom(points[points.length >> 1].separationDb),
    area: finish(coveredArea(following, count, (index) => points[index])),
  };
}
