// A design's room and surfaces: their rules, and what the physics takes of them.
import { length, subtract } from '../acoustics/geometry.ts';
import { byOctave, reflectionOf } from '../acoustics/room/materials.ts';
import { imageCount, isInside, shoeboxOf } from '../acoustics/room/shoebox.ts';
import { heightOver, nearestOn } from '../acoustics/room/surface.ts';
import type { Surroundings } from '../acoustics/room/surroundings.ts';
import { refuse } from '../numeric/input-error.ts';
import { placeLoudspeakers } from './placement.ts';
import type { Design } from './schema.ts';
import type { SurfaceSpec } from './surroundings-fields.ts';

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
