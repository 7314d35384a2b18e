// What reflects around a design: its fields, its rules, and its form for the physics.
import * as z from 'zod';
import { length, subtract } from '../acoustics/geometry.ts';
import { byOctave, MATERIAL_NAMES, OCTAVES, reflectionOf } from '../acoustics/room/materials.ts';
import { imageCount, isInside, shoeboxOf, WALLS } from '../acoustics/room/shoebox.ts';
import { FACINGS, heightOver, nearestOn, type Facing } from '../acoustics/room/surface.ts';
import type { Surroundings } from '../acoustics/room/surroundings.ts';
import { formatList } from '../numeric/format.ts';
import { refuse } from '../numeric/input-error.ts';
import { nearestName } from './nearest-name.ts';
import { placeLoudspeakers } from './placement.ts';
import { pairOf, quantity, shortText, tripleOf } from './schema-fields.ts';
import type { Design } from './schema.ts';

export const MAX_SURFACES = 16;
/** What a desk or a screen absorbs. */
export const HARD = 0.05;

function whyNoAbsorption(value: unknown): string {
  if (typeof value !== 'string')
    return `must be a number from 0 to 1, a material's name, or ${OCTAVES.length} such numbers for the octaves from 125 Hz to 8 kHz`;
  const meant = nearestName(value, MATERIAL_NAMES);
  return `names no material${meant ? ` (did you mean "${meant}"?)` : ''}; use a number from 0 to 1, or ${formatList(MATERIAL_NAMES, 'or')}`;
}

const absorption = z.union(
  [
    quantity('absorption'),
    // "Ceiling tile" is "ceiling-tile".
    z.preprocess(
      (name) => (typeof name === 'string' ? name.trim().toLowerCase().replace(/[ _]/g, '-') : name),
      z.enum(MATERIAL_NAMES),
    ),
    z.array(quantity('absorption')).length(OCTAVES.length),
  ],
  { error: ({ input }) => whyNoAbsorption(input) },
);

const eachWall = z.strictObject({
  front: absorption,
  back: absorption,
  left: absorption,
  right: absorption,
  floor: absorption,
  ceiling: absorption,
});

function whyNoWalls(value: unknown): string {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return whyNoAbsorption(value);
  const given = new Map(Object.entries(value));
  const wall = WALLS.flat().find((name) => !absorption.safeParse(given.get(name)).success);
  if (wall && given.has(wall)) return `"${wall}" ${whyNoAbsorption(given.get(wall))}`;
  return `${wall ? `"${wall}" is missing; it` : 'it'} takes ${formatList(Object.keys(eachWall.shape))}, and nothing else`;
}

const room = z.strictObject({
  size: tripleOf('roomSize'),
  listener: tripleOf('roomPosition'),
  t60: quantity('t60').optional(),
  absorption: z
    .union([...absorption.options, eachWall], { error: ({ input }) => whyNoWalls(input) })
    .optional(),
  invert: z.boolean().default(false),
});

const surface = z.strictObject({
  name: shortText.optional(),
  centre: tripleOf('surfaceCentre'),
  size: pairOf('surfaceSize'),
  facing: z
    .enum(Object.keys(FACINGS) as Facing[])
    .describe('Where its reflecting side looks: a screen ahead faces back.'),
  absorption: absorption.default(HARD),
});

export const surroundingsFields = {
  room: room.optional(),
  surfaces: z.array(surface).max(MAX_SURFACES).optional(),
};

export type Room = z.output<typeof room>;
export type SurfaceSpec = z.output<typeof surface>;

export const surfaceName = ({ name }: SurfaceSpec, index: number): string =>
  name?.trim() || `Surface ${index + 1}`;

/** Image sources of all loudspeakers and seats together. At the limit, one plant takes about ten seconds. */
const MAX_ECHOES = 30e6;

export function checkSurroundings(design: Design): void {
  const { room } = design;
  if (!room) return;
  const { size, listener, t60, absorption } = room;
  if ((t60 === undefined) === (absorption === undefined))
    refuse('room', 'give one of "t60" and "absorption".');
  listener.forEach((position, axis) => {
    if (position > 0 && position < size[axis]) return;
    refuse(
      `room.listener[${axis}]`,
      `must lie inside the room, between 0 and ${size[axis]} m, not at ${position} m.`,
    );
  });
  const placed = placeLoudspeakers(design);
  const outside = placed.find(({ position }) => !isInside(room, position));
  if (outside)
    refuse(
      'room',
      `${outside.name} stands outside it. Move the loudspeaker or the seat, or make the room larger.`,
    );
  const echoes =
    (design.seats?.length ?? 1) * placed.length * imageCount(shoeboxOf(room, design.speedOfSound));
  if (echoes > MAX_ECHOES) {
    refuse(
      'room',
      `it would take ${Math.round(echoes / 1e6)} million echoes to simulate, and the limit is ${MAX_ECHOES / 1e6} million. Give it a shorter T60 or more absorption.`,
    );
  }
}

/** Metres. */
const TOUCHING = 0.03;

/** Surfaces that stand where they can give no true echo. */
export function surfaceWarnings({ surfaces = [], room, seats }: Design): string[] {
  const head = seats?.[0].offset ?? [0, 0, 0];
  return surfaces.flatMap((own, index) => {
    const name = surfaceName(own, index);
    if (heightOver(own, head) <= 0)
      return `${name} faces ${own.facing}, away from the listener, so it gives no echo. A desk faces up, and a screen ahead faces back.`;
    const under = surfaces.findIndex(
      (other, i) =>
        i < index &&
        other.facing === own.facing &&
        length(subtract(nearestOn(other, own.centre), own.centre)) < TOUCHING,
    );
    if (under >= 0)
      return `${name} lies on ${surfaceName(surfaces[under], under)}, and both echo, since no surface covers another. For a mat, change the material instead.`;
    return room && !isInside(room, nearestOn(own, head))
      ? `${name} lies outside the room, but its echo still counts.`
      : [];
  });
}

/** Whether a design has a room or a surface. */
export const hasSurroundings = ({ room, surfaces = [] }: Pick<Design, 'room' | 'surfaces'>): boolean =>
  room !== undefined || surfaces.length > 0;

/** The design in the open air. */
export const withoutSurroundings = (design: Design): Design =>
  hasSurroundings(design) ? { ...design, room: undefined, surfaces: undefined } : design;

/** The design's room and surfaces as the physics takes them. A surface that absorbs everything is not there. */
export function surroundingsOf(design: Design): Surroundings | undefined {
  const surfaces = (design.surfaces ?? []).flatMap((own, index) =>
    byOctave(own.absorption).every((share) => share === 1)
      ? []
      : { ...own, name: surfaceName(own, index), reflection: reflectionOf(own.absorption) },
  );
  const room = design.room && shoeboxOf(design.room, design.speedOfSound);
  return room || surfaces.length > 0 ? { room, surfaces } : undefined;
}

/** The same place, with filters that leave its echoes alone. */
export const ignoringEchoes = (design: Design): Design =>
  design.room?.invert ? { ...design, room: { ...design.room, invert: false } } : design;
