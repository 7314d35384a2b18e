// What is drawn for a design, and how large. No three.js here, so that the element can use it before that loads.
import { add, fromSpherical, length, subtract, type Pose, type Vec3 } from '../../src/acoustics/geometry.ts';
import { cornersOf } from '../../src/acoustics/room/surface.ts';
import { fieldHeadOf } from '../../src/studies/field/field-head.ts';
import { wayEdges } from '../../src/design/edit.ts';
import type { HeadSpec } from '../../src/design/heads/index.ts';
import { placeLoudspeakers, type Placement } from '../../src/design/placement.ts';
import type { Room, SurfaceSpec } from '../../src/design/surroundings-fields.ts';
import type { Design } from '../../src/design/schema.ts';
import type { TrackAzimuths } from '../../src/library/scene-fields.ts';
import { interpolate } from '../../src/numeric/axis.ts';
import { clamp } from '../../src/numeric/scalar.ts';

/** Lengths are in metres. */
export interface Cabinet extends Placement {
  diameter: number;
  dome: boolean;
  width: number;
  height: number;
  depth: number;
  /** Faces straight back, and not towards the seat. */
  ahead: boolean;
  /** Has a stand of its own. */
  standing: boolean;
  /** Drawn this far behind its place, so that a smaller one in the same place shows. */
  setBack: number;
  /** Its stated diameter runs into another's. */
  overlaps: boolean;
}

export interface Layout {
  cabinets: Cabinet[];
  /** Empty for a design that is solved for the origin alone. */
  seats: Pose[];
  room?: Room;
  surfaces: SurfaceSpec[];
  /** The corners of those that do not dwarf the layout. */
  corners: Vec3[];
  bar?: { front: Vec3; width: number; height: number; depth: number };
  /** A continuous layout's track, and the azimuths in degrees between which its left half runs. */
  rail?: { track: TrackAzimuths; radius: number; from: number; to: number };
  /** From the seat to the nearest and the farthest loudspeaker. */
  nearest: number;
  reach: number;
  /** The side of a square of the floor. */
  gridStep: number;
  /** What an overview must show. */
  outline: Vec3[];
}

const DOME_FROM_HZ = 2000;
const LARGEST_DOME = 0.04;
/** A dome's faceplate over the dome itself. */
export const FACEPLATE = 2.5;
const SAME_PLACE = 1e-3;
/** A seat's ring, in half-widths of the head. */
export const SEAT_RADIUS = 1.9;
/** Metres round a seat that an overview shows: enough for its ring and its label. */
const AROUND_SEAT = 0.65;

/** A usual size for a driver that plays from the bottom of its way's band. */
function usualDiameter(design: Design, { role, group }: Placement): number {
  if (role === 'subwoofer') return 0.28;
  if (!design.ways) return 0.1;
  const lowest = wayEdges(design)[group];
  return lowest >= DOME_FROM_HZ ? 0.03 : clamp(0.2 * (120 / lowest) ** 0.3, 0.06, 0.22);
}

const apart = (a: Placement, b: Placement): number => length(subtract(a.position, b.position));

function cabinetOf(design: Design, placement: Placement, all: Placement[]): Cabinet {
  const stated = placement.driver?.diameter;
  const others = all.filter((other) => other !== placement && other.role !== 'subwoofer');
  const free = placement.role === 'subwoofer';
  const onBar = design.mount?.type === 'bar' && !free;
  const usual = usualDiameter(design, placement);
  const dome = (stated ?? usual) <= LARGEST_DOME;
  // A guessed size shrinks to fit, so that only stated sizes can be seen to overlap.
  const gaps = others.map((other) => apart(placement, other)).filter((gap) => gap > SAME_PLACE);
  const guessed = Math.min(
    usual * (dome ? FACEPLATE : 1),
    free ? Infinity : Math.max(0.025, 0.8 * Math.min(...gaps)),
  );
  const diameter = stated ?? guessed;
  const width = diameter * (onBar ? 1 : 1.2);
  return {
    ...placement,
    diameter,
    dome,
    width,
    height: width * (onBar || free ? 1.05 : 1.4),
    depth: width * (onBar ? 0.5 : 0.95),
    ahead: !free && (placement.driver?.aim ?? (onBar ? 'ahead' : 'head')) === 'ahead',
    standing: !onBar && (free || !design.continuous),
    setBack: 0,
    overlaps:
      !free &&
      others.some(
        (other) => apart(placement, other) < ((stated ?? 0) + (other.driver?.diameter ?? 0)) / 2 - 1e-9,
      ),
  };
}

