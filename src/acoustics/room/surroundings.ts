// All that reflects around a listener.
import { add, type Vec3 } from '../geometry.ts';
import type { Shoebox } from './shoebox.ts';

export interface Surroundings {
  readonly room?: Shoebox;
}

/** Metres from a point, given from the origin, to the nearest thing that reflects. */
export function distanceToReflectors({ room }: Surroundings, point: Vec3): number {
  return Math.min(
    ...(room ? add(room.listener, point).flatMap((at, axis) => [at, room.size[axis] - at]) : []),
  );
}
