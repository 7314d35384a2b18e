// What can be dragged in the scene, and what a drag or an arrow key does to the store.
import { add, azimuthOf, fromSpherical, scale, subtract, type Vec3 } from '../../src/acoustics/geometry.ts';
import { headIsFixed } from '../../src/app/state/seats.ts';
import { store } from '../../src/app/state/store.ts';
import { setSpan } from '../../src/design/edit.ts';
import { DEFAULT_DISTANCE, spacingOf, spanForSpacing } from '../../src/design/mount.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { Design, Way } from '../../src/design/schema.ts';
import { seatIndexOf } from '../../src/design/seat-edit.ts';
import { formatDegrees, formatLength } from '../../src/numeric/format.ts';
import { round, wrapDegrees } from '../../src/numeric/scalar.ts';
import { placeWords, turnWords, type Handle } from './handle.ts';
import type { Cabinet, Layout } from './layout.ts';
import { arrayHandle, draggedDistance, subwooferHandle, trackHandle } from './other-handles.ts';

/** The distance knob sits this far along the line from the seat to its driver. */
const KNOB_ALONG = 0.72;
/** The head stays within this share of the way to the nearest loudspeaker, or these metres past the farthest seat. */
const HEAD_RANGE = 0.6;
const PAST_SEAT = 0.2;

const radiusOf = ([x, y]: Vec3): number => Math.hypot(x, y);
const distanceOf = ({ mount }: Design, way: Way): number =>
  mount?.type === 'bar' ? mount.distance : (way.distance ?? DEFAULT_DISTANCE);

/** A bar moves as a whole, and its drivers keep their places along it. */
function setDistance(group: number, metres: number): void {
  store.edit((draft) => {
    const { mount, ways = [] } = draft;
    if (mount?.type !== 'bar') return void (ways[group].distance = draggedDistance(metres));
    const spacings = ways.map((way) => spacingOf(mount, way, way.span));
    mount.distance = draggedDistance(metres);
    ways.forEach((way, i) => (way.span = round(spanForSpacing(mount, way, spacings[i]), 5)));
  });
}

function wayHandles(design: Design, way: Way, cabinet: Cabinet, selected: boolean): Handle[] {
  const { group, role, position } = cabinet;
  const side = role === 'left' ? 1 : -1;
  const distance = distanceOf(design, way);
  const spacing = formatLength(spacingOf(design.mount, way, way.span));
  const onBar = design.mount?.type === 'bar';
  const readout = [
    role !== 'centre' && `${formatDegrees(way.span)} · ${spacing} apart`,
    `${formatLength(distance)} away`,
    way.elevation && `${formatDegrees(Math.abs(way.elevation))} ${way.elevation > 0 ? 'up' : 'down'}`,
    cabinet.overlaps && 'overlaps another driver',
  ]
    .filter(Boolean)
    .join(' · ');
  const depthOf = (point: Vec3): number => (onBar ? point[0] : radiusOf(point));
  const spread = (span: number): boolean => store.edit((draft) => setSpan(draft, group, round(span, 2)));
  const pull = (point: Vec3, along: number): void =>
    setDistance(group, round((distance * depthOf(point)) / (along * Math.max(depthOf(position), 1e-3)), 2));
  const nudge = (left: number, forward: number): void => {
    if (left && role !== 'centre') spread(way.span + side * left * PARAMETERS.span.step);
    else if (forward) setDistance(group, distance + forward * PARAMETERS.distance.step);
  };
  const driver: Handle = {
    id: `way-${group}-${role}`,
    kind: 'body',
    name: cabinet.name,
    readout,
    help:
      role === 'centre' ? 'Drag or ↑ ↓ for distance.' : 'Drag or ← → for span. Alt-drag or ↑ ↓ for distance.',
    clash: cabinet.overlaps ? cabinet.diameter : undefined,
    position,
    size: cabinet.height,
    group,
    dragTo(point, alternate) {
      if (alternate || role === 'centre') pull(point, 1);
      else if (onBar) spread(2 * side * azimuthOf([position[0], point[1], 0]));
      // Behind the head the azimuth wraps round, and the pair must stay wide open.
      else spread(Math.max(0, 2 * (point[0] < 0 ? Math.abs(azimuthOf(point)) : side * azimuthOf(point))));
    },
    nudge,
  };
  if (!selected || role !== 'left') return [driver];
  const knob: Handle = {
    ...driver,
    id: `way-${group}-distance`,
    kind: 'knob',
    sign: '↕',
    name: `${onBar ? 'Bar' : cabinet.groupName} distance`,
    help: `Drag or ↑ ↓ to bring the ${onBar ? 'bar' : 'pair'} nearer or farther.`,
    position: scale(position, KNOB_ALONG),
    size: 0,
    clash: undefined,
    dragTo: (point) => pull(point, KNOB_ALONG),
  };
  return [driver, knob];
}

function headHandles(layout: Layout, halfWidth: number, arm: number): Handle[] {
  const { design, pose } = store.state;
  const { offset, yaw } = pose;
  const range = Math.max(
    HEAD_RANGE * layout.nearest,
    ...layout.seats.map((seat) => radiusOf(seat.offset) + PAST_SEAT),
  );
  const moveTo = (point: Vec3): void => {
    const [x, y] = scale(point, Math.min(1, range / radiusOf(point)));
    store.set({ pose: { offset: [round(x, 3), round(y, 3), offset[2]], yaw } });
  };
  const turnTo = (degrees: number): void =>
    store.set({ pose: { offset, yaw: round(wrapDegrees(degrees), 1) } });
  const seat = seatIndexOf(design, pose);
  const seated = design.seats ? seat >= 0 && `in seat ${seat + 1}` : radiusOf(offset) === 0 && 'in the seat';
  return [
    {
      id: 'head',
      kind: 'body',
      name: 'Head',
      readout: seated || placeWords(offset) || 'at the origin',
      help: 'Drag or use the arrow keys. The filters stay those of the seat.',
      position: offset,
      size: 2.9 * halfWidth,
      dragTo: moveTo,
      nudge: (left, forward) => moveTo(add(offset, scale([forward, left, 0], PARAMETERS.offset.step))),
    },
    {
      id: 'head-turn',
      kind: 'knob',
      sign: '↔',
      name: 'Head turn',
      readout: turnWords(yaw),
      help: 'Drag or ← → to turn the head.',
      position: add(offset, fromSpherical(yaw, 0, arm)),
      size: 0,
      dragTo: (point) => turnTo(azimuthOf(subtract(point, offset))),
      nudge: (left, forward) => turnTo(yaw + (left + forward) * PARAMETERS.yaw.step),
    },
  ];
}

/** `turnArm` is the distance in metres from the head to the knob that turns it. */
export function handlesOf(layout: Layout, halfWidth: number, turnArm: number): Handle[] {
  const { design, selected } = store.state;
  const drivers = layout.cabinets.flatMap((cabinet) => {
    if (cabinet.role === 'subwoofer') return [subwooferHandle(cabinet)];
    if (cabinet.role === 'single') return [arrayHandle(cabinet)];
    if (layout.rail) return [trackHandle(cabinet, layout.rail.track)];
    const way = design.ways?.[cabinet.group];
    return way ? wayHandles(design, way, cabinet, cabinet.group === selected) : [];
  });
  if (headIsFixed()) return drivers;
  return [...drivers, ...headHandles(layout, halfWidth, turnArm)];
}
