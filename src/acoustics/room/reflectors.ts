// Each wall and surface by itself: its name, the way that its echo takes, and the surroundings without it.
import { length, subtract, type Vec3 } from '../geometry.ts';
import { EARLY_TIME } from './early-scene.ts';
import { WALLS, type Shoebox, type Wall } from './shoebox.ts';
import { axesAlong, nearestOn, pointOfReflection, type Facing, type Surface } from './surface.ts';
import type { Surroundings } from './surroundings.ts';

export const WALL_NAMES: Record<Wall, string> = {
  front: 'Front wall',
  back: 'Back wall',
  left: 'Left wall',
  right: 'Right wall',
  ceiling: 'Ceiling',
  floor: 'Floor',
};

/** Into the room, in the order of `WALLS`. */
const WALL_FACINGS: Facing[][] = [
  ['front', 'back'],
  ['left', 'right'],
  ['up', 'down'],
];

export interface Reflector extends Surface {
  /** The same surroundings, were this one to absorb everything. */
  readonly without: Surroundings;
}

function wallsOf(surroundings: Surroundings, room: Shoebox): Reflector[] {
  const { size, listener, walls, reflection } = room;
  return WALLS.flatMap((pair, axis) =>
    pair.map((wall, end): Reflector => {
      const facing = WALL_FACINGS[axis][end];
      const middle = (along: number): number => (along === axis ? end : 0.5) * size[along] - listener[along];
      const [first, second] = axesAlong(facing);
      const swapped = <Value>(all: Value[][], value: Value): Value[][] =>
        all.with(axis, all[axis].with(end, value));
      const dead = walls[axis][end].map(() => 0);
      return {
        name: WALL_NAMES[wall],
        centre: [middle(0), middle(1), middle(2)],
        size: [size[first], size[second]],
        facing,
        reflection: walls[axis][end],
        without: {
          ...surroundings,
          room: { ...room, walls: swapped(walls, dead), reflection: swapped(reflection, 0) },
        },
      };
    }),
  );
}

/** The surfaces, then those walls that reflect anything. */
export function reflectorsOf(surroundings: Surroundings): Reflector[] {
  const { room, surfaces } = surroundings;
  return [
    ...surfaces.map((own, i) => ({
      ...own,
      without: { ...surroundings, surfaces: surfaces.toSpliced(i, 1) },
    })),
    ...(room ? wallsOf(surroundings, room) : []),
  ].filter(({ reflection }) => reflection.some((share) => share > 0));
}

/** Where a source's early echo leaves a reflector for the head: the point of reflection, or the edge nearest to it. */
export function earlyBounce(
  reflector: Surface,
  source: Vec3,
  head: Vec3,
  speedOfSound: number,
): Vec3 | undefined {
  const point = pointOfReflection(reflector, source, head);
  if (!point) return undefined;
  const detour =
    length(subtract(point, source)) + length(subtract(head, point)) - length(subtract(head, source));
  // An echo a little past the window still rings into it.
  return detour < 1.3 * EARLY_TIME * speedOfSound ? nearestOn(reflector, point) : undefined;
}
