// Directions as hearing sorts them, in degrees: a lateral angle towards the left ear, and a polar angle round the
// ears' axis, which is 0° in front, 90° above and 180° behind.
import { clamp, toDegrees } from '../../numeric/scalar.ts';
import { fromSpherical, length, type Vec3 } from '../geometry.ts';

/** Of unit length. */
export function fromInteraural(lateral: number, polar: number): Vec3 {
  const [x, z, y] = fromSpherical(polar, lateral, 1);
  return [x, y, z];
}

export const lateralOf = (a: Vec3): number => toDegrees(Math.asin(clamp(a[1] / length(a), -1, 1)));

/** From −90° to 270°. */
export function polarOf([x, , z]: Vec3): number {
  const polar = toDegrees(Math.atan2(z, x));
  return polar < -90 ? polar + 360 : polar;
}
