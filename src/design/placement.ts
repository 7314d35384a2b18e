import { fromSpherical } from '../acoustics/geometry.ts';
import type { Source } from '../acoustics/plant.ts';
import type { LoudspeakerLabel } from '../rig/rig.ts';
import { positionAt } from './mount.ts';
import type { Design, DriverSpec } from './schema.ts';

/** One loudspeaker of a design, and so one output. */
export interface Placement extends LoudspeakerLabel, Pick<Source, 'name' | 'position'> {
  readonly driver?: DriverSpec;
}

const WAY_NAMES = [
  ['Full range'],
  ['Low', 'High'],
  ['Low', 'Mid', 'High'],
  ['Low', 'Low mid', 'High mid', 'High'],
  ['Low', 'Low mid', 'Mid', 'High mid', 'High'],
  ['Bass', 'Low', 'Low mid', 'Mid', 'High mid', 'High'],
];

export function wayName({ ways = [] }: Design, index: number): string {
  return ways[index].name ?? WAY_NAMES[ways.length - 1][index];
}

const SIDES = [
  ['left', 1],
  ['right', -1],
  ['centre', 0],
] as const;

type Placed = Omit<Placement, 'lowest'>;

function placeWays(design: Design): Placed[] {
  return (design.ways ?? []).flatMap((way, group) => {
    const groupName = wayName(design, group);
    const { driver, range, maxLevelDb } = way;
    return SIDES.slice(0, way.centre ? 3 : 2).map(([role, side]) => {
      const position = positionAt(design.mount, way, (side * way.span) / 2);
      return { name: `${groupName} ${role}`, group, groupName, role, position, driver, range, maxLevelDb };
    });
  });
}

function placeArray({ loudspeakers = [] }: Design): Placed[] {
  return loudspeakers.map(({ azimuth, elevation, distance, name, ...rest }, group) => {
    const groupName = name ?? `Loudspeaker ${group}`;
    const position = fromSpherical(azimuth, elevation, distance);
    return { name: groupName, group, groupName, role: 'single', position, ...rest };
  });
}

/** The continuous pair is listed where it plays its lowest frequencies. */
function placeContinuous({ continuous }: Design): Placed[] {
  if (!continuous) return [];
  return SIDES.slice(0, 2).map(([role, side]) => {
    const position = fromSpherical(90 * side, 0, continuous.distance);
    return { name: `Continuous ${role}`, group: 0, groupName: 'Continuous', role, position };
  });
}

/** Every loudspeaker in output order: way by way from the lowest, as left, right, centre; the subwoofer last. */
export function placeLoudspeakers(design: Design): Placement[] {
  const placed = [...placeWays(design), ...placeArray(design), ...placeContinuous(design)];
  const { bass } = design;
  if (bass?.mode === 'subwoofer') {
    const group = placed[placed.length - 1].group + 1;
    const position = fromSpherical(bass.azimuth, bass.elevation, bass.distance);
    placed.push({ name: 'Subwoofer', group, groupName: 'Subwoofer', role: 'subwoofer', position });
  }
  return placed.map((unit) => ({ ...unit, lowest: unit.range?.[0] ?? unit.driver?.resonance ?? 0 }));
}

/** Metres from side to side between the centres of the outermost drivers, a subwoofer aside. */
export function widthAcross(placed: readonly Placement[]): number {
  const sideways = placed.filter(({ role }) => role !== 'subwoofer').map(({ position }) => position[1]);
  return Math.max(...sideways) - Math.min(...sideways);
}

export const widthOf = (design: Design): number => widthAcross(placeLoudspeakers(design));
