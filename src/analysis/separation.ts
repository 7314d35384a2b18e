// Judging: what any scene's ears get of filters that stay as they are.
import { logAxis } from '../numeric/axis.ts';
import { memoise } from '../numeric/memo.ts';
import { clamp, powerToDb } from '../numeric/scalar.ts';
import { powerAt } from '../numeric/spectrum.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { inWorkspace } from '../numeric/workspace.ts';
import { drive } from '../system/drive.ts';
import { plant } from '../system/plant.ts';
import type { Scene, System } from '../system/system.ts';

const ENDLESS_DB = 200;
/** More separation than this is not heard, so it does not raise the mean. */
export const ENOUGH_DB = 30;
const MEAN_POINTS = 384;

/** R = G′·X·H, 2 × 2, for M × 2 filters. */
export const atEars = (system: System, scene: Scene, filters: TransferMatrix): TransferMatrix =>
  multiply(plant(system, scene, filters.frequencies), filters);

/** The wanted ear over the other in dB, for the worse of the two inputs. */
export function separationOf(ears: TransferMatrix): Float64Array {
  const [leftFromLeft, leftFromRight, rightFromLeft, rightFromRight] = ears.entries;
  const separation = new Float64Array(ears.frequencies.length);
  for (let i = 0; i < separation.length; i++) {
    const left = (powerAt(leftFromLeft, i) + 1e-300) / (powerAt(rightFromLeft, i) + 1e-300);
    const right = (powerAt(rightFromRight, i) + 1e-300) / (powerAt(leftFromRight, i) + 1e-300);
    separation[i] = clamp(powerToDb(left < right ? left : right), -ENDLESS_DB, ENDLESS_DB);
  }
  return separation;
}

/** Separation on a logarithmic axis, capped and averaged in dB. */
export function cappedMean(separationDb: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < separationDb.length; i++) sum += Math.min(separationDb[i], ENOUGH_DB);
  return sum / separationDb.length;
}

/** The ideal filters over the band, kept so that each new scene costs one plant. */
export const bandDrive = memoise((system: System) => drive(system, logAxis(...system.band, MEAN_POINTS)));

export function meanSeparationDb(system: System, scene: Scene, filters = bandDrive(system)): number {
  return inWorkspace(() => cappedMean(separationOf(atEars(system, scene, filters))));
}
