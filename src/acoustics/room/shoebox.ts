// A rectangular room as mirror images of a source. Its axes are the head's, from the back right corner of the floor.
import type { Task } from '../../numeric/task.ts';
import { length, type Vec3 } from '../geometry.ts';

export interface RoomSpec {
  size: Vec3;
  /** The seated head. */
  listener: Vec3;
  t60?: number;
  absorption?: Record<'front' | 'back' | 'left' | 'right' | 'floor' | 'ceiling', number>;
}

export interface Shoebox {
  size: Vec3;
  listener: Vec3;
  /** Pressure reflection factors, for each axis at 0 and at its far end. */
  reflection: [near: number, far: number][];
  /** Eyring's reverberation time, in seconds. */
  t60: number;
  /** Images are followed out to this many metres. */
  reach: number;
}

/** Seconds. */
export const LONGEST_DECAY = 3;
/** An image weaker than this, before its distance counts, is left out. */
const NEGLIGIBLE = 1e-5;
const SIXTY_DB = 6 * Math.LN10;

export function shoeboxOf({ size, listener, t60, absorption }: RoomSpec, speedOfSound: number): Shoebox {
  const volume = size[0] * size[1] * size[2];
  const areas = size.map((side) => volume / side);
  const surface = 2 * (areas[0] + areas[1] + areas[2]);
  // Eyring: T60 = 24 ln 10 · V / (−c·S·ln(1 − α)).
  const eyring = (4 * SIXTY_DB * volume) / (speedOfSound * surface);
  if (!absorption) {
    const seconds = t60 ?? 0;
    const factor = Math.exp(-eyring / seconds / 2);
    return {
      size,
      listener,
      reflection: size.map(() => [factor, factor]),
      t60: seconds,
      reach: speedOfSound * seconds,
    };
  }
  const { back, front, right, left, floor, ceiling } = absorption;
  const walls = [
    [back, front],
    [right, left],
    [floor, ceiling],
  ];
  const mean = walls.reduce((sum, [near, far], axis) => sum + (near + far) * areas[axis], 0) / surface;
  const seconds = mean > 0 ? eyring / -Math.log(Math.max(1 - mean, 1e-12)) : Infinity;
  // Sound between two hard walls outlasts the room's mean, and a lone wall's echo must not be cut off.
  const flutter = walls.map(
    ([near, far], axis) => (2 * size[axis] * SIXTY_DB) / Math.abs(Math.log((1 - near) * (1 - far))),
  );
  const reach = Math.max(
    2 * length(size),
    Math.min(Math.max(speedOfSound * seconds, ...flutter), speedOfSound * LONGEST_DECAY),
  );
  const reflection = walls.map(([near, far]): [number, number] => [Math.sqrt(1 - near), Math.sqrt(1 - far)]);
  return { size, listener, reflection, t60: seconds, reach };
}

/** A source's images along one axis. */
interface AxisImage {
  /** From the head. */
  offset: number;
  gain: number;
  /** Walls crossed. An odd count mirrors the source. */
  order: number;
}

function imagesAlong(
  { size, listener, reflection, reach }: Shoebox,
  axis: number,
  source: number,
  head: number,
): AxisImage[] {
  const side = size[axis];
  const inside = listener[axis] + source;
  const [near, far] = reflection[axis];
  const images: AxisImage[] = [];
  const cells = Math.ceil(reach / side) + 1;
  for (let cell = -cells; cell <= cells; cell++) {
    const order = Math.abs(cell);
    const [first, second] = cell > 0 ? [far, near] : [near, far];
    const gain = first ** Math.ceil(order / 2) * second ** Math.floor(order / 2);
    const offset = cell * side + (order % 2 ? side - inside : inside) - listener[axis] - head;
    if (gain >= NEGLIGIBLE && Math.abs(offset) <= reach) images.push({ offset, gain, order });
  }
  return images;
}

/** About how many images one source has. */
export function imageCount(room: Shoebox): number {
  const inBox = [0, 1, 2].reduce((count, axis) => count * imagesAlong(room, axis, 0, 0).length, 1);
  return Math.min(
    inBox,
    ((4 / 3) * Math.PI * room.reach ** 3) / (room.size[0] * room.size[1] * room.size[2]),
  );
}

/** Calls `visit` for each reflection of a source, with its place along each axis. Both points are from the seat. */
export function* forEachImage(
  room: Shoebox,
  source: Vec3,
  head: Vec3,
  visit: (x: AxisImage, y: AxisImage, z: AxisImage, distance: number, gain: number) => void,
): Task<void> {
  const [alongX, alongY, alongZ] = [0, 1, 2].map((axis) => imagesAlong(room, axis, source[axis], head[axis]));
  const limit = room.reach ** 2;
  for (const [i, x] of alongX.entries()) {
    yield i / alongX.length;
    for (const y of alongY) {
      const across = x.offset * x.offset + y.offset * y.offset;
      if (across > limit) continue;
      for (const z of alongZ) {
        const squared = across + z.offset * z.offset;
        const gain = x.gain * y.gain * z.gain;
        if (squared <= limit && gain >= NEGLIGIBLE && x.order + y.order + z.order > 0)
          visit(x, y, z, Math.sqrt(squared), gain);
      }
    }
  }
}

/** Whether a point, given from the seat, lies inside the room. */
export const isInside = ({ size, listener }: Pick<RoomSpec, 'size' | 'listener'>, point: Vec3): boolean =>
  point.every((offset, axis) => listener[axis] + offset >= 0 && listener[axis] + offset <= size[axis]);
