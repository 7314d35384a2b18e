// A rectangular room as mirror images of a source. Its axes are the head's, from the back right corner of the floor.
import { finish, type Task } from '../../numeric/task.ts';
import { add, length, subtract, type Vec3 } from '../geometry.ts';
import type { Echo } from './echo.ts';
import {
  byOctave,
  isFlat,
  midOf,
  OCTAVES,
  reflectionOf,
  type Absorption,
  type ByOctave,
} from './materials.ts';

/** For each axis, the wall at 0 and the one at its far end. */
export const WALLS = [
  ['back', 'front'],
  ['right', 'left'],
  ['floor', 'ceiling'],
] as const;

export type Wall = (typeof WALLS)[number][number];

export interface RoomSpec {
  size: Vec3;
  /** The seated head. */
  listener: Vec3;
  t60?: number;
  /** For all six walls, or for each. */
  absorption?: Absorption | Record<Wall, Absorption>;
}

export interface Shoebox {
  size: Vec3;
  listener: Vec3;
  /** The share of pressure that each wall reflects, in the order of `WALLS`. */
  walls: ByOctave[][];
  /** The same as one number, for the thousands of echoes that are gathered into impulse responses. */
  reflection: number[][];
  /** Eyring's reverberation time at middle frequencies, in seconds. */
  t60: number;
  /**
   * The same by octave, if any wall differs by octave. Real rooms scatter, so from the third bounce such a room's echoes
   * all die away at these rates: `reflection` gives the slowest.
   */
  decay?: ByOctave;
  /** Images are followed out to this many metres. */
  reach: number;
}

/** Seconds. */
export const LONGEST_DECAY = 3;
/** Up to this many bounces, an echo gets its exact direction, delay and colour. */
export const EXACT_ORDER = 2;
/** An image weaker than this, before its distance counts, is left out. */
const NEGLIGIBLE = 1e-5;
const SIXTY_DB = 6 * Math.LN10;
/** Metres. Beyond this, scattered echoes are thinned to a constant number each second. */
const DENSE_WITHIN = 25;

/** A wall's own absorption. */
export const absorptionAt = (absorption: NonNullable<RoomSpec['absorption']>, wall: Wall): Absorption =>
  typeof absorption === 'object' && wall in absorption
    ? (absorption as Record<Wall, Absorption>)[wall]
    : (absorption as Absorption);

const eachWall = <From, To>(walls: readonly (readonly From[])[], convert: (wall: From) => To): To[][] =>
  walls.map((pair) => pair.map(convert));

export function shoeboxOf({ size, listener, t60 = 0, absorption }: RoomSpec, speedOfSound: number): Shoebox {
  const volume = size[0] * size[1] * size[2];
  const areas = size.map((side) => volume / side);
  const surface = 2 * (areas[0] + areas[1] + areas[2]);
  // Eyring: T60 = 24 ln 10 · V / (−c·S·ln(1 − α)).
  const eyring = (4 * SIXTY_DB * volume) / (speedOfSound * surface);
  const meanReflection = (seconds: number): number => Math.exp(-eyring / seconds / 2);
  if (absorption === undefined) {
    const reflection = eachWall(WALLS, () => meanReflection(t60));
    return {
      size,
      listener,
      walls: eachWall(reflection, byOctave),
      reflection,
      t60,
      reach: speedOfSound * t60,
    };
  }
  const shares = eachWall(WALLS, (wall) => byOctave(absorptionAt(absorption, wall)));
  const decay = OCTAVES.map((_, octave) => {
    const absorbed = shares.reduce(
      (sum, [near, far], axis) => sum + (near[octave] + far[octave]) * areas[axis],
      0,
    );
    return absorbed > 0 ? eyring / -Math.log(Math.max(1 - absorbed / surface, 1e-12)) : Infinity;
  });
  const walls = eachWall(shares, reflectionOf);
  const longest = Math.max(...decay);
  // A lone wall's echo must not be cut off.
  const reachFor = (...metres: number[]): number =>
    Math.max(2 * length(size), Math.min(Math.max(...metres), speedOfSound * LONGEST_DECAY));
  const room = { size, listener, walls, t60: midOf(decay) };
  if (!shares.flat().every(isFlat)) {
    const reflection = eachWall(walls, (wall) => (Math.max(...wall) > 0 ? meanReflection(longest) : 0));
    return { ...room, reflection, decay, reach: reachFor(speedOfSound * longest) };
  }
  // Sound between two hard walls outlasts the room's mean.
  const flutter = shares.map(
    ([[near], [far]], axis) => (2 * size[axis] * SIXTY_DB) / Math.abs(Math.log((1 - near) * (1 - far))),
  );
  const reflection = eachWall(walls, ([share]) => share);
  return { ...room, reflection, reach: reachFor(speedOfSound * longest, ...flutter) };
}

/** A source's images along one axis. */
interface AxisImage {
  /** From the head. */
  offset: number;
  gain: number;
  /** Which copy of the room holds it. Its size is the number of walls crossed, and an odd one mirrors the source. */
  cell: number;
}

/** One reflection of a source, by its place along each axis. */
export type Image = readonly [x: AxisImage, y: AxisImage, z: AxisImage];

