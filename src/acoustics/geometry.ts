// Axes are SOFA's: x to the front, y to the left, z up, in metres from the seated head's centre.
// Azimuth and yaw are positive to the left. Angles are degrees wherever they have a name.
import { clamp, toDegrees, toRadians } from '../numeric/scalar.ts';

export type Vec3 = readonly [x: number, y: number, z: number];

/** Where the head is, from the origin, and how far it is turned. */
export interface Pose {
  offset: Vec3;
  yaw: number;
}

export const SEATED: Pose = { offset: [0, 0, 0], yaw: 0 };

export const samePose = (a: Pose, b: Pose): boolean =>
  a.yaw === b.yaw && a.offset.every((metres, axis) => metres === b.offset[axis]);

export const isSeated = (pose: Pose): boolean => samePose(pose, SEATED);

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, by: number): Vec3 => [a[0] * by, a[1] * by, a[2] * by];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const unit = (a: Vec3): Vec3 => scale(a, 1 / length(a));

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const angleBetween = (a: Vec3, b: Vec3): number =>
  toDegrees(Math.atan2(length(cross(a, b)), dot(a, b)));

export function fromSpherical(azimuth: number, elevation: number, distance: number): Vec3 {
  const across = distance * Math.cos(toRadians(elevation));
  const angle = toRadians(azimuth);
  return [across * Math.cos(angle), across * Math.sin(angle), distance * Math.sin(toRadians(elevation))];
}

export const azimuthOf = (a: Vec3): number => toDegrees(Math.atan2(a[1], a[0]));
export const elevationOf = (a: Vec3): number => toDegrees(Math.asin(clamp(a[2] / length(a), -1, 1)));

/** A point of the room, as the moved and turned head sees it. */
export function seenFrom({ offset, yaw }: Pose, point: Vec3): Vec3 {
  const x = point[0] - offset[0];
  const y = point[1] - offset[1];
  const cos = Math.cos(toRadians(yaw));
  const sin = Math.sin(toRadians(yaw));
  return [x * cos + y * sin, y * cos - x * sin, point[2] - offset[2]];
}
