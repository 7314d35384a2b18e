// A design's seats, and changes to them. Those that take a draft change it in place.
import { add, isSeated, length, samePose, SEATED, subtract } from '../acoustics/geometry.ts';
import type { Pose, Vec3 } from '../acoustics/geometry.ts';
import { indexOfLargest } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import { clamp, round, wrapDegrees } from '../numeric/scalar.ts';
import { MAX_SEATS } from './parameters.ts';
import { placeLoudspeakers } from './placement.ts';
import type { Design, Seat } from './schema.ts';

/** Metres from a new seat to its neighbour: side by side, and row behind row. */
const PITCH = { sideways: 0.7, back: 0.9 };
/** Metres kept from a placed seat to a wall or a loudspeaker, and from a new seat to the others. */
const GAP = { wall: 0.15, loudspeaker: 0.2, seat: 0.5 };

const apart = (a: Vec3, b: Vec3): number => length(subtract(a, b));

const seatAt = ({ offset: [x, y, z], yaw }: Pose): Seat => ({
  offset: [round(x, 3), round(y, 3), round(z, 3)],
  yaw,
  weight: 1,
});

/** The poses that the filters are solved for. Without `seats`, the origin. */
export const seatPoses = ({ seats }: Design): Pose[] =>
  seats?.map(({ offset, yaw }) => ({ offset, yaw })) ?? [SEATED];

/** The index of the seat that this pose is exactly in, or −1. */
export const seatIndexOf = (design: Design, pose: Pose): number =>
  seatPoses(design).findIndex((seat) => samePose(seat, pose));

export const isInSeat = (design: Design, pose: Pose): boolean => seatIndexOf(design, pose) >= 0;

export function nearestSeat(design: Design, { offset }: Pose): Pose {
  const seats = seatPoses(design);
  return seats[indexOfLargest(seats.map((seat) => -apart(seat.offset, offset)))];
}

/** A seated listener stays seated when the design changes: in the same seat, moved, or else in the first. Any other stays put. */
export function carriedPose(before: Design, after: Design, pose: Pose): Pose {
  const index = seatIndexOf(before, pose);
  if (index < 0 || isInSeat(after, pose)) return pose;
  const seats = seatPoses(after);
  return seats[seats.length === before.seats?.length ? index : 0];
}

/** This pose becomes the only seat. */
export function solveFor(draft: Design, pose: Pose): void {
  if (isSeated(pose)) delete draft.seats;
  else draft.seats = [{ offset: [...pose.offset], yaw: pose.yaw, weight: 1 }];
}

function withinWalls({ room }: Design, [x, y, z]: Vec3): Vec3 {
  if (!room) return [x, y, z];
  const within = (metres: number, axis: number): number =>
    clamp(metres, GAP.wall - room.listener[axis], room.size[axis] - room.listener[axis] - GAP.wall);
  return [within(x, 0), within(y, 1), z];
}

const clearsLoudspeakers = (design: Design, offset: Vec3): boolean =>
  placeLoudspeakers(design).every(({ position }) => apart(position, offset) >= GAP.loudspeaker);

/** The first free place in rows of five, from the first seat outwards and then back. */
function freePlace(design: Design): Pose {
  const seats = seatPoses(design);
  for (let row = 0; row < MAX_SEATS; row++) {
    for (const column of [0, 1, -1, 2, -2]) {
      const wanted = add(seats[0].offset, [-row * PITCH.back, column * PITCH.sideways, 0]);
      const offset = withinWalls(design, wanted);
      const free = seats.every((seat) => apart(seat.offset, offset) >= GAP.seat);
      if (free && clearsLoudspeakers(design, offset)) return seatAt({ offset, yaw: 0 });
    }
  }
  throw new InputError('There is no free place for another seat. Move the head to where it should go.');
}

/** The new seat is the last. It goes where the listener is or, if that is a seat already, in a free place. */
export function addSeat(draft: Design, listener: Pose): void {
  const seats = draft.seats ?? [seatAt(SEATED)];
  if (seats.length >= MAX_SEATS) return;
  const { offset, yaw } = isInSeat(draft, listener) ? freePlace(draft) : listener;
  draft.seats = [...seats, { offset: [...offset], yaw, weight: 1 }];
}

/** It stops short of a room's walls, and stays where it is rather than enter a loudspeaker. */
export function moveSeat(draft: Design, index: number, to: Vec3): void {
  const seat = draft.seats?.[index];
  const { offset } = seatAt({ offset: withinWalls(draft, to), yaw: 0 });
  if (seat && clearsLoudspeakers(draft, offset)) seat.offset = offset;
}

export function turnSeat({ seats }: Design, index: number, yaw: number): void {
  if (seats?.[index]) seats[index].yaw = round(wrapDegrees(yaw), 1);
}

/** With no seat left, the filters are solved for the origin again. */
export function removeSeat(draft: Design, index: number): void {
  const left = draft.seats?.toSpliced(index, 1) ?? [];
  if (left.every(isSeated) && left.length <= 1) delete draft.seats;
  else draft.seats = left;
}
