// What reflects around a design: its fields, its rules, and its form for the physics.
import * as z from 'zod';
import { imageCount, isInside, shoeboxOf } from '../acoustics/room/shoebox.ts';
import type { Surroundings } from '../acoustics/room/surroundings.ts';
import { refuse } from '../numeric/input-error.ts';
import { placeLoudspeakers } from './placement.ts';
import { quantity, tripleOf } from './schema-fields.ts';
import type { Design } from './schema.ts';

const room = z.strictObject({
  size: tripleOf('roomSize'),
  listener: tripleOf('roomPosition'),
  t60: quantity('t60').optional(),
  absorption: z
    .strictObject({
      front: quantity('absorption'),
      back: quantity('absorption'),
      left: quantity('absorption'),
      right: quantity('absorption'),
      floor: quantity('absorption'),
      ceiling: quantity('absorption'),
    })
    .optional(),
  invert: z.boolean().default(false),
});

export const surroundingsFields = { room: room.optional() };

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

/** Whether a design has a room or a surface. */
export const hasSurroundings = ({ room }: Pick<Design, 'room'>): boolean => room !== undefined;

/** The design in the open air. */
export const withoutSurroundings = (design: Design): Design =>
  hasSurroundings(design) ? { ...design, room: undefined } : design;

/** The design's room and surfaces as the physics takes them. */
export const surroundingsOf = ({ room, speedOfSound }: Design): Surroundings | undefined =>
  room && { room: shoeboxOf(room, speedOfSound) };
