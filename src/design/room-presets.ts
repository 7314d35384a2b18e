// Rooms to start from, each built round a design's loudspeakers and seats.
import type { Wall } from '../acoustics/room/shoebox.ts';
import { round } from '../numeric/scalar.ts';
import { placeLoudspeakers } from './placement.ts';
import type { Design } from './schema.ts';
import { HARD, type Room } from './surroundings.ts';

export type Absorption = Record<Wall, number>;

/** Metres. */
const CLEARANCE = 0.6;
const EAR_HEIGHT = 1.2;
const EARS_OVER_DESK = 0.4;

export const evenAbsorption = (share: number): Absorption => ({
  front: share,
  back: share,
  left: share,
  right: share,
  floor: share,
  ceiling: share,
});

function boxAround(design: Design, earHeight: number, floorGap: number): Omit<Room, 't60' | 'absorption'> {
  const positions = [
    ...placeLoudspeakers(design).map(({ position }) => position),
    ...(design.seats ?? []).map(({ offset }) => offset),
  ];
  const reach = (axis: number, side: number, least: number, gap = CLEARANCE): number =>
    round(Math.max(least, ...positions.map((position) => side * position[axis] + gap)), 1);
  // The seat is off the middle, where echoes from left and right would arrive together.
  const listener: Room['listener'] = [
    reach(0, -1, 1.5),
    reach(1, -1, 1.7, CLEARANCE + 0.2),
    reach(2, -1, earHeight, floorGap),
  ];
  const side = (axis: number, least: number): number => round(listener[axis] + reach(axis, 1, least), 1);
  return {
    size: [side(0, 1.2), side(1, 1.5), side(2, 1.4)],
    listener,
    invert: design.room?.invert ?? design.loudspeakers !== undefined,
  };
}

/** A small, well-damped room. */
export const roomAround = (design: Design): Room => ({ ...boxAround(design, EAR_HEIGHT, 0.2), t60: 0.2 });

/** One hard surface under the head and the loudspeakers. */
export const justADesk = (design: Design): Room => ({
  ...boxAround(design, EARS_OVER_DESK, 0.1),
  absorption: { ...evenAbsorption(1), floor: HARD },
});

/** One hard wall on the left. */
export const justAWall = (design: Design): Room => ({
  ...boxAround(design, EAR_HEIGHT, 0.2),
  absorption: { ...evenAbsorption(1), left: HARD },
});
