import type { Vec3 } from '../../src/acoustics/geometry.ts';
import type { Points } from '../../src/acoustics/field/spherical-wave.ts';
import type { Spectrum } from '../../src/numeric/spectrum.ts';

/** A field at one point, as [re, im]. It is asked for often enough that the SIMD routines answer. */
export const atPoint = (field: (points: Points) => Spectrum) => (point: Vec3) => {
  const { re, im } = field(point.map((coordinate) => new Float64Array(33).fill(coordinate)) as Points);
  return [re[0], im[0]];
};
