// The handles of loudspeakers that have no span: a subwoofer, those of an array, and the pair of a continuous layout.
import { azimuthOf, length } from '../../src/acoustics/geometry.ts';
import { store } from '../../src/app/state/store.ts';
import { moveLoudspeaker } from '../../src/design/array-edit.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import type { Design } from '../../src/design/schema.ts';
import type { TrackAzimuths } from '../../src/library/scene-fields.ts';
import { indexOfLargest } from '../../src/numeric/axis.ts';
import { formatDegrees, formatHz, formatLength } from '../../src/numeric/format.ts';
import { clamp, round, wrapDegrees } from '../../src/numeric/scalar.ts';
import type { Handle } from './handle.ts';
import type { Cabinet } from './layout.ts';

const NEAREST_DRAG = 0.2;
const STEPS_PER_OCTAVE = 6;

export const draggedDistance = (metres: number): number =>
  round(clamp(metres, NEAREST_DRAG, PARAMETERS.distance.max), 3);

const bodyOf = ({
  name,
  position,
  height,
  group,
}: Cabinet): Pick<Handle, 'kind' | 'name' | 'position' | 'size' | 'group'> => ({
  kind: 'body',
  name,
  position,
  size: height,
  group,
});

/** A loudspeaker that goes anywhere round the seat, and keeps its elevation. */
function freeHandle(
  cabinet: Cabinet,
  id: string,
  move: (draft: Design, azimuth: number, distance: number) => void,
): Handle {
  const { position } = cabinet;
  const [azimuth, distance] = [azimuthOf(position), length(position)];
  const place = (degrees: number, metres: number): void =>
    void store.edit((draft) => move(draft, degrees, draggedDistance(metres)));
  const slant = distance / Math.max(Math.hypot(position[0], position[1]), 0.1 * distance);
  return {
    ...bodyOf(cabinet),
    id,
    readout: `${formatDegrees(azimuth)} · ${formatLength(distance)} away`,
    help: 'Drag, or ← → for direction and ↑ ↓ for distance.',
    clash: cabinet.overlaps ? cabinet.diameter : undefined,
    dragTo: (point) => place(azimuthOf(point), round(slant * Math.hypot(point[0], point[1]), 2)),
    nudge: (left, forward) =>
      place(azimuth + left * PARAMETERS.azimuth.step, distance + forward * PARAMETERS.distance.step),
  };
}

export const subwooferHandle = (cabinet: Cabinet): Handle =>
  freeHandle(cabinet, 'subwoofer', ({ bass }, azimuth, distance) => {
    if (bass?.mode === 'subwoofer')
      Object.assign(bass, { azimuth: round(wrapDegrees(azimuth), 1), distance });
  });

export const arrayHandle = (cabinet: Cabinet): Handle =>
  freeHandle(cabinet, `loudspeaker-${cabinet.group}`, (draft, azimuth, distance) =>
    moveLoudspeaker(draft, cabinet.group, azimuth, distance),
  );

/** The pair stands where it plays the cursor's frequency, so moving it along its track moves the cursor. */
export function trackHandle(cabinet: Cabinet, { frequencies, azimuths }: TrackAzimuths): Handle {
  const { position, role } = cabinet;
  const { cursorHz, design } = store.state;
  const side = role === 'left' ? 1 : -1;
  const hertz = clamp(cursorHz, ...design.band);
  const tune = (to: number): void =>
    store.set({ cursorHz: Number(clamp(to, ...design.band).toPrecision(4)) });
  const pull = (metres: number): void =>
    void store.edit(({ continuous }) => continuous && (continuous.distance = draggedDistance(metres)));
  return {
    ...bodyOf(cabinet),
    id: `track-${role}`,
    readout: `${formatHz(hertz)} · ${formatDegrees(2 * side * azimuthOf(position))} · ${formatLength(length(position))} away`,
    help: 'Drag or ← → for frequency. Alt-drag or ↑ ↓ for distance.',
    dragTo(point, alternate) {
      if (alternate) return pull(round(length(point), 2));
      const wanted = side * azimuthOf(point);
      tune(frequencies[indexOfLargest(azimuths.map((azimuth) => -Math.abs(azimuth - wanted)))]);
    },
    nudge(left, forward) {
      if (left) tune(hertz * 2 ** ((-side * left) / STEPS_PER_OCTAVE));
      else pull(length(position) + forward * PARAMETERS.distance.step);
    },
  };
}