function setBackOf(cabinet: Cabinet, all: Cabinet[]): number {
  const reach = cabinet.role === 'subwoofer' ? cabinet.width : SAME_PLACE;
  const inFront = all.filter((other) => apart(cabinet, other) < reach && other.width < cabinet.width);
  if (cabinet.role === 'subwoofer') return 1.6 * Math.max(0, ...inFront.map(({ depth }) => depth));
  return inFront.length * 0.15 * cabinet.diameter;
}

function barOf({ mount }: Design, cabinets: Cabinet[]): Layout['bar'] {
  if (mount?.type !== 'bar') return undefined;
  const carried = cabinets.filter(({ standing }) => !standing);
  const height = 1.15 * Math.max(...carried.map((cabinet) => cabinet.height));
  const width = 2 * Math.max(...carried.map(({ position, width }) => Math.abs(position[1]) + 0.65 * width));
  const behind = Math.max(0.01, ...carried.map(({ setBack }) => setBack + 0.01));
  return { front: [mount.distance + behind, 0, mount.height], width, height, depth: 0.6 * height };
}

/** The corners of the floor, and those above them at the ears' height, unless they would dwarf the layout. */
function roomOutline({ room }: Design, reach: number): Vec3[] {
  if (!room || Math.max(...room.size) > 6 * reach) return [];
  const [xs, ys, [floor]] = room.listener.map((seat, axis) => [-seat, room.size[axis] - seat]);
  return xs.flatMap((x) => ys.flatMap((y) => [floor, 0].map((z): Vec3 => [x, y, z])));
}

/** A continuous pair stands on `track` where it plays `hertz`. */
export function layoutOf(design: Design, track?: TrackAzimuths, hertz = 0): Layout {
  const placed = placeLoudspeakers(design);
  const radius = design.continuous?.distance;
  const rail =
    track && radius
      ? { track, radius, from: Math.min(...track.azimuths), to: Math.max(...track.azimuths) }
      : undefined;
  if (rail) {
    const azimuth = interpolate(rail.track.frequencies, rail.track.azimuths, hertz);
    [azimuth, -azimuth].forEach(
      (angle, side) => (placed[side] = { ...placed[side], position: fromSpherical(angle, 0, rail.radius) }),
    );
  }
  const cabinets = placed.map((placement) => cabinetOf(design, placement, placed));
  for (const cabinet of cabinets) cabinet.setBack = setBackOf(cabinet, cabinets);
  const bar = barOf(design, cabinets);
  const distances = cabinets.map(({ position }) => length(position));
  const reach = Math.max(...distances);
  const margin = Math.max(...cabinets.map(({ depth }) => depth));
  // The whole arc that a pair can be dragged along is in view, so the picture holds still between drags.
  const arc = bar ? [] : [-90, -60, -30, 0, 30, 60, 90];
  if (cabinets.some(({ role, position }) => role === 'single' && position[0] < -SAME_PLACE))
    arc.push(135, 180, -135);
  const seats = design.seats ?? [];
  const { surfaces = [] } = design;
  const corners = surfaces.flatMap(cornersOf).filter((corner) => length(corner) < 4 * reach);
  const outline = [
    ...corners,
    ...seats.flatMap(({ offset }) =>
      [0, 90, 180, 270].map((azimuth) => add(offset, fromSpherical(azimuth, 0, AROUND_SEAT))),
    ),
    ...arc.map((azimuth) => fromSpherical(azimuth, 0, reach + margin * (azimuth ? 1 : 0.5))),
    ...(bar
      ? [-0.65, 0.65].map((side): Vec3 => [
          bar.front[0] + 2 * bar.depth,
          side * bar.width,
          bar.front[2] + bar.height,
        ])
      : []),
    ...cabinets.flatMap(({ position: [x, y, z], height, depth, setBack }): Vec3[] => [
      [x + depth + setBack, y, z + height / 2],
      [x, y, z - height / 2],
    ]),
    ...roomOutline(design, reach),
    fromSpherical(180, 0, Math.max(0.25, (bar ? 0.15 : 0.38) * reach)),
  ];
  const decade = 10 ** Math.floor(Math.log10(reach / 2.5));
  const gridStep = decade * ([5, 2].find((factor) => factor * decade <= reach / 2.5) ?? 1);
  return {
    cabinets,
    seats,
    room: design.room,
    surfaces,
    corners,
    bar,
    rail,
    nearest: Math.min(...distances),
    reach,
    gridStep,
    outline,
  };
}

/** From the centre of the head to an ear as drawn. */
export function halfWidthOf(spec: HeadSpec): number {
  const head = fieldHeadOf(spec);
  return head.model === 'sphere' ? head.radius : head.earSpacing / 2;
}
