// Rooms and surfaces to start from, each placed round a design's loudspeakers and seats.
import type { Vec3 } from '../acoustics/geometry.ts';
import { round } from '../numeric/scalar.ts';
import { placeLoudspeakers, widthOf } from './placement.ts';
import type { Design } from './schema.ts';
import { HARD, type Room, type SurfaceSpec } from './surroundings-fields.ts';

/** Metres. */
const CLEARANCE = 0.6;
const EAR_HEIGHT = 1.2;
const EARS_OVER_DESK = 0.45;
/** From what a loudspeaker stands on to its drivers. */
const FOOT = 0.07;

/** `least` is the metres ahead of the seat, behind it, and to its left. */
function boxAround(design: Design, least: Vec3 = [1.2, 1.5, 1.5]): Omit<Room, 't60' | 'absorption'> {
  const positions = [
    ...placeLoudspeakers(design).map(({ position }) => position),
    ...(design.seats ?? []).map(({ offset }) => offset),
  ];
  const reach = (axis: number, side: number, metres: number, gap = CLEARANCE): number =>
    round(Math.max(metres, ...positions.map((position) => side * position[axis] + gap)), 1);
  // The seat is off the middle, where echoes from left and right would arrive together.
  const listener: Room['listener'] = [
    reach(0, -1, least[1]),
    reach(1, -1, least[2] + 0.2, CLEARANCE + 0.2),
    reach(2, -1, EAR_HEIGHT, 0.2),
  ];
  const side = (axis: number, metres: number): number => round(listener[axis] + reach(axis, 1, metres), 1);
  return {
    size: [side(0, least[0]), side(1, least[2]), side(2, 1.4)],
    listener,
    invert: design.room?.invert ?? false,
  };
}

/** A small, well-damped room. */
export const roomAround = (design: Design): Room => ({ ...boxAround(design), t60: 0.2 });

/** Carpeted, with a curtain along its left side and panelling behind. */
export const livingRoom = (design: Design): Room => ({
  ...boxAround(design, [3, 2, 2]),
  absorption: {
    front: 'plasterboard',
    back: 'wood',
    left: 'curtain',
    right: 'plasterboard',
    floor: 'carpet',
    ceiling: 'plasterboard',
  },
});

/** One hard wall on the left. */
export const justAWall = (design: Design): Room => ({
  ...boxAround(design),
  absorption: { front: 1, back: 1, left: HARD, right: 1, floor: 1, ceiling: 1 },
});

/** Metres to the loudspeakers' front and under the lowest of them, a subwoofer aside. */
function standOf(design: Design): { ahead: number; under: number } {
  const mains = placeLoudspeakers(design).filter(({ role }) => role !== 'subwoofer');
  return {
    ahead: Math.max(0.5, ...mains.map(({ position }) => position[0])),
    under: Math.min(...mains.map(({ position }) => position[2])) - FOOT,
  };
}

function surface(
  name: string,
  centre: Vec3,
  size: number[],
  absorption: SurfaceSpec['absorption'],
): SurfaceSpec {
  const [x, y, z, a, b] = [...centre, ...size].map((metres) => round(metres, 2));
  return { name, centre: [x, y, z], size: [a, b], facing: 'up', absorption };
}

export const SURFACE_PRESETS = {
  Desk: (design) =>
    surface('Desk', [0.6, 0, Math.min(-EARS_OVER_DESK, standOf(design).under)], [0.7, 1.4], 'wood'),
  'Coffee table': (design) =>
    surface('Coffee table', [Math.max(0.8, standOf(design).ahead / 2), 0, -0.75], [0.6, 1.1], 'wood'),
  // As large as one that is watched from there, just behind the loudspeakers, and over a bar.
  Screen(design) {
    const { ahead, under } = standOf(design);
    const width = 0.35 + 0.35 * ahead;
    const height = (9 / 16) * width;
    const middle = design.mount?.type === 'bar' ? under + 2 * FOOT + height / 2 : 0;
    return { ...surface('Screen', [ahead + 0.08, 0, middle], [width, height], 'glass'), facing: 'back' };
  },
  Shelf(design) {
    const { ahead, under } = standOf(design);
    return surface('Shelf', [ahead + 0.05, 0, Math.min(-FOOT, under)], [0.4, widthOf(design) + 0.3], 'wood');
  },
} satisfies Record<string, (design: Design) => SurfaceSpec>;

export type SurfaceKind = keyof typeof SURFACE_PRESETS;

/** Adds a surface to a draft, under a name that no other has. */
export function addSurface(draft: Design, kind: SurfaceKind): void {
  const surfaces = (draft.surfaces ??= []);
  let name: string = kind;
  for (let count = 2; surfaces.some((other) => other.name === name); count++) name = `${kind} ${count}`;
  surfaces.push({ ...SURFACE_PRESETS[kind](draft), name });
}

export function removeSurface(draft: Design, index: number): void {
  draft.surfaces?.splice(index, 1);
  if (draft.surfaces?.length === 0) delete draft.surfaces;
}
