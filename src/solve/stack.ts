// Several scenes as one least-squares problem: minimise Σ wₛ‖e^{−jφₛ}·Ĉₛ·H − I‖², where Ĉₛ = Cₛ/rₛ.
// Stacked, that is Â·H ≈ B with the rows √wₛ·e^{−jφₛ}·Ĉₛ in Â, and √wₛ·I in B.
import { length, subtract, type Pose, type Vec3 } from '../acoustics/geometry.ts';
import { clamp, TAU } from '../numeric/scalar.ts';
import { addPower, addWeighted, applyPhase, copySpectrum, flatSpectrum, weigh } from '../numeric/spectrum.ts';
import { GeneralSvd } from '../numeric/svd/general.ts';
import type { Svd } from '../numeric/svd/svd.ts';
import { TwoRowSvd } from '../numeric/svd/two-row.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { lasting, temporaries, temporary } from '../numeric/simd/workspace.ts';
import { Routing } from '../rig/routing.ts';
import type { WeightedScene } from './problem.ts';
import type { Solution } from './solution.ts';

/** The work of one frequency grows as the cube of the number of singular values; this much takes some 20 ms. */
const WORK_AT_ONCE = 2 ** 17;

/** Few enough frequencies to solve at once that they stay in the cache, and that a task can yield often. */
export const frequenciesAtOnce = ({ rig, problem }: Solution): number =>
  clamp(Math.floor(WORK_AT_ONCE / Math.min(rig.channels, 2 * problem.scenes.length) ** 3), 16, 2048);

/**
 * Takes out φ, the phase of the extra travel to a head away from the origin: nobody hears their own distance.
 * Each loudspeaker's extra travel counts by its share of X's power, so φ is smooth and follows the way that is playing.
 */
function removeTravel(
  { rig, frequencies, responses }: Routing,
  { offset }: Pose,
  matrix: TransferMatrix,
): void {
  if (length(offset) === 0) return;
  const [metres, power] = temporaries(2, frequencies.length);
  const unity = flatSpectrum(frequencies.length, 1);
  rig.loudspeakers.forEach(({ position, track, feed }, m) => {
    if (feed.channel === undefined) return;
    const extra = (from: Vec3): number => length(subtract(from, offset)) - length(from);
    const response = responses[m] ?? unity;
    addPower(power, response, 1);
    if (track) frequencies.forEach((f, i) => (metres[i] += extra(track(f))));
    else addPower(metres, response, extra(position));
  });
  const radians = frequencies.map((f, i) => (-TAU * f * metres[i]) / (power[i] + 1e-300) / rig.speedOfSound);
  for (const entry of matrix.entries) applyPhase(entry, radians);
}

/**
 * The problem on the axis of `routing`. Its `scale` is r(f), for several scenes as a weighted geometric mean.
 * `built` is X as it will really be made, if that differs a little: it is then inverted, and `routing` gives only r.
 */
export function stack(scenes: readonly WeightedScene[], routing: Routing, built = routing): Svd {
  const { frequencies, rig } = routing;
  const parts = scenes.map(({ scene }) => {
    const { matrix, reference } = routing.composite(scene);
    const inverted = built === routing ? matrix : built.composite(scene).matrix;
    removeTravel(routing, scene.pose, inverted);
    return { matrix: inverted, reference };
  });
  if (parts.length === 1) return new TwoRowSvd(parts[0].matrix, parts[0].reference);

  const logScale = temporary(frequencies.length);
  parts.forEach(({ reference }, s) => addWeighted(logScale, reference.map(Math.log), scenes[s].weight));
  const scale = logScale.map(Math.exp);
  const rows = new TransferMatrix(frequencies, 2 * parts.length, rig.channels);
  const target = new TransferMatrix(frequencies, 2 * parts.length, 2);
  parts.forEach(({ matrix, reference }, s) => {
    const root = Math.sqrt(scenes[s].weight);
    const gains = scale.map((common, i) => (root * common) / reference[i]);
    matrix.entries.forEach((entry, i) => {
      weigh(entry, gains);
      copySpectrum(rows.entries[s * matrix.entries.length + i], entry);
    });
    for (const ear of [0, 1]) target.at(2 * s + ear, ear).re.fill(root);
  });
  return new GeneralSvd(rows, scale, target);
}

/** The singular values of the solution's normalised plant, Ĉ. */
export const decompose = ({ rig, problem }: Solution, frequencies: Float64Array): Svd =>
  stack(problem.scenes, new Routing(rig, frequencies));

/** As `decompose`, for a result that a cache holds on to. */
export const keptDecomposition = (solution: Solution, frequencies: Float64Array): Svd =>
  lasting(() => decompose(solution, frequencies));
