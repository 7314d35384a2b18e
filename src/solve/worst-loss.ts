// The true worst of a gain over a band. Its peaks are narrow, and a coarse grid would miss them by many dB.
import { length, subtract } from '../acoustics/geometry.ts';
import { cappedLogAxis, concatenate, linearAxis, mergeAxes, type Band } from '../numeric/axis.ts';
import { highestPeak, type GainCurve, type Peak } from '../numeric/peak-search.ts';
import { toDb } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import { wallsOf } from '../rig/rig.ts';
import { sampled } from './sampling.ts';
import { EXACT, inverseOf, lossGains, smoothedLossSearch } from './inverse.ts';
import { keptTask, type Solution } from './solution.ts';
import { decompose, frequenciesAtOnce } from './stack.ts';

const MAX_POINTS = 200_000;
/** A step in which the plant changes by more than this share could hide a peak. */
const ROUGH = 0.2;
const REFINEMENTS = 3;

/** The longest time in seconds between two arrivals that interfere. The plant ripples every 1/that hertz. */
function interferenceTime({ rig, problem: { scenes } }: Solution): number {
  const times = scenes.map(({ scene }) => {
    const apart = length(subtract(scene.pose.offset, scenes[0].scene.pose.offset));
    // The paths round a head and inside a pinna take about twelve radii. Echoes are 20 dB down after a quarter of their time.
    return (
      (12 * scene.head.radius + apart) / rig.speedOfSound + rig.delaySpread + scene.plantOf(rig).echoTime / 4
    );
  });
  return Math.max(...times);
}

/** An axis that resolves every ripple of the plant, with both sides of each brick wall. `coarseness` thins it. */
export function resolvingAxis(solution: Solution, [low, high]: Band, coarseness = 1): Float64Array {
  const widest = Math.max(coarseness / (12 * interferenceTime(solution)), (high - low) / MAX_POINTS);
  return mergeAxes(cappedLogAxis(low, high, 0.015 * coarseness, widest), wallsOf(solution.rig, [low, high]));
}

/** Five points across each step of `stretches` in which the plant or its level is rough. */
function roughSteps(solution: Solution, stretches: Float64Array[]): Float64Array[] {
  const all = concatenate(stretches);
  const svd = decompose(solution, all);
  const { scale } = svd;
  const finer: Float64Array[] = [];
  let start = 0;
  for (const { length } of stretches) {
    for (let i = start; i < start + length - 1; i++) {
      const rough = svd.changeAt(i) > ROUGH || Math.abs(scale[i + 1] - scale[i]) > ROUGH * scale[i];
      if (rough && all[i + 1] > all[i] * (1 + 1e-6)) finer.push(linearAxis(all[i], all[i + 1], 5));
    }
    start += length;
  }
  return finer;
}

/** The resolving axis, made finer wherever the plant is rough, as it is in a pinna's deep notches. */
function* peakAxis(solution: Solution, band: Band): Task<Float64Array> {
  const axis = resolvingAxis(solution, band);
  const count = frequenciesAtOnce(solution);
  const added: Float64Array[] = [];
  let stretches: Float64Array[] = [];
  for (let start = 0; start + 1 < axis.length; start += count)
    stretches.push(axis.subarray(start, start + count + 1));
  for (let pass = 0; pass < REFINEMENTS && stretches.length > 0 && 3 * added.length < axis.length; pass++) {
    const batch = Math.ceil(count / stretches[0].length);
    const finer: Float64Array[] = [];
    for (let first = 0; first < stretches.length; first += batch) {
      finer.push(...roughSteps(solution, stretches.slice(first, first + batch)));
      yield;
    }
    stretches = finer;
    for (const stretch of stretches) added.push(stretch.subarray(1, 4));
  }
  return mergeAxes(axis, concatenate(added));
}

const bandPeakAxis = keptTask((solution) => peakAxis(solution, solution.band));

/** The highest point in a band of a gain that depends on the solution's plant. */
export function* worstOf(solution: Solution, curve: GainCurve, band: Band): Task<Peak> {
  const finding = band === solution.band ? bandPeakAxis(solution).task() : peakAxis(solution, band);
  const axis = yield* finding;
  return highestPeak(curve, axis, yield* sampled(solution, curve, axis));
}

export interface WorstLoss {
  lossDb: number;
  /** Where it is, in Hz. */
  frequency: number;
}

export function* worstLossIn(solution: Solution, band: Band): Task<WorstLoss> {
  const { scenes } = solution.problem;
  if (solution.problem.inverse.method === 'auto') yield* smoothedLossSearch(solution).task();
  const inverse = inverseOf(solution);
  // A limit flattens the peaks that the search feels for. With one scene it only clips them, so it can be applied afterwards.
  const clipped = inverse.method === 'limit' && scenes.length === 1;
  const { frequency, value } = yield* worstOf(
    solution,
    (axis) => lossGains(solution, axis, clipped ? EXACT : inverse),
    band,
  );
  return { lossDb: Math.min(toDb(value), clipped ? inverse.maxLossDb : Infinity), frequency };
}

export const worstLossSearch = keptTask((solution) => worstLossIn(solution, solution.band));

/** A solution's dynamic range loss: the true worst over its band, however narrow the peak. */
export const worstLoss = (solution: Solution): WorstLoss => worstLossSearch(solution).value;
