// Curves over a solution's band, for means that take in every ripple.
import { concatenate, logAxis } from '../numeric/axis.ts';
import type { GainCurve } from '../numeric/peak-search.ts';
import type { Task } from '../numeric/task.ts';
import type { Scene } from '../acoustics/plant.ts';
import type { Solution } from './solution.ts';
import { frequenciesAtOnce } from './stack.ts';

/** Points in each octave. Echoes make a response ripple at random, so its mean needs many more. */
const PER_OCTAVE = { smooth: 96, rippled: 3072 };

/** A logarithmic axis that is fine enough for third-octave means, of the solution's filters and of how `heard` hear them. */
export function averagingAxis({ rig, problem, band }: Solution, heard: Scene[] = []): Float64Array {
  const scenes = [...problem.scenes.map(({ scene }) => scene), ...heard];
  const rippled = scenes.some((scene) => scene.plantOf(rig).echoTime > 0);
  const octaves = Math.log2(band[1] / band[0]);
  return logAxis(...band, 2 + Math.ceil(octaves * PER_OCTAVE[rippled ? 'rippled' : 'smooth']));
}

/** A curve on a long axis, a stretch at a time. */
export function* sampled(solution: Solution, curve: GainCurve, axis: Float64Array): Task<Float64Array> {
  const count = frequenciesAtOnce(solution);
  const parts: Float64Array[] = [];
  for (let start = 0; start < axis.length; start += count) {
    parts.push(curve(axis.length > count ? axis.subarray(start, start + count) : axis));
    yield start / axis.length;
  }
  return concatenate(parts);
}
