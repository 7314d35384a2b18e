// Several scenes as one least-squares problem: minimise Σ wₛ‖e^{−jφₛ}·Ĉₛ·H − I‖², where Ĉₛ = Cₛ/rₛ.
// Stacked, that is Â·H ≈ B with the rows √wₛ·e^{−jφₛ}·Ĉₛ in Â, and √wₛ·I in B.
import { length, samePose, subtract, type Pose, type Vec3 } from '../acoustics/geometry.ts';
import { clamp, TAU } from '../numeric/scalar.ts';
import { inWorkspace, lasting, temporaries, temporary } from '../numeric/simd/workspace.ts';
import { addPower, applyPhase, copySpectrum, flatSpectrum, weigh } from '../numeric/spectrum.ts';
import { GeneralSvd } from '../numeric/svd/general.ts';
import { reciprocal, type Svd } from '../numeric/svd/svd.ts';
import { TwoRowSvd } from '../numeric/svd/two-row.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { Routing } from '../rig/routing.ts';
import type { WeightedScene } from './problem.ts';
import { alignHeads, refineHeads, type Part } from './shared-seat.ts';
import type { Solution } from './solution.ts';

/** The work of one frequency grows as the cube of the number of singular values; this much takes some 20 ms. */
const WORK_AT_ONCE = 2 ** 17;

/** Frequencies × scenes × control channels that the workspace holds with room to spare. */
const ENTRIES_AT_ONCE = 2 ** 15;

/** Few enough frequencies to solve at once that they stay in the cache, and that a task can yield often. */
export function frequenciesAtOnce({ rig: { channels }, problem: { scenes } }: Solution): number {
  const byWork = WORK_AT_ONCE / Math.min(channels, 2 * scenes.length) ** 3;
  const bySize = scenes.length > 1 ? ENTRIES_AT_ONCE / (scenes.length * channels) : Infinity;
  return clamp(Math.floor(Math.min(byWork, bySize)), 16, 2048);
}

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
  const radians = temporary(frequencies.length);
  for (let i = 0; i < radians.length; i++)
    radians[i] = (-TAU * frequencies[i] * metres[i]) / (power[i] + 1e-300) / rig.speedOfSound;
  for (const entry of matrix.entries) applyPhase(entry, radians);
}

/** The indices of the scenes at each pose that several heads share. */
function sharedSeats(scenes: readonly WeightedScene[]): number[][] {
  const seats: number[][] = [];
  scenes.forEach(({ scene }, s) => {
    const seat = seats.find(([first]) => samePose(scenes[first].scene.pose, scene.pose));
    if (seat) seat.push(s);
    else seats.push([s]);
  });
  return seats.filter((members) => new Set(members.map((s) => scenes[s].scene.head)).size > 1);
}

function leastSquares(parts: readonly Part[], scale: Float64Array): Svd {
  const { frequencies, columns } = parts[0].plant;
  const rows = new TransferMatrix(frequencies, 2 * parts.length, columns);
  const target = new TransferMatrix(frequencies, 2 * parts.length, 2);
  const gains = temporary(frequencies.length);
  parts.forEach(({ plant, weights }, s) => {
    const roots = target.at(2 * s, 0).re;
    for (let i = 0; i < gains.length; i++) gains[i] = scale[i] * (roots[i] = Math.sqrt(weights[i]));
    target.at(2 * s + 1, 1).re.set(roots);
    plant.entries.forEach((entry, i) => {
      const row = rows.entries[s * plant.entries.length + i];
      copySpectrum(row, entry);
      weigh(row, gains);
    });
  });
  return new GeneralSvd(rows, scale, target);
}

/**
 * The problem on the axis of `routing`. Its `scale` is r(f), for several scenes as a weighted geometric mean.
 * `built` is X as it will really be made, if that differs a little: it is then inverted, and `routing` gives only r.
 */
export function stack(scenes: readonly WeightedScene[], routing: Routing, built = routing): Svd {
  const { frequencies } = routing;
  const composites = scenes.map(({ scene }) => {
    const { matrix, reference } = routing.composite(scene);
    const inverted = built === routing ? matrix : built.composite(scene).matrix;
    removeTravel(routing, scene.pose, inverted);
    return { matrix: inverted, reference };
  });
  if (scenes.length === 1) return new TwoRowSvd(composites[0].matrix, composites[0].reference);

  const logScale = temporary(frequencies.length);
  const parts = composites.map(({ matrix: plant, reference }, s): Part => {
    const { weight } = scenes[s];
    for (let i = 0; i < logScale.length; i++) logScale[i] += weight * Math.log(reference[i]);
    const perReference = reciprocal(reference);
    for (const entry of plant.entries) weigh(entry, perReference);
    return { plant, weights: temporary(frequencies.length).fill(weight) };
  });
  const scale = logScale.map(Math.exp);
  const shared = sharedSeats(scenes).map((members) => members.map((s) => parts[s]));
  if (shared.length > 0) {
    shared.forEach(alignHeads);
    const first = leastSquares(parts, scale).solve(reciprocal);
    for (const heads of shared) refineHeads(heads, first);
  }
  return leastSquares(parts, scale);
}

/** The singular values of the solution's normalised plant, Ĉ. */
export const decompose = ({ rig, problem }: Solution, frequencies: Float64Array): Svd =>
  stack(problem.scenes, new Routing(rig, frequencies));

/** As `decompose`, for a result that a cache holds on to. */
export const keptDecomposition = (solution: Solution, frequencies: Float64Array): Svd =>
  lasting(() => decompose(solution, frequencies));

/** One curve that is read off `decompose`, with no memory left behind. */
export const curveOf = (
  solution: Solution,
  frequencies: Float64Array,
  read: (svd: Svd) => Float64Array,
): Float64Array => inWorkspace(() => read(decompose(solution, frequencies)));
