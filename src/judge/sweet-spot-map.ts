// The written filters' mean separation as the head leaves the seat: along one movement, and over the plane of the ears.
import { add, type Vec3 } from '../acoustics/geometry.ts';
import type { Scene } from '../acoustics/plant.ts';
import { clamp } from '../numeric/scalar.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import { invertedRoom, type Solution } from '../solve/solution.ts';
import { separationAround } from './heard.ts';
import { clearance, moved, sweetReach, type Movement, type Reach } from './sweet-spot.ts';

export interface Sweep {
  /** Metres or degrees from the seat, rising. */
  by: Float64Array;
  separationDb: Float64Array;
}

export interface SweetSpotMap {
  /** Metres from the seat to the edges. */
  halfDepth: number;
  halfWidth: number;
  /** Rows are evenly spaced from back to front. Columns run from right to left, at halfWidth·u·|u| for even steps of u. */
  rows: number;
  columns: number;
  separationDb: Float32Array;
  /** The seat, from the origin. */
  centre: Vec3;
  lateral: Reach;
  forward: Reach;
}

const SWEEP_POINTS = 81;
/** Where filters undo a room, each point costs a new set of echoes. */
const ROOM_SWEEP_POINTS = 9;
/** A map's width over its depth. */
const ASPECT = 1.9;

const evenly = (i: number, count: number): number => (2 * i) / (count - 1) - 1;
/** From −1 to 1, closest together at the seat, where separation changes fastest. */
const crowded = (i: number, count: number): number => evenly(i, count) * Math.abs(evenly(i, count));

export const farthestOf = ([low, high]: Reach): number => Math.max(-low, high);

/** Out to `limit` either way, or as far as there is room. */
export function* sweep(solution: Solution, scene: Scene, movement: Movement, limit: number): Task<Sweep> {
  const end = movement === 'yaw' ? limit : Math.min(limit, clearance(solution.rig, scene));
  const points = invertedRoom(solution) ? ROOM_SWEEP_POINTS : SWEEP_POINTS;
  const separationAt = yield* separationAround(solution, { scene, filters: 'written' });
  const by = Float64Array.from({ length: points }, (_, i) => end * crowded(i, points));
  const means = yield* eachInTurn([...by], (step) => separationAt(moved(scene.pose, movement, step)));
  return { by, separationDb: Float64Array.from(means) };
}

/** Around the scene's pose. The spot is far longer than wide, so the map follows its width and may cut its ends off. */
export function* sweetSpotMap(
  solution: Solution,
  scene: Scene,
  columns: number,
  rows: number,
): Task<SweetSpotMap> {
  const [lateral, forward] = yield* eachInTurn(['lateral', 'forward'] as const, (movement) =>
    sweetReach(solution, scene, movement),
  );
  // In steps of 5 cm, so that small edits leave the framing alone.
  const wanted = Math.ceil(clamp(5 * farthestOf(lateral), 0.2, 0.5) / 0.05) * 0.05;
  const halfDepth = Math.min(wanted, clearance(solution.rig, scene) / Math.hypot(1, ASPECT));
  const halfWidth = ASPECT * halfDepth;
  const { offset: centre, yaw } = scene.pose;
  const offsets = Array.from({ length: rows * columns }, (_, i) =>
    add(centre, [
      halfDepth * evenly(Math.floor(i / columns), rows),
      halfWidth * crowded(i % columns, columns),
      0,
    ]),
  );
  const separationAt = yield* separationAround(solution, { scene, filters: 'written' });
  const means = eachInTurn(offsets, (offset) => separationAt({ offset, yaw }));
  const separationDb = Float32Array.from(yield* means);
  return { halfDepth, halfWidth, rows, columns, separationDb, centre, lateral, forward };
}
