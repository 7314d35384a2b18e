// The pressure of point sources at one frequency, at many points at once.
import { times, type Complex } from '../../numeric/complex.ts';
import { inWorkspace, temporaries } from '../../numeric/simd/workspace.ts';
import { addScaled, temporarySpectrum, type Spectrum } from '../../numeric/spectrum.ts';
import type { Task } from '../../numeric/task.ts';
import { add, subtract, type Vec3 } from '../geometry.ts';
import { sphereScattering } from './sphere-scattering.ts';
import { sphericalWave, type Points } from './spherical-wave.ts';

/** Metres. A point source has no finite pressure at its own position. */
const SOURCE_CORE = 1e-3;
/** Rows of a disc that are worked out at once. */
const BATCH_ROWS = 8;

export interface Source {
  position: Vec3;
  strength: Complex;
  /** Whether `gainToward` is 1 everywhere. */
  ideal: boolean;
  gainToward(point: Vec3): Complex;
}

export type Pressure = (points: Points) => Spectrum;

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

/** In the free field, or around a rigid sphere. */
export function pressureOf(
  sources: Source[],
  wavenumber: number,
  sphere?: { centre: Vec3; radius: number },
): Pressure {
  if (!sphere) return (points) => directPressure(sources, wavenumber, points, [0, 0, 0]);
  const { centre, radius } = sphere;
  const addScattered = sphereScattering(
    radius,
    wavenumber,
    sources.map(({ position, strength, gainToward }) => ({
      position: subtract(position, centre),
      strength: times(strength, gainToward(centre)),
    })),
  );
  return (points) => {
    const outside = outsideSphere(points, centre, radius);
    const pressure = directPressure(sources, wavenumber, outside, centre);
    addScattered(outside, pressure);
    return pressure;
  };
}

/** A level disc, at the centres of size × size cells. Index = y × size + x, both rising. */
export function* overDisc(
  at: Pressure,
  centre: Vec3,
  radius: number,
  size: number,
): Task<{ re: Float32Array; im: Float32Array }> {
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
  return { re, im };
}
