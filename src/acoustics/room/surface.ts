// A desk, a table or a screen: a rectangle that reflects on one side.
import { add, length, scale, subtract, type Vec3 } from '../geometry.ts';
import type { Echo, Edge } from './echo.ts';
import type { ByOctave } from './materials.ts';

/** The axis along which the side that reflects looks, and which way. */
export const FACINGS = {
  up: { axis: 2, sign: 1 },
  down: { axis: 2, sign: -1 },
  front: { axis: 0, sign: 1 },
  back: { axis: 0, sign: -1 },
  left: { axis: 1, sign: 1 },
  right: { axis: 1, sign: -1 },
} as const;

export type Facing = keyof typeof FACINGS;

export interface Rectangle {
  /** From the origin. */
  readonly centre: Vec3;
  /** Metres along `axesAlong(facing)`. */
  readonly size: readonly [number, number];
  readonly facing: Facing;
}

export interface Surface extends Rectangle {
  readonly name: string;
  /** The share of pressure that an endless one would reflect. */
  readonly reflection: ByOctave;
}

/** The two axes that lie in a surface, in the order x, y, z. */
export const axesAlong = (facing: Facing): number[] =>
  [0, 1, 2].filter((axis) => axis !== FACINGS[facing].axis);

const withPart = (vector: Vec3, axis: number, value: number): Vec3 => [
  axis === 0 ? value : vector[0],
  axis === 1 ? value : vector[1],
  axis === 2 ? value : vector[2],
];

/** Low and low, low and high, high and low, high and high, along its two axes. */
export function cornersOf({ centre, size, facing }: Rectangle): Vec3[] {
  const ends = (point: Vec3, side: number): Vec3[] => {
    const axis = axesAlong(facing)[side];
    return [-0.5, 0.5].map((share) => withPart(point, axis, point[axis] + share * size[side]));
  };
  return ends(centre, 0).flatMap((end) => ends(end, 1));
}

/** Metres from its plane to a point; negative behind it. */
export function heightOver({ centre, facing }: Rectangle, point: Vec3): number {
  const { axis, sign } = FACINGS[facing];
  return sign * (point[axis] - centre[axis]);
}

/** Its nearest point to another. */
export function nearestOn({ centre, size, facing }: Rectangle, point: Vec3): Vec3 {
  return axesAlong(facing).reduce((nearest, axis, side) => {
    const away = point[axis] - centre[axis];
    return withPart(nearest, axis, centre[axis] + Math.sign(away) * Math.min(Math.abs(away), size[side] / 2));
  }, centre);
}

/** Where a mirror in its plane would reflect, on the rectangle or off it. Undefined if either end is behind it. */
export function pointOfReflection(surface: Rectangle, source: Vec3, head: Vec3): Vec3 | undefined {
  const [from, to] = [heightOver(surface, source), heightOver(surface, head)];
  if (!(from > 0 && to > 0)) return undefined;
  const { axis } = FACINGS[surface.facing];
  return withPart(add(source, scale(subtract(head, source), from / (from + to))), axis, surface.centre[axis]);
}

/** By Fresnel's approximation of Kirchhoff's integral, which holds when the point of reflection is off the surface too. */
export function surfaceEcho(
  surface: Surface,
  source: Vec3,
  head: Vec3,
  speedOfSound: number,
): Echo | undefined {
  const point = pointOfReflection(surface, source, head);
  if (!point) return undefined;
  const { centre, size, facing, reflection } = surface;
  const { axis: normal } = FACINGS[facing];
  const [departure, arrival] = [subtract(point, source), subtract(head, point)];
  const [first, second] = [length(departure), length(arrival)];
  const effective = (first * second) / (first + second);
  return {
    image: withPart(source, normal, 2 * centre[normal] - source[normal]),
    departure,
    delay: (first + second - length(subtract(head, source))) / speedOfSound,
    reflection,
    edges: axesAlong(facing).map((axis, side) => {
      const sineSquared = 1 - (arrival[axis] / second) ** 2;
      const edge = (x: number): Edge => (x * Math.abs(x) * sineSquared) / (2 * speedOfSound * effective);
      const middle = centre[axis] - point[axis];
      return [edge(middle - size[side] / 2), edge(middle + size[side] / 2)];
    }),
  };
}
