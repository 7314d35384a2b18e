// The pressure around the listener while one input plays one frequency, relative to the wanted ear in the seat.
import {
  add,
  fromSpherical,
  seenFrom,
  subtract,
  unit,
  type Pose,
  type Vec3,
} from '../../acoustics/geometry.ts';
import { FreeFieldHead } from '../../acoustics/heads/free-field.ts';
import { atEars, type Scene } from '../../acoustics/plant.ts';
import { modulus, times, type Complex } from '../../numeric/complex.ts';
import { clamp, TAU, toDb } from '../../numeric/scalar.ts';
import { inWorkspace, temporaries } from '../../numeric/simd/workspace.ts';
import { addScaled, temporarySpectrum, type Spectrum } from '../../numeric/spectrum.ts';
import type { Task } from '../../numeric/task.ts';
import { radiators, type Radiator } from '../../rig/radiators.ts';
import { cancellingDrive } from '../../solve/drive.ts';
import type { Solution } from '../../solve/solution.ts';
import type { FieldHead } from './field-head.ts';
import { sphereScattering } from './sphere-scattering.ts';
import { sphericalWave, type Points } from './spherical-wave.ts';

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
/** Metres. A point source has no finite pressure at its own position. */
const SOURCE_CORE = 1e-3;

/** Rows of the disc that are worked out at once. */
const BATCH_ROWS = 8;

type Source = Radiator & { strength: Complex };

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

/** Σ q·e^{−jkR}/R, each source with its driver's gain toward the point. Points are from `origin`. */
function directPressure(sources: Source[], wavenumber: number, points: Points, origin: Vec3): Spectrum {
  const [x, y, z] = points;
  const pressure = temporarySpectrum(x.length);
  for (const { position, strength, ideal, gainToward } of sources) {
    const { wave } = sphericalWave(points, wavenumber, subtract(position, origin), strength, SOURCE_CORE);
    for (let i = 0; !ideal && i < x.length; i++)
      [wave.re[i], wave.im[i]] = times([wave.re[i], wave.im[i]], gainToward(add(origin, [x[i], y[i], z[i]])));
    addScaled(pressure, wave);
  }
  return pressure;
}

/** From the sphere's centre. A point inside takes the place on the surface above it, so that interpolation holds right up to the skin. */
function outsideSphere([x, y, z]: Points, centre: Vec3, radius: number): Points {
  const [armX, armY, armZ] = temporaries(3, x.length);
  for (let i = 0; i < x.length; i++) {
    const a = x[i] - centre[0];
    const b = y[i] - centre[1];
    const c = z[i] - centre[2];
    const distance = Math.sqrt(a * a + b * b + c * c);
    const stretch = distance > 0 ? Math.max(1, radius / distance) : 0;
    armX[i] = distance > 0 ? stretch * a : radius;
    armY[i] = stretch * b;
    armZ[i] = stretch * c;
  }
  return [armX, armY, armZ];
}

function pressureOf(
  sources: Source[],
  wavenumber: number,
  head: FieldHead,
  { offset }: Pose,
): (points: Points) => Spectrum {
  if (head.model === 'free-field') return (points) => directPressure(sources, wavenumber, points, [0, 0, 0]);
  const addScattered = sphereScattering(
    head.radius,
    wavenumber,
    sources.map(({ position, strength, gainToward }) => ({
      position: subtract(position, offset),
      strength: times(strength, gainToward(offset)),
    })),
  );
  return (points) => {
    const outside = outsideSphere(points, offset, head.radius);
    const pressure = directPressure(sources, wavenumber, outside, offset);
    addScattered(outside, pressure);
    return pressure;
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
): { at: (points: Points) => Spectrum; ears: SoundField['ears'] } {
  const { sources, earsDb } = play(solution, scene, request);
  const wavenumber = (TAU * request.frequency) / solution.rig.speedOfSound;
  const positions = earPositions(request.head, scene.pose, sources[0].position);
  return {
    at: pressureOf(sources, wavenumber, request.head, scene.pose),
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
  const cell = (2 * radius) / size;
  const re = new Float32Array(size * size);
  const im = new Float32Array(size * size);
  const fillRows = (from: number, to: number): void => {
    const [x, y, z, cells] = temporaries(4, (to - from) * size);
    let count = 0;
    for (let row = from; row < to; row++) {
      const up = (row + 0.5) * cell - radius;
      for (let column = 0; column < size; column++) {
        const across = (column + 0.5) * cell - radius;
        if (across * across + up * up > (radius + 2 * cell) ** 2) continue;
        x[count] = centre[0] + across;
        y[count] = centre[1] + up;
        cells[count++] = row * size + column;
      }
    }
    const pressure = at([x.subarray(0, count), y.subarray(0, count), z.subarray(0, count).fill(centre[2])]);
    for (let i = 0; i < count; i++) {
      re[cells[i]] = pressure.re[i];
      im[cells[i]] = pressure.im[i];
    }
  };
  for (let row = 0; row < size; row += BATCH_ROWS) {
    inWorkspace(() => fillRows(row, Math.min(size, row + BATCH_ROWS)));
    yield row / size;
  }
  return { frequency, centre, radius, cropped, size, re, im, ears };
}
