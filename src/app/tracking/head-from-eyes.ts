import {
  add,
  azimuthOf,
  scale,
  subtract,
  fromSpherical,
  type Pose,
  type Vec3,
} from '../../acoustics/geometry.ts';
import { toRadians } from '../../numeric/scalar.ts';

/** An average adult's, in metres. They set the scale of all that the camera measures. */
const EYE_SPACING = 0.063;
const EYES_BEFORE_EARS = 0.08;
/** A browser does not tell a camera's field of view. This is a usual one, across the picture's longer side. */
const FIELD_OF_VIEW = 60;

/**
 * The head's centre and yaw, from a pinhole camera at the origin that faces the listener.
 * The listener's own left and right eyes are [adown, away] in pixels of an unmirrored picture.
 */
export function headFromEyes(left: Vec3, right: Vec3, width: number, height: number): Pose {
  const focal = Math.max(width, height) / 2 / Math.tan(toRadians(FIELD_OF_VIEW / 2));
  const [across, down] = scale(add(left, right), 0.5);
  const ray: Vec3 = [-focal, across - width / 2, height / 2 - down];
  const bearing = azimuthOf(scale(ray, -1));
  // A flat picture widens what lies to its side by 1 / cos(bearing).
  const [wide, tall, deep] = subtract(left, right);
  const flat = Math.hypot(wide * Math.cos(toRadians(bearing)), tall);
  const eyes = scale(ray, EYE_SPACING / Math.hypot(flat, deep));

  // The model sees only the face, and so gives its turn from the line to the camera, not from the camera's axis.
  const turn = azimuthOf([flat, deep, 0]);
  const yaw = bearing + turn;
  return { offset: subtract(eyes, fromSpherical(yaw, 0, EYES_BEFORE_EARS)), yaw };
}
