import { imageCount, isInside, shoeboxOf } from '../acoustics/room/shoebox.ts';
import { InputError } from '../numeric/input-error.ts';
import { placeLoudspeakers } from './placement.ts';
import type { Design } from './schema.ts';

/** Image sources of all loudspeakers and seats together. At the limit, one plant takes about ten seconds. */
const MAX_ECHOES = 30e6;

export function checkRoom(design: Design): void {
  const { room } = design;
  if (!room) return;
  const { size, listener, t60, absorption } = room;
  if ((t60 === undefined) === (absorption === undefined))
    throw new InputError('room: give one of "t60" and "absorption".');
  listener.forEach((position, axis) => {
    if (position > 0 && position < size[axis]) return;
    throw new InputError(
      `room.listener[${axis}]: must lie inside the room, between 0 and ${size[axis]} m, not at ${position} m.`,
    );
  });
  const placed = placeLoudspeakers(design);
  const outside = placed.find(({ position }) => !isInside(room, position));
  if (outside)
    throw new InputError(
      `room: ${outside.name} stands outside it. Move the loudspeaker or the seat, or make the room larger.`,
    );
  const echoes =
    (design.seats?.length ?? 1) * placed.length * imageCount(shoeboxOf(room, design.speedOfSound));
  if (echoes > MAX_ECHOES) {
    throw new InputError(
      `room: it would take ${Math.round(echoes / 1e6)} million echoes to simulate, and the limit is ${MAX_ECHOES / 1e6} million. Give it a shorter T60 or more absorption.`,
    );
  }
}
