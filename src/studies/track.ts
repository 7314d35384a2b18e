// Where a continuous layout plays each frequency: Takeuchi and Nelson's panel (Fig. 14) and waveguide (Fig. 15).
import { positionAt, widestSpan } from '../design/mount.ts';
import type { Design } from '../design/schema.ts';
import { formatHz } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { toDegrees } from '../numeric/scalar.ts';
import type { Rig } from '../rig/rig.ts';

export interface TrackPoint {
  frequency: number;
  spanDeg: number;
  /** From the middle of a flat panel or straight waveguide at the layout's distance. Null past a span of 170°. */
  panelM: number | null;
  /** From the middle, along one that is bent around the head at that distance. */
  arcM: number;
}

export interface Track {
  n: number;
  distanceM: number;
  points: TrackPoint[];
  warnings: string[];
}

export function trackOf(design: Design, { loudspeakers }: Rig, frequencies: Iterable<number>): Track {
  const { track } = loudspeakers[0];
  if (!design.continuous || !track)
    throw new InputError('only a continuous layout has a track, and this design has fixed loudspeakers.');
  const { n, distance } = design.continuous;
  const panel = { type: 'bar', distance, height: 0 } as const;
  const points = Array.from(frequencies, (frequency) => {
    const [ahead, left] = track(frequency);
    const azimuth = Math.atan2(left, ahead);
    const spanDeg = 2 * toDegrees(azimuth);
    const panelM = spanDeg > widestSpan(panel) ? null : positionAt(panel, {}, spanDeg / 2)[1];
    return { frequency, spanDeg, panelM, arcM: distance * azimuth };
  });
  const stuck = points.filter(({ spanDeg }) => spanDeg > 180 - 1e-6).map(({ frequency }) => frequency);
  const highest = stuck.reduce((a, b) => Math.max(a, b), 0);
  const warnings =
    stuck.length > 0
      ? [`At ${formatHz(highest)} and below no span is wide enough for n = ${n}, so the pair stays at 180°.`]
      : [];
  return { n, distanceM: distance, points, warnings };
}
