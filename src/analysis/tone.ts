// The tone that a scene's ears get, and how far it is from the wanted one.
import { atEars, type Scene } from '../acoustics/plant.ts';
import { interpolate, logAxis, mean } from '../numeric/axis.ts';
import { powerToDb } from '../numeric/scalar.ts';
import { finish } from '../numeric/task.ts';
import { thirdOctaveAround } from '../numeric/third-octaves.ts';
import { inWorkspace } from '../numeric/simd/workspace.ts';
import { drive } from '../solve/drive.ts';
import { averagingAxis, sampled } from '../solve/sampling.ts';
import type { Solution } from '../solve/solution.ts';
import { lessMean, powerOf, smoothLevelDb, type Content } from '../solve/tone-curve.ts';

export { toneOf } from '../solve/tone-curve.ts';

const POINTS_IN_WINDOW = 33;

/** The solution's target curve in dB, with a mean of 0. It is flat unless the design gives one. */
export const targetToneDb = ({ problem }: Solution, frequencies: Float64Array): Float64Array =>
  lessMean(problem.targetTone?.(frequencies) ?? new Float64Array(frequencies.length));

/** The RMS in dB of a tone less its target, with their means made equal. Both lie on one logarithmic axis. */
export function toneErrorDb(toneDb: Float64Array, targetDb?: Float64Array): number {
  const error = lessMean(targetDb ? toneDb.map((db, i) => db - targetDb[i]) : toneDb);
  return Math.sqrt(mean(error.map((db) => db * db)));
}

/** The power at a scene's ears from the solution's ideal filters. */
function heardPower(solution: Solution, scene: Scene, axis: Float64Array, content?: Content): Float64Array {
  const power = (part: Float64Array): Float64Array =>
    inWorkspace(() => powerOf(atEars(solution.rig, scene, drive(solution, part)), content));
  return finish(sampled(solution, power, axis));
}

/** The tone in dB at any frequencies. Outside the band it counts from the band's mean all the same. */
export function toneAt(
  solution: Solution,
  scene: Scene,
  frequencies: Float64Array,
  content?: Content,
): Float64Array {
  const [low, high] = solution.band;
  const axis = averagingAxis(solution, [scene]);
  const levelDb = smoothLevelDb(axis, heardPower(solution, scene, axis, content));
  const meanDb = mean(levelDb);
  return frequencies.map((f) => {
    if (f >= low && f <= high) return interpolate(axis, levelDb, f) - meanDb;
    const window = logAxis(...thirdOctaveAround(f), POINTS_IN_WINDOW);
    return powerToDb(mean(heardPower(solution, scene, window, content)) + 1e-30) - meanDb;
  });
}
