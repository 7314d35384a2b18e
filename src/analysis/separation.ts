// Judging: what any scene's ears get of filters that stay as they are.
import { atEars, type Scene } from '../acoustics/plant.ts';
import { sharedLogAxis } from '../numeric/axis.ts';
import { clamp, powerToDb } from '../numeric/scalar.ts';
import { inWorkspace } from '../numeric/simd/workspace.ts';
import { powerAt } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { checkShape, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import { cancellingDrive, drive } from '../solve/drive.ts';
import { kept, type Solution } from '../solve/solution.ts';

const ENDLESS_DB = 200;
/** More separation than this is not heard, so it does not raise the mean. */
export const ENOUGH_DB = 30;
const MEAN_POINTS = 384;

/** The wanted ear over the other in dB, for the worse of the two inputs. `ears` is R, 2 × 2. */
export function separationOf(ears: TransferMatrix): Float64Array {
  checkShape(ears, 2, 2);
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

/** The frequencies over which separation is averaged. */
export const meanAxis = ({ band }: Solution): Float64Array => sharedLogAxis(band, MEAN_POINTS);

/** Kept so that each new scene costs one plant. */
const cancellingOverBand = kept((solution) => cancellingDrive(solution, meanAxis(solution)));

/** The ideal filters over the band. */
export const bandDrive = kept((solution) => {
  const cancelling = cancellingOverBand(solution);
  return solution.problem.response === 'neutral' ? drive(solution, cancelling.frequencies) : cancelling;
});

/** The mean separation over the band, in dB, of M × 2 filters on a logarithmic axis. */
export const meanSeparationDb = (
  solution: Solution,
  scene: Scene,
  filters = cancellingOverBand(solution),
): number => inWorkspace(() => cappedMean(separationOf(atEars(solution.rig, scene, filters))));

/** The same for several scenes, on an axis of the caller's own. */
export const meanSeparationsDb = (solution: Solution, scenes: Scene[], frequencies: Float64Array): number[] =>
  inWorkspace(() => {
    const filters = cancellingDrive(solution, frequencies);
    return scenes.map((scene) => meanSeparationDb(solution, scene, filters));
  });

/** `meanSeparationDb` with breaks: in a room, each scene costs a new set of echoes. */
export function* meanSeparationIn(solution: Solution, scene: Scene): Task<number> {
  yield* scene.plantOf(solution.rig).prepare();
  yield 1;
  return meanSeparationDb(solution, scene);
}

/** Filters, and who hears them. */
export type SolutionInScene = readonly [Solution, Scene];
