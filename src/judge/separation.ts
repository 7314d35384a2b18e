// Separation: how much louder each input is at its own ear than at the other.
import { earPowers, powersOf } from '../acoustics/ear-powers.ts';
import type { Scene } from '../acoustics/plant.ts';
import { sharedLogAxis } from '../numeric/axis.ts';
import { clamp, powerToDb } from '../numeric/scalar.ts';
import { checkShape, constantMatrix, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { cancellingDrive, drive } from '../solve/drive.ts';
import { kept, type Solution } from '../solve/solution.ts';

const ENDLESS_DB = 200;
/** More separation than this is not heard, so it does not raise the mean. */
export const ENOUGH_DB = 30;
export const MEAN_POINTS = 384;
/** Added to each power, so that silence at both ears reads 0 dB. */
const FLOOR = 1e-300;

/** In dB at each frequency, for the worse of the two inputs, from |R|², 2 × 2 row by row. */
export function separationFrom([left, intoLeft, intoRight, right]: readonly Float64Array[]): Float64Array {
  const db = new Float64Array(left.length);
  for (let i = 0; i < db.length; i++) {
    const ratio = Math.min(
      (left[i] + FLOOR) / (intoRight[i] + FLOOR),
      (right[i] + FLOOR) / (intoLeft[i] + FLOOR),
    );
    db[i] = clamp(powerToDb(ratio), -ENDLESS_DB, ENDLESS_DB);
  }
  return db;
}

/** The same from R itself. */
export function separationOf(ears: TransferMatrix): Float64Array {
  checkShape(ears, 2, 2);
  return separationFrom(powersOf(ears));
}

/** Separation on a logarithmic axis, capped and averaged in dB. */
export function cappedMean(separationDb: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < separationDb.length; i++) sum += Math.min(separationDb[i], ENOUGH_DB);
  return sum / separationDb.length;
}

/** The frequencies over which separation is averaged. */
export const meanAxis = ({ band }: Solution): Float64Array => sharedLogAxis(band, MEAN_POINTS);

/** The ideal filters over the band, kept so that each new scene costs one plant. */
export const bandDrive = kept((solution) => constantMatrix(() => drive(solution, meanAxis(solution))));

/** The same without a neutral equaliser, which takes a whole panel to find and changes no separation. */
const cancellingOverBand = kept((solution) =>
  constantMatrix(() => cancellingDrive(solution, meanAxis(solution))),
);

/** The mean over the band in dB, bin by bin and with every echo, of M × 2 filters on a logarithmic axis. */
export const meanSeparationDb = (
  solution: Solution,
  scene: Scene,
  filters = cancellingOverBand(solution),
): number => cappedMean(separationFrom(earPowers(solution.rig, scene, filters)));

/** The same of the ideal filters for several scenes, on an axis of the caller's own. */
export function meanSeparationsDb(solution: Solution, scenes: Scene[], frequencies: Float64Array): number[] {
  const filters = constantMatrix(() => cancellingDrive(solution, frequencies));
  return scenes.map((scene) => meanSeparationDb(solution, scene, filters));
}

/** Filters, and who hears them. */
export type SolutionInScene = readonly [Solution, Scene];
