// The pressure around the listener while one input plays one frequency, relative to the wanted ear in the seat.
import { add, fromSpherical, seenFrom, unit, type Pose, type Vec3 } from '../../acoustics/geometry.ts';
import { overDisc, pressureOf, type Pressure, type Source } from '../../acoustics/field/pressure.ts';
import { FreeFieldHead } from '../../acoustics/heads/free-field.ts';
import { atEars, type Scene } from '../../acoustics/plant.ts';
import { modulus, times } from '../../numeric/complex.ts';
import { clamp, TAU, toDb } from '../../numeric/scalar.ts';
import type { Task } from '../../numeric/task.ts';
import { radiators } from '../../rig/radiators.ts';
import { cancellingDrive } from '../../solve/drive.ts';
import type { Solution } from '../../solve/solution.ts';
import type { FieldHead } from './field-head.ts';

export interface FieldRequest {
  frequency: number;
  /** 0 for the left input, 1 for the right. */
  input: number;
  /** The model of the scene's head. */
  head: FieldHead;
}

/** A disc of the ear plane, sampled at the centres of size × size cells. Index = y × size + x, both rising. */
export interface SoundField {
  frequency: number;
  centre: Vec3;
  radius: number;
  /** True if the disc is smaller than was asked for, so that the waves stay resolved. */
  cropped: boolean;
  size: number;
  re: Float32Array;
  im: Float32Array;
  /** Left, then right: where the model listens, and what it hears there. */
  ears: { position: Vec3; levelDb: number }[];
}

const SAMPLES_PER_WAVELENGTH = 8;
const SIZES = { least: 208, most: 320 };
/** A loudspeaker this far below the loudest is left out. */
const NEGLIGIBLE = 1e-6;

function play(
  solution: Solution,
  scene: Scene,
  { frequency, input }: FieldRequest,
): { sources: Source[]; earsDb: number[] } {
  const axis = Float64Array.of(frequency);
  const signals = cancellingDrive(solution, axis);
  const heardIn = (where: Scene, ear: number): number =>
    modulus(atEars(solution.rig, where, signals).valueAt(ear, input));
  const gain = 1 / Math.max(heardIn(solution.seat, input), 1e-12);
  const sources = radiators(solution.rig, frequency)
    .map((radiator, m) => ({ ...radiator, strength: times(signals.valueAt(m, input), [gain, 0]) }))
    .sort((a, b) => modulus(b.strength) - modulus(a.strength));
  return {
    sources: sources.filter(({ strength }) => modulus(strength) >= NEGLIGIBLE * modulus(sources[0].strength)),
    earsDb: [0, 1].map((ear) => toDb(gain * heardIn(scene, ear))),
  };
}

/** Under the span correction each loudspeaker sees its own ear spacing; this is the one that `source` sees. */
function earPositions(head: FieldHead, pose: Pose, source: Vec3): Vec3[] {
  const lateral = Math.asin(clamp(unit(seenFrom(pose, source))[1], -1, 1));
  const half =
    head.model === 'sphere'
      ? head.radius
      : new FreeFieldHead(head.earSpacing, head.spanCorrection).spacingAt(lateral) / 2;
  return [90, -90].map((side) => add(pose.offset, fromSpherical(pose.yaw + side, 0, half)));
}

/** The pressure as a function of points: the plain field for a free-field head, with scattering for a sphere. */
export function pressureAround(
  solution: Solution,
  scene: Scene,
  request: FieldRequest,
): { at: Pressure; ears: SoundField['ears'] } {
  const { sources, earsDb } = play(solution, scene, request);
  const wavenumber = (TAU * request.frequency) / solution.rig.speedOfSound;
  const { head } = request;
  const sphere = head.model === 'sphere' ? { centre: scene.pose.offset, radius: head.radius } : undefined;
  const positions = earPositions(head, scene.pose, sources[0].position);
  return {
    at: pressureOf(sources, wavenumber, sphere),
    ears: positions.map((position, ear) => ({ position, levelDb: earsDb[ear] })),
  };
}

/** Samples the disc asked for. If its waves are too short for that, a smaller disc around the head. */
export function* soundField(
  solution: Solution,
  scene: Scene,
  request: FieldRequest,
  wanted: { centre: Vec3; radius: number },
): Task<SoundField> {
  const { frequency } = request;
  const { at, ears } = pressureAround(solution, scene, request);
  const coarsest = solution.rig.speedOfSound / frequency / SAMPLES_PER_WAVELENGTH;
  const needed = Math.ceil((2 * wanted.radius) / coarsest);
  const cropped = needed > SIZES.most;
  const size = cropped ? SIZES.most : Math.max(SIZES.least, needed);
  const { centre, radius } = cropped ? { centre: scene.pose.offset, radius: (size * coarsest) / 2 } : wanted;
  return { frequency, centre, radius, cropped, size, ears, ...(yield* overDisc(at, centre, radius, size)) };
}
