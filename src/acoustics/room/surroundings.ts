// All that reflects around a listener.
import { add, length, subtract, type Vec3 } from '../geometry.ts';
import type { Echo } from './echo.ts';
import { wallEchoes, type Shoebox } from './shoebox.ts';
import { nearestOn, surfaceEcho, type Surface } from './surface.ts';

export interface Surroundings {
  readonly room?: Shoebox;
  /** Each gives one echo of each loudspeaker. They shade nothing, and no sound passes between them and the walls. */
  readonly surfaces: readonly Surface[];
  /** If set, only what arrives within so many seconds of a loudspeaker's direct sound is heard. */
  readonly horizon?: number;
}

/** Without a horizon, the waves from a surface's edges count for this many seconds. Later ones are under −32 dB from 200 Hz. */
const LONGEST_EDGE = 0.1;

export const horizonOf = ({ horizon = LONGEST_EDGE }: Surroundings): number => horizon;

/** The echoes that are worked out one by one. Without a horizon, `reflectionsOf` adds the rest of a room's. */
export function singleEchoes(
  surroundings: Surroundings,
  source: Vec3,
  head: Vec3,
  speedOfSound: number,
): Echo[] {
  const { room, surfaces, horizon } = surroundings;
  return [
    ...surfaces.flatMap((surface) => surfaceEcho(surface, source, head, speedOfSound) ?? []),
    ...(room ? wallEchoes(room, source, head, speedOfSound, horizon) : []),
  ].filter(({ delay }) => delay < horizonOf(surroundings));
}

/** Metres from a point, given from the origin, to the nearest thing that reflects. */
export function distanceToReflectors({ room, surfaces }: Surroundings, point: Vec3): number {
  return Math.min(
    ...(room ? add(room.listener, point).flatMap((at, axis) => [at, room.size[axis] - at]) : []),
    ...surfaces.map((surface) => length(subtract(nearestOn(surface, point), point))),
  );
}
