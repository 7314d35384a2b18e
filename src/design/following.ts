import type { Pose } from '../acoustics/geometry.ts';
import type { Design } from './schema.ts';

/** Why a design's filters cannot follow the head, with the field first. Undefined if they can. */
export function followingObstacle({ head, room, emphasis, continuous }: Design): string | undefined {
  if (head.model === 'measured')
    return 'head: a measured plant holds the head where it was measured, so its filters cannot follow. Choose a simulated head.';
  if (continuous) return 'continuous: this layout has no filters that could follow. Turn it into ways first.';
  if (emphasis?.mode === 'hybrid')
    return 'emphasis: the hybrid cancels its panned sound at one seat, so it cannot follow. The matched and flat emphases can.';
  if (room && room.invert !== false)
    return 'room: filters that undo echoes hold for one place, so they cannot follow. With "invert" off they follow the direct sound.';
  return undefined;
}

export const canFollowDirectSound = (design: Design): boolean =>
  !followingObstacle({ ...design, room: undefined });

/** The design whose filters following gives a head that is still at this pose, inside the limit. */
export const followedTo = (design: Design, { offset: [x, y, z], yaw }: Pose): Design => ({
  ...design,
  seats: [{ offset: [x, y, z], yaw, weight: 1 }],
  room: design.room && { ...design.room, invert: false },
});
