// The fields of a design that describe its room and its surfaces.
import * as z from 'zod';
import { MATERIAL_NAMES, OCTAVES } from '../acoustics/room/materials.ts';
import { WALLS } from '../acoustics/room/shoebox.ts';
import { FACINGS, type Facing } from '../acoustics/room/surface.ts';
import { formatList } from '../numeric/format.ts';
import { nearestName } from './nearest-name.ts';
import { pairOf, quantity, shortText, tripleOf } from './schema-fields.ts';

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
