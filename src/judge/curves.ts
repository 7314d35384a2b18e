import { earPowers } from '../acoustics/ear-powers.ts';
import type { Scene } from '../acoustics/plant.ts';
import { cappedLogAxis, mergeAxes } from '../numeric/axis.ts';
import { estimatePeaks } from '../numeric/peak-search.ts';
import { allToDb, powerToDb } from '../numeric/scalar.ts';
import { addPower, addScaled, emptySpectrum, keepLarger } from '../numeric/spectrum.ts';
import type { Svd } from '../numeric/svd/svd.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { wallsOf } from '../rig/rig.ts';
import { drive, solveOnAxis } from '../solve/drive.ts';
import { conditionOf, EXACT, gainRule, inverseOf, lossGains } from '../solve/inverse.ts';
import type { Solution } from '../solve/solution.ts';
import { decompose } from '../solve/stack.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import { separationFrom } from './separation.ts';

/** Outside the band, the loss is what control would cost there; the separation is what the capped filters give. */
export interface MainCurves {
  frequencies: Float64Array;
  lossDb: Float64Array;
  condition: Float64Array;
  separationDb: Float64Array;
}

/** What the plant alone decides, with no filters to solve. */
export interface GainCurves extends Omit<MainCurves, 'separationDb'> {
  /** σᵢ and σₒ: the gain of Ĥ for equal and for opposite inputs. */
  inPhaseDb: Float64Array;
  outOfPhaseDb: Float64Array;
}

export const lossDbOf = (solution: Solution, frequencies: Float64Array): Float64Array =>
  allToDb(lossGains(solution, frequencies));

const plantCurves = (solution: Solution, svd: Svd): Omit<MainCurves, 'separationDb'> => ({
  frequencies: svd.frequencies,
  lossDb: allToDb(svd.norm(gainRule(inverseOf(solution)))),
  condition: conditionOf(svd),
});

export function mainCurves(solution: Solution, scene: Scene, frequencies: Float64Array): MainCurves {
  const { svd, filters } = solveOnAxis(solution, frequencies);
  return {
    ...plantCurves(solution, svd),
    separationDb: separationFrom(earPowers(solution.rig, scene, filters)),
  };
}

/** ‖Ĥ·[1, sign]ᵀ‖/√2 in dB. */
function modeGainDb(inverse: TransferMatrix, sign: number): Float64Array {
  const power = new Float64Array(inverse.frequencies.length);
  for (let k = 0; k < inverse.rows; k++) {
    const mode = emptySpectrum(power.length);
    addScaled(mode, inverse.at(k, 0));
    addScaled(mode, inverse.at(k, 1), sign);
    addPower(power, mode, 0.5);
  }
  return power.map(powerToDb);
}

/** For each group of loudspeakers, the most that any input of unit norm draws from it, in dB. */
export function driveCurves(solution: Solution, frequencies: Float64Array): Float64Array[] {
  const filters = drive(solution, frequencies);
  const groups: Float64Array[] = [];
  solution.rig.loudspeakers.forEach(({ group }, m) => {
    const power = new Float64Array(frequencies.length);
    for (const input of [0, 1]) addPower(power, filters.at(m, input), 1);
    keepLarger((groups[group] ??= new Float64Array(frequencies.length)), power);
  });
  return groups.map((powers) => powers.map(powerToDb));
}

export function gainCurves(solution: Solution, frequencies: Float64Array): GainCurves {
  const svd = decompose(solution, frequencies);
  const uncapped = svd.solve(gainRule(inverseOf(solution)));
  return {
    ...plantCurves(solution, svd),
    inPhaseDb: modeGainDb(uncapped, 1),
    outOfPhaseDb: modeGainDb(uncapped, -1),
  };
}

/** An axis to draw a design on, with a point at the top of each narrow peak and on both sides of each brick wall. */
export function axisWithPeaks(solution: Solution, low: number, high: number): Float64Array {
  const { band } = solution;
  const base = cappedLogAxis(low, high, 0.02, high / 200);
  const peaks = estimatePeaks(base, lossGains(solution, base, EXACT)).map(({ frequency }) => frequency);
  const walls = wallsOf(solution.rig, [low, high]);
  return mergeAxes(base, peaks, walls, band, [worstLoss(solution).frequency]).filter(
    (f) => f >= low && f <= high,
  );
}

/** The audible range, or the band where that is wider. */
export const plotAxis = (solution: Solution): Float64Array =>
  axisWithPeaks(solution, Math.min(20, solution.band[0]), Math.max(20000, solution.band[1]));
