// Judging: what any scene's ears get of filters that stay as they are.
import { atEars, type Scene } from '../acoustics/plant.ts';
import { sharedLogAxis } from '../numeric/axis.ts';
import { clamp, powerToDb } from '../numeric/scalar.ts';
import { vectorised } from '../numeric/simd/vectorised.ts';
import { inWorkspace, temporary } from '../numeric/simd/workspace.ts';
import type { Spectrum } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { checkShape, constantMatrix, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { cancellingDrive, drive } from '../solve/drive.ts';
import { kept, type Solution } from '../solve/solution.ts';

const ENDLESS_DB = 200;
/** More separation than this is not heard, so it does not raise the mean. */
export const ENOUGH_DB = 30;
const LEAST_RATIO = 10 ** (-ENDLESS_DB / 10);
const ENOUGH_RATIO = 10 ** (ENOUGH_DB / 10);
const MEAN_POINTS = 384;

/** The wanted ear's power over the other's, for the worse of the two inputs. */
const writeWorseRatio = vectorised(
  'writeWorseRatio',
  (
    ratio: Float64Array,
    leftFromLeft: Spectrum,
    leftFromRight: Spectrum,
    rightFromLeft: Spectrum,
    rightFromRight: Spectrum,
  ): void => {
    for (let i = 0; i < ratio.length; i++) {
      const left =
        (leftFromLeft.re[i] * leftFromLeft.re[i] + leftFromLeft.im[i] * leftFromLeft.im[i] + 1e-300) /
        (rightFromLeft.re[i] * rightFromLeft.re[i] + rightFromLeft.im[i] * rightFromLeft.im[i] + 1e-300);
      const right =
        (rightFromRight.re[i] * rightFromRight.re[i] + rightFromRight.im[i] * rightFromRight.im[i] + 1e-300) /
        (leftFromRight.re[i] * leftFromRight.re[i] + leftFromRight.im[i] * leftFromRight.im[i] + 1e-300);
      ratio[i] = left < right ? left : right;
    }
  },
);

/** The separation as a ratio of powers, in a temporary array. `ears` is R, 2 × 2. */
export function separationRatios(ears: TransferMatrix): Float64Array {
  checkShape(ears, 2, 2);
  const ratios = temporary(ears.frequencies.length);
  writeWorseRatio(ratios, ears.at(0, 0), ears.at(0, 1), ears.at(1, 0), ears.at(1, 1));
  return ratios;
}

export function ratiosInDb(ratios: Float64Array): Float64Array {
  const db = new Float64Array(ratios.length);
  for (let i = 0; i < db.length; i++) db[i] = clamp(powerToDb(ratios[i]), -ENDLESS_DB, ENDLESS_DB);
  return db;
}

/** The wanted ear over the other in dB, for the worse of the two inputs. `ears` is R, 2 × 2. */
export const separationOf = (ears: TransferMatrix): Float64Array => ratiosInDb(separationRatios(ears));

/** Separation on a logarithmic axis, capped and averaged in dB. */
export function cappedMean(separationDb: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < separationDb.length; i++) sum += Math.min(separationDb[i], ENOUGH_DB);
  return sum / separationDb.length;
}

/** `cappedMean(ratiosInDb(ratios))` but for rounding, with few logarithms: their sum is the logarithm of a product. */
export function cappedMeanOfRatios(ratios: Float64Array): number {
  let shortfallDb = 0;
  let product = 1;
  for (let i = 0; i < ratios.length; i++) {
    if (ratios[i] >= ENOUGH_RATIO) continue;
    product *= Math.max(ratios[i], LEAST_RATIO) / ENOUGH_RATIO;
    // One more factor could take it under the least power that `powerToDb` tells apart.
    if (product < 1e-16) {
      shortfallDb += powerToDb(product);
      product = 1;
    }
  }
  return ENOUGH_DB + (shortfallDb + powerToDb(product)) / ratios.length;
}

/** The frequencies over which separation is averaged. */
export const meanAxis = ({ band }: Solution): Float64Array => sharedLogAxis(band, MEAN_POINTS);

/** Kept so that each new scene costs one plant. */
const cancellingOverBand = kept((solution) =>
  constantMatrix(() => cancellingDrive(solution, meanAxis(solution))),
);

/** The ideal filters over the band. */
export const bandDrive = kept((solution) => {
  const cancelling = cancellingOverBand(solution);
  return solution.problem.response === 'neutral'
    ? constantMatrix(() => drive(solution, cancelling.frequencies))
    : cancelling;
});

/** The mean separation over the band, in dB, of M × 2 filters on a logarithmic axis. */
export const meanSeparationDb = (
  solution: Solution,
  scene: Scene,
  filters = cancellingOverBand(solution),
): number => inWorkspace(() => cappedMeanOfRatios(separationRatios(atEars(solution.rig, scene, filters))));

/** The same for several scenes, on an axis of the caller's own. */
export const meanSeparationsDb = (solution: Solution, scenes: Scene[], frequencies: Float64Array): number[] =>
  inWorkspace(() => {
    const filters = cancellingDrive(solution, frequencies);
    return scenes.map((scene) => meanSeparationDb(solution, scene, filters));
  });

/** `meanSeparationDb` with breaks: in a room, each scene costs a new set of echoes. */
export function* meanSeparationIn(solution: Solution, scene: Scene): Task<number> {
  yield* scene.plantOf(solution.rig).prepare();
  yield;
  return meanSeparationDb(solution, scene);
}

/** Filters, and who hears them. */
export type SolutionInScene = readonly [Solution, Scene];
