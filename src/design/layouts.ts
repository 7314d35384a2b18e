// The kinds of layout, and how a design becomes each. Every kind is named after the field that holds it.
import { length } from '../acoustics/geometry.ts';
import { isInside } from '../acoustics/room/shoebox.ts';
import { round } from '../numeric/scalar.ts';
import { ring } from './array-presets.ts';
import { positionAt, DEFAULT_DISTANCE } from './mount.ts';
import { placeLoudspeakers } from './placement.ts';
import { defaultDesign } from './presets.ts';
import type { Design } from './schema.ts';
import { withoutSurroundings } from './surroundings.ts';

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
    start: (distance) => ({ continuous: { n: 1, distance } }),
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

const fitsRoom = (design: Design): boolean =>
  placeLoudspeakers(design).every(({ position }) => !design.room || isInside(design.room, position));

/** Metres. A new layout is brought no nearer than this to make it fit a room. */
const NEAREST = 0.3;

/**
 * The design with a layout of this kind: that of `earlier`, or else a new one at the same distance, or as much nearer as
 * its room demands. All else stays, except that a continuous layout cannot have surroundings.
 */
export function withLayout(design: Design, kind: LayoutKind, earlier?: Design): Design {
  if (kind === layoutOf(design)) return design;
  const rest = kind === 'continuous' ? withoutSurroundings(design) : design;
  if (earlier) return { ...rest, ...layoutFieldsOf(earlier) };
  const cleared = Object.fromEntries(Object.keys(layoutFieldsOf(design)).map((key) => [key, undefined]));
  const at = (distance: number): Design => ({
    ...rest,
    ...cleared,
    crossovers: [],
    ...LAYOUTS[kind].start(distance),
  });
  const wanted = listeningDistance(design);
  for (let distance = wanted; distance >= NEAREST; distance = round(0.9 * distance, 2))
    if (fitsRoom(at(distance))) return at(distance);
  return at(wanted);
}
