// The connected range of head shift or turn in which the mean separation stays at 15 dB, with the filters fixed.
import { length, subtract, type Pose } from '../acoustics/geometry.ts';
import type { Scene } from '../acoustics/plant.ts';
import { nearbyScene } from '../acoustics/room/nearby-scene.ts';
import { distanceToReflectors } from '../acoustics/room/surroundings.ts';
import { clamp, fromDb } from '../numeric/scalar.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import type { Rig } from '../rig/rig.ts';
import { invertedRoom, type Solution } from '../solve/solution.ts';
import type { Conditions, Judged } from './conditions.ts';
import { separationAround, separationUnder } from './heard.ts';

export const SWEET_DB = 15;
/** Metres to the left at which a separation curve is shown, since at the seat an exact inverse has endless separation. */
export const HEAD_SHIFT = 0.02;

export type Movement = 'forward' | 'lateral' | 'vertical' | 'yaw';
/** From the seat: metres, or degrees for a turn. Both are 0 where even the seat falls short. */
export type Reach = [low: number, high: number];

/** No shift is followed further than this, in metres. */
const FARTHEST = 1;
const MAX_STEPS = 12;
const TOLERANCE_DB = 0.005;

export function moved({ offset: [x, y, z], yaw }: Pose, movement: Movement, by: number): Pose {
  const along = (axis: Movement): number => (movement === axis ? by : 0);
  return {
    offset: [x + along('forward'), y + along('lateral'), z + along('vertical')],
    yaw: yaw + along('yaw'),
  };
}

export const movedScene = (scene: Scene, movement: Movement, by: number): Scene =>
  nearbyScene(scene, moved(scene.pose, movement, by));

/** Metres that the head may go in any direction before it meets a loudspeaker or a wall. */
export function clearance({ loudspeakers }: Rig, { head, pose: { offset }, surroundings }: Scene): number {
  const nearest = Math.min(
    ...loudspeakers.map(({ position }) => length(subtract(position, offset))),
    surroundings ? distanceToReflectors(surroundings, offset) : Infinity,
  );
  return Math.max(0, Math.min(FARTHEST, nearest - 1.1 * head.radius));
}

interface Probe {
  by: number;
  /** dB above the threshold. */
  margin: number;
}

/** Where the margin crosses zero between a probe inside the sweet spot and one outside (the Illinois method). */
function* crossing(probe: (by: number) => Task<Probe>, inside: Probe, outside: Probe): Task<number> {
  const between = (): number =>
    inside.by + ((outside.by - inside.by) * inside.margin) / (inside.margin - outside.margin);
  for (let step = 0, wasInside: boolean | undefined; step < MAX_STEPS; step++) {
    const next = yield* probe(between());
    const isInside = next.margin >= 0;
    if (isInside) inside = next;
    else outside = next;
    if (Math.abs(next.margin) < TOLERANCE_DB) break;
    // An end that stays put twice is drawn in, or the search would creep.
    if (isInside === wasInside) (isInside ? outside : inside).margin /= 2;
    wasInside = isInside;
  }
  return between();
}

/** Whether the filters and the listening are the same left and right, so that one edge gives the other. */
function isMirrored({ rig, problem }: Solution, scene: Scene): boolean {
  const plants = [scene, ...problem.scenes.map((solved) => solved.scene)].map((each) => each.plantOf(rig));
  const paired = (m: number): boolean => plants.every((plant) => plant.mirrorsPrevious(m));
  return rig.loudspeakers.every(({ role }, m) => (role === 'left' && paired(m + 1)) || role === 'right');
}

/** From the scene's own pose. A measured head cannot be moved, and has none. */
export function* sweetReach(
  solution: Solution,
  scene: Scene,
  movement: Movement,
  filters: Judged = 'written',
): Task<Reach> {
  if (!scene.simulated) return [0, 0];
  const separationAt = yield* separationAround(solution, { scene, filters });
  function* probeAt(by: number, sign = 1): Task<Probe> {
    return { by, margin: (yield* separationAt(moved(scene.pose, movement, sign * by))) - SWEET_DB };
  }
  const seated = yield* probeAt(0);
  if (seated.margin < 0) return [0, 0];
  const [first, limit] = movement === 'yaw' ? [6, 180] : [0.01, clearance(solution.rig, scene)];
  function* edge(sign: number): Task<number> {
    const probe = (by: number): Task<Probe> => probeAt(by, sign);
    let inside = { ...seated };
    for (let by = first; inside.by < limit;) {
      const next = yield* probe(Math.min(by, limit));
      if (next.margin < 0) return yield* crossing(probe, inside, next);
      inside = next;
      // Crosstalk grows about in step with the movement, so a margin says how far is safe without stepping over a dip.
      by *= clamp(fromDb(next.margin), 1.15, 2);
    }
    return limit;
  }
  const high = yield* edge(1);
  const sideways = movement === 'lateral' || movement === 'yaw';
  return [0 - (sideways && isMirrored(solution, scene) ? high : yield* edge(-1)), high];
}

/** Metres from one side of the sweet spot to the other. */
export function* sweetWidth(solution: Solution, { scene, filters }: Conditions): Task<number> {
  const [right, left] = yield* sweetReach(solution, scene, 'lateral', filters);
  return left - right;
}

/** With too few loudspeakers for the seats, the inverse gives up on separating them. Its loss is then low, and no merit. */
export function* failsItsSeats(solution: Solution): Task<boolean> {
  const { seats } = solution.problem;
  if (solution.rig.channels >= 2 * seats.length) return false;
  const separations = yield* eachInTurn(seats, (seat) =>
    separationUnder(solution, {
      scene: seat.with({ surroundings: invertedRoom(solution) }),
      filters: 'ideal',
    }),
  );
  return Math.min(...separations) < SWEET_DB;
}
