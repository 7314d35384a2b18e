import { cappedLogAxis, mergeAxes } from '../numeric/axis.ts';
import { estimatePeaks } from '../numeric/peak-search.ts';
import { powerToDb, toDb } from '../numeric/scalar.ts';
import { addPower, addScaled, keepLarger, temporarySpectrum } from '../numeric/spectrum.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { pseudoInverse, type TwoRowSvd } from '../numeric/two-row-svd.ts';
import { inWorkspace, temporary } from '../numeric/workspace.ts';
import { compositeIn } from '../system/composite.ts';
import { route } from '../system/drive.ts';
import { controlFilters } from '../system/emphasis.ts';
import { inverseGains, lossGains, seatLosses, seatSvd } from '../system/inverse.ts';
import type { Scene, System } from '../system/system.ts';
import { wallsOf, worstLoss } from '../system/worst-loss.ts';
import { atEars, separationOf } from './separation.ts';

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

export interface Curves extends MainCurves, GainCurves {
  /** For each group of loudspeakers, the most that any input of unit norm draws from it. */
  driveDb: Float64Array[];
}

/** In a plain loop: `map` with a callback is several times slower on a long axis. */
function decibels(gains: Float64Array): Float64Array {
  const db = new Float64Array(gains.length);
  for (let i = 0; i < db.length; i++) db[i] = toDb(gains[i]);
  return db;
}

export function conditionOf({ largest, smallest }: TwoRowSvd): Float64Array {
  const condition = new Float64Array(largest.length);
  for (let i = 0; i < condition.length; i++) condition[i] = largest[i] / smallest[i];
  return condition;
}

export const lossDbOf = (system: System, svd: TwoRowSvd): Float64Array =>
  decibels(lossGains(system.design.inverse, svd));

function separationIn(system: System, scene: Scene, control: TransferMatrix): Float64Array {
  // Without a choice for the bass, everything passes through the K control channels, which are fewer than the drivers.
  return separationOf(
    system.design.bass
      ? atEars(system, scene, route(system, control))
      : multiply(compositeIn(system, scene, control.frequencies), control),
  );
}

export function mainCurves(system: System, scene: Scene, frequencies: Float64Array): MainCurves {
  return inWorkspace(() => {
    const svd = seatSvd(system, frequencies);
    return {
      frequencies,
      lossDb: lossDbOf(system, svd),
      condition: conditionOf(svd),
      separationDb: separationIn(system, scene, controlFilters(system, svd)),
    };
  });
}

/** ‖Ĥ·[1, sign]ᵀ‖/√2 in dB. */
function modeGainDb(inverse: TransferMatrix, sign: number): Float64Array {
  const power = temporary(inverse.frequencies.length);
  for (let k = 0; k < inverse.rows; k++) {
    const mode = temporarySpectrum(power.length);
    addScaled(mode, inverse.at(k, 0));
    addScaled(mode, inverse.at(k, 1), sign);
    addPower(power, mode, 0.5);
  }
  return power.map(powerToDb);
}

function drivePerGroup({ loudspeakers }: System, filters: TransferMatrix): Float64Array[] {
  const count = filters.frequencies.length;
  const groups: Float64Array[] = [];
  loudspeakers.forEach(({ group }, m) => {
    const power = temporary(count);
    for (const input of [0, 1]) addPower(power, filters.at(m, input), 1);
    keepLarger((groups[group] ??= temporary(count)), power);
  });
  return groups.map((powers) => powers.map(powerToDb));
}

function gainsOf(system: System, svd: TwoRowSvd): GainCurves {
  const { inverse } = system.design;
  const uncapped = pseudoInverse(
    svd,
    inverseGains(inverse, svd.largest),
    inverseGains(inverse, svd.smallest),
  );
  return {
    frequencies: svd.matrix.frequencies,
    lossDb: lossDbOf(system, svd),
    condition: conditionOf(svd),
    inPhaseDb: modeGainDb(uncapped, 1),
    outOfPhaseDb: modeGainDb(uncapped, -1),
  };
}

export const gainCurves = (system: System, frequencies: Float64Array): GainCurves =>
  inWorkspace(() => gainsOf(system, seatSvd(system, frequencies)));

export function curves(system: System, scene: Scene, frequencies: Float64Array): Curves {
  return inWorkspace(() => {
    const svd = seatSvd(system, frequencies);
    const control = controlFilters(system, svd);
    return {
      ...gainsOf(system, svd),
      separationDb: separationIn(system, scene, control),
      driveDb: drivePerGroup(system, route(system, control)),
    };
  });
}

/** An axis to draw a design on, with a point at the top of each narrow peak and on both sides of each brick wall. */
export function axisWithPeaks(system: System, low: number, high: number): Float64Array {
  const { band } = system;
  const base = cappedLogAxis(low, high, 0.02, high / 200);
  const peaks = estimatePeaks(base, seatLosses(system, { method: 'exact' }, base)).map(
    ({ frequency }) => frequency,
  );
  const walls = wallsOf(system.design, [low, high]);
  return mergeAxes(base, peaks, walls, band, [worstLoss(system).frequency]).filter(
    (f) => f >= low && f <= high,
  );
}

/** The audible range, or the band where that is wider. */
export const plotAxis = (system: System): Float64Array =>
  axisWithPeaks(system, Math.min(20, system.band[0]), Math.max(20000, system.band[1]));
