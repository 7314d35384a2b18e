// What one listener hears: the direct sound and, where there are echoes, those of the first 5 ms.
import { earPowers } from '../acoustics/ear-powers.ts';
import type { Pose } from '../acoustics/geometry.ts';
import { earlyScene } from '../acoustics/room/early-scene.ts';
import type { Task } from '../numeric/task.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import { invertedRoom, type Solution } from '../solve/solution.ts';
import { bankOf, overBand, type Conditions } from './conditions.ts';
import { earlyPowers, hasEchoes } from './early-separation.ts';
import { cappedMean, separationFrom } from './separation.ts';

export interface Heard {
  /** Logarithmic, over the band. */
  frequencies: Float64Array;
  /** |R|², 2 × 2 row by row. */
  powers: Float64Array[];
  /** Whether those are the early sound's, and so means over a sliding third of an octave already. */
  early: boolean;
}

export function* heardUnder(
  solution: Solution,
  { scene, filters }: Conditions,
  points?: number,
): Task<Heard> {
  if (hasEchoes(solution.rig, scene))
    return { ...(yield* earlyPowers(solution, scene, yield* bankOf(solution, filters))), early: true };
  const response = yield* overBand(solution, filters, points);
  yield;
  return {
    frequencies: response.frequencies,
    powers: earPowers(solution.rig, scene, response),
    early: false,
  };
}

/** The mean separation over the band, in dB. */
export function* separationUnder(solution: Solution, conditions: Conditions, points?: number): Task<number> {
  return cappedMean(separationFrom((yield* heardUnder(solution, conditions, points)).powers));
}

/**
 * The same as the listener moves, for the many poses of sway, a search or a map. Among echoes, third octaves of the early
 * plant stand in for the window in time, and are made to agree with it at the scene's own pose. Filters that undo echoes
 * ring too long for that.
 */
export function* separationAround(
  solution: Solution,
  { scene, filters }: Conditions,
  points?: number,
): Task<(pose: Pose) => Task<number>> {
  const exact = (pose: Pose): Task<number> =>
    separationUnder(solution, { scene: scene.with({ pose }), filters }, points);
  if (!scene.surroundings || invertedRoom(solution)) return exact;
  const [early, response] = [earlyScene(scene), yield* overBand(solution, filters, points)];
  const estimate = (pose: Pose): number => {
    const powers = earPowers(solution.rig, early.with({ pose }), response);
    return cappedMean(separationFrom(powers.map((power) => overThirdOctaves(response.frequencies, power))));
  };
  const correctionDb = (yield* exact(scene.pose)) - estimate(scene.pose);
  return function* (pose) {
    yield;
    return estimate(pose) + correctionDb;
  };
}
