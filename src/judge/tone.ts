// The tone that a scene's ears get, and how far it is from the wanted one.
import { atEars, type Scene } from '../acoustics/plant.ts';
import { interpolate, largest, logAxis, mean, smallest } from '../numeric/axis.ts';
import { once } from '../numeric/memo.ts';
import { powerToDb } from '../numeric/scalar.ts';
import { finish } from '../numeric/task.ts';
import { thirdOctaveAround } from '../numeric/third-octaves.ts';
import { drive } from '../solve/drive.ts';
import { averagingAxis, sampled } from '../solve/sampling.ts';
import type { Solution } from '../solve/solution.ts';
import { lessMean, powerOf, smoothLevelDb, type Content } from '../solve/tone-curve.ts';
import type { Heard } from './heard.ts';

/** Outside the band, where the tone is only drawn. */
const POINTS_PER_OCTAVE = 96;

/** The solution's target curve in dB, with a mean of 0. It is flat unless the design gives one. */
export const targetToneDb = ({ problem }: Solution, frequencies: Float64Array): Float64Array =>
  lessMean(problem.targetTone?.(frequencies) ?? new Float64Array(frequencies.length));

/** The RMS in dB of a tone less its target, with their means made equal. Both lie on one logarithmic axis. */
export function toneErrorDb(toneDb: Float64Array, targetDb?: Float64Array): number {
  const offset = mean(toneDb) - (targetDb ? mean(targetDb) : 0);
  let sum = 0;
  for (let i = 0; i < toneDb.length; i++) sum += (toneDb[i] - (targetDb ? targetDb[i] : 0) - offset) ** 2;
  return Math.sqrt(sum / toneDb.length);
}

/** The tone in dB of each input at its own ear, with a mean of 0. */
export function toneHeard({ frequencies, powers: [left, , , right], early }: Heard): Float64Array {
  const power = new Float64Array(left.length);
  for (let i = 0; i < power.length; i++) power[i] = (left[i] + right[i]) / 2;
  const levelDb = early ? power.map(powerToDb) : smoothLevelDb(frequencies, power);
  return lessMean(levelDb, levelDb);
}

/** The power at a scene's ears from the solution's ideal filters. */
function heardPower(solution: Solution, scene: Scene, axis: Float64Array, content?: Content): Float64Array {
  const power = (part: Float64Array): Float64Array =>
    powerOf(atEars(solution.rig, scene, drive(solution, part)), content);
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
  const levelOn = (axis: Float64Array): { axis: Float64Array; db: Float64Array } => ({
    axis,
    db: smoothLevelDb(axis, heardPower(solution, scene, axis, content)),
  });
  const inside = levelOn(averagingAxis(solution, [scene]));
  const meanDb = mean(inside.db);
  // The windows of frequencies outside the band are not cut at its ends.
  const outside = once(() => {
    const [from] = thirdOctaveAround(smallest(frequencies));
    const [, to] = thirdOctaveAround(largest(frequencies));
    return levelOn(logAxis(from, to, 1 + Math.round(POINTS_PER_OCTAVE * Math.log2(to / from))));
  });
  return frequencies.map((f) => {
    const { axis, db } = f >= low && f <= high ? inside : outside();
    return interpolate(axis, db, f) - meanDb;
  });
}
