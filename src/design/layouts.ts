// The kinds of layout, and how a design becomes each. Every kind is named after the field that holds it.
import { length } from '../acoustics/geometry.ts';
import { isInside } from '../acoustics/room/shoebox.ts';
import { round } from '../numeric/scalar.ts';
import { ring } from './array-presets.ts';
import { positionAt, DEFAULT_DISTANCE } from './mount.ts';
import { placeLoudspeakers } from './placement.ts';
import { defaultDesign } from './presets.ts';
import { roomAround } from './room-presets.ts';
import type { Design } from './schema.ts';

export type LayoutKind = 'ways' | 'continuous' | 'loudspeakers';

interface Layout {
  name: string;
  /** The fields of a new layout at this distance. */
  start: (distance: number) => Partial<Design>;
}

export const LAYOUTS: Record<LayoutKind, Layout> = {
  ways: {
    name: 'Ways',
    start(distance) {
      const { ways, crossovers } = defaultDesign();
      return { ways: ways?.map((way) => ({ ...way, distance })), crossovers };
    },
  },
  continuous: {
    name: 'Continuous',
    start: (distance) => ({ continuous: { n: 1, distance }, room: undefined }),
  },
  loudspeakers: {
    name: 'Array',
    start: (distance) => ({ loudspeakers: ring([10, -10, 30, -30, 70, -70], distance) }),
  },
};

export const layoutOf = ({ ways, continuous }: Design): LayoutKind =>
  ways ? 'ways' : continuous ? 'continuous' : 'loudspeakers';

function listeningDistance({ mount, ways, continuous, loudspeakers }: Design): number {
  if (ways) return round(length(positionAt(mount, ways[ways.length - 1], 0)), 3);
  return (continuous ?? loudspeakers?.[0])?.distance ?? DEFAULT_DISTANCE;
}

const layoutFieldsOf = ({
  ways,
  crossovers,
  mount,
  continuous,
  loudspeakers,
  emphasis,
}: Design): Partial<Design> => ({ ways, crossovers, mount, continuous, loudspeakers, emphasis });

/**
 * The design with a layout of this kind: that of `earlier`, or else a new one at the same distance.
 * Head, band, inverse and bass stay, and a room if it fits.
 */
export function withLayout(design: Design, kind: LayoutKind, earlier?: Design): Design {
  const { start } = LAYOUTS[kind];
  if (kind === layoutOf(design)) return design;
  const cleared = Object.fromEntries(Object.keys(layoutFieldsOf(design)).map((key) => [key, undefined]));
  const next: Design = { ...design, ...cleared, crossovers: [], ...start(listeningDistance(design)) };
  if (earlier) Object.assign(next, layoutFieldsOf(earlier));
  // A continuous layout had to leave the room out.
  if (earlier && design.continuous) next.room = earlier.room;
  const { room } = next;
  if (!room || placeLoudspeakers(next).every(({ position }) => isInside(room, position))) return next;
  const { size, listener } = roomAround(next);
  return { ...next, room: { ...room, size, listener } };
}