export const bouncesOf = ([x, y, z]: Image): number => Math.abs(x.cell) + Math.abs(y.cell) + Math.abs(z.cell);

/** Unfolded, the ray left the real source mirrored along each axis with an odd count of bounces. */
export const departureOf = ([x, y, z]: Image): Vec3 => [
  x.cell % 2 ? x.offset : -x.offset,
  y.cell % 2 ? y.offset : -y.offset,
  z.cell % 2 ? z.offset : -z.offset,
];

/** The pressure that is left after the bounces between two walls that lead to a cell. */
function gainTo(cell: number, near: number, far: number): number {
  const [first, second] = cell > 0 ? [far, near] : [near, far];
  return first ** Math.ceil(Math.abs(cell) / 2) * second ** Math.floor(Math.abs(cell) / 2);
}

function imagesAlong(
  { size, listener, reflection, reach }: Shoebox,
  axis: number,
  source: number,
  head: number,
): AxisImage[] {
  const side = size[axis];
  const inside = listener[axis] + source;
  const images: AxisImage[] = [];
  const cells = Math.ceil(reach / side) + 1;
  for (let cell = -cells; cell <= cells; cell++) {
    const gain = gainTo(cell, reflection[axis][0], reflection[axis][1]);
    const offset = cell * side + (cell % 2 ? side - inside : inside) - listener[axis] - head;
    if (gain >= NEGLIGIBLE && Math.abs(offset) <= reach) images.push({ offset, gain, cell });
  }
  return images;
}

/** About how many images one source has. */
export function imageCount(room: Shoebox): number {
  const { size, reach, decay } = room;
  const inBox = [0, 1, 2].reduce((count, axis) => count * imagesAlong(room, axis, 0, 0).length, 1);
  const thinned = decay && reach > DENSE_WITHIN;
  const filled = thinned
    ? 2 * Math.PI * DENSE_WITHIN ** 2 * (1 + 2 * Math.log(reach / DENSE_WITHIN)) * reach
    : (4 / 3) * Math.PI * reach ** 3;
  return Math.min(inBox, filled / (size[0] * size[1] * size[2]));
}

/** Calls `visit` for each reflection of a source. Both points are from the seat. */
export function* forEachImage(
  room: Shoebox,
  source: Vec3,
  head: Vec3,
  visit: (image: Image, distance: number, gain: number) => void,
): Task<void> {
  const [alongX, alongY, alongZ] = [0, 1, 2].map((axis) => imagesAlong(room, axis, source[axis], head[axis]));
  if (alongZ.length === 0) return;
  const limit = room.reach ** 2;
  for (const [i, x] of alongX.entries()) {
    yield i / alongX.length;
    for (const y of alongY) {
      const across = x.offset * x.offset + y.offset * y.offset;
      if (across > limit) continue;
      // One in `stride` stands for them all, with their energy. Every source and head keeps the same cells, so that
      // loudspeakers which cancel each other still do so in their echoes.
      const far = ((x.cell * room.size[0]) ** 2 + (y.cell * room.size[1]) ** 2) / DENSE_WITHIN ** 2;
      const stride = room.decay ? Math.max(1, Math.floor(far)) : 1;
      const scatter = (Math.imul(x.cell, 73856093) ^ Math.imul(y.cell, 19349663)) >>> 0;
      for (let k = (scatter - alongZ[0].cell) % stride; k < alongZ.length; k += stride) {
        const z = alongZ[k];
        const squared = across + z.offset * z.offset;
        const gain = x.gain * y.gain * z.gain;
        if (squared <= limit && gain >= NEGLIGIBLE && (x.cell || y.cell || z.cell))
          visit([x, y, z], Math.sqrt(squared), gain * Math.sqrt(stride));
      }
    }
  }
}

/**
 * The walls' echoes that come within `horizon` seconds of the direct sound. Without one, those that have a colour of their
 * own, which the gathered echoes cannot give them.
 */
export function wallEchoes(
  room: Shoebox,
  source: Vec3,
  head: Vec3,
  speedOfSound: number,
  horizon?: number,
): Echo[] {
  if (horizon === undefined && !room.decay) return [];
  const direct = length(subtract(source, head));
  const farthest =
    horizon === undefined ? (EXACT_ORDER + 1) * length(room.size) : direct + horizon * speedOfSound;
  const echoes: Echo[] = [];
  const near = { ...room, decay: undefined, reach: Math.min(room.reach, farthest) };
  const collect = (image: Image, distance: number): void => {
    if (horizon === undefined && bouncesOf(image) > EXACT_ORDER) return;
    echoes.push({
      image: add(head, [image[0].offset, image[1].offset, image[2].offset]),
      departure: departureOf(image),
      delay: (distance - direct) / speedOfSound,
      reflection: OCTAVES.map((_, octave) =>
        room.walls.reduce((gain, [a, b], axis) => gain * gainTo(image[axis].cell, a[octave], b[octave]), 1),
      ),
      edges: [],
    });
  };
  finish(forEachImage(near, source, head, collect));
  return echoes;
}

/** Whether a point, given from the seat, lies inside the room. */
export const isInside = ({ size, listener }: Pick<RoomSpec, 'size' | 'listener'>, point: Vec3): boolean =>
  point.every((offset, axis) => listener[axis] + offset >= 0 && listener[axis] + offset <= size[axis]);
