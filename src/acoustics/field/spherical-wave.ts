// A point source's wave, at many points at once.
import type { Vec3 } from '../geometry.ts';
import type { Complex } from '../../numeric/complex.ts';
import { TAU } from '../../numeric/scalar.ts';
import { vectorised } from '../../numeric/simd/vectorised.ts';
import { temporary } from '../../numeric/simd/workspace.ts';
import { applyDelay, temporarySpectrum, type Spectrum } from '../../numeric/spectrum.ts';

/** Many points, as their x, y and z in metres. */
export type Points = [x: Float64Array, y: Float64Array, z: Float64Array];

/** Each point's distance R from a place, but no less than `least`, and q/R. */
const spread = vectorised(
  'spreadFrom',
  (
    wave: Spectrum,
    distance: Float64Array,
    x: Float64Array,
    y: Float64Array,
    z: Float64Array,
    fromX: number,
    fromY: number,
    fromZ: number,
    re: number,
    im: number,
    least: number,
  ): void => {
    for (let i = 0; i < wave.re.length; i++) {
      const exact = Math.sqrt(
        (x[i] - fromX) * (x[i] - fromX) + (y[i] - fromY) * (y[i] - fromY) + (z[i] - fromZ) * (z[i] - fromZ),
      );
      distance[i] = exact > least ? exact : least;
      wave.re[i] = re / distance[i];
      wave.im[i] = im / distance[i];
    }
  },
);

/** q·e^{−jkR}/R at each point, with R held to `core` metres or more. */
export function sphericalWave(
  points: Points,
  wavenumber: number,
  from: Vec3,
  strength: Complex,
  core = 0,
): { wave: Spectrum; distance: Float64Array } {
  const [wave, distance] = [temporarySpectrum(points[0].length), temporary(points[0].length)];
  spread(wave, distance, ...points, ...from, ...strength, core);
  applyDelay(wave, distance, wavenumber / TAU);
  return { wave, distance };
}
