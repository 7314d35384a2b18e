// Separation over frequency for one listener or a panel, beside stereo's.
import type { Pose } from '../acoustics/geometry.ts';
import type { HeadSpec } from '../design/heads/index.ts';
import { isSolvedFor, listenerName, whereSeated } from '../design/listener.ts';
import type { Design } from '../design/schema.ts';
import { isInSeat } from '../design/seat-edit.ts';
import { hasSurroundings } from '../design/surroundings.ts';
import type { PeopleBands } from '../judge/people/hearing.ts';
import { HEAD_SHIFT } from '../judge/sweet-spot.ts';
import { applicable, formatLength } from '../numeric/format.ts';
import { separationPlot } from './curve-plots.ts';
import { STEREO } from './design-frame.ts';
import type { LinePlot, Series } from './plot.ts';

const PANEL_TOP_DB = 40;
const GREY = { colour: 'reference', thin: true } as const;
const DASHED = { colour: 'text', dash: 'dashed', thin: true } as const;
const SHIFT = formatLength(HEAD_SHIFT);

type Points = Pick<Series, 'x' | 'y'>;

export interface Separations {
  pose: Pose;
  listener?: HeadSpec;
  own: Points;
  /** At a seat an exact inverse has endless separation, so a seated head is also shown `HEAD_SHIFT` to the left. */
  moved?: Points;
  /** Moved if the design's listener is. */
  stereo?: Points;
  /** `name` is such as "30 measured people". */
  people?: { name: string; own: PeopleBands; stereo: PeopleBands };
}

export function listeningPlot(
  { pose, listener, own, moved, stereo, people }: Separations,
  design: Design,
): LinePlot {
  const who = listenerName(design, listener);
  if (!people) {
    const place = `${isInSeat(design, pose) ? 'At the seat' : 'Head as placed'}${listener ? `, ${who}` : ''}`;
    const series = applicable<Series>([
      { label: place, ...(moved ? DASHED : { colour: 'accent' }), ...own },
      moved && { label: `Moved ${SHIFT} left`, colour: 'accent', ...moved },
      stereo && { label: moved ? `${STEREO}, moved ${SHIFT}` : STEREO, ...GREY, ...stereo },
    ]);
    return separationPlot(design, series);
  }
  const { frequencies: x, separationDb } = people.own;
  const plot = separationPlot(design, [
    { label: 'Typical person', colour: 'accent', x, y: separationDb.p50 },
    moved && isSolvedFor(design, pose, listener)
      ? { label: `${who}, moved ${SHIFT} left`, ...DASHED, ...moved }
      : { label: `${who}, as placed`, ...DASHED, ...own },
    { label: `${STEREO}, typical`, ...GREY, x: people.stereo.frequencies, y: people.stereo.separationDb.p50 },
  ]);
  return {
    ...plot,
    explanation: `How much louder each channel is at its own ear, for ${people.name} ${whereSeated(design, pose)}${hasSurroundings(design) ? ', in the first 5 ms' : ''}. Aim for 15 dB.`,
    y: { ...plot.y, range: [plot.y.range[0], PANEL_TOP_DB] },
    spreads: [
      { label: '8 in 10 people', colour: 'accent', x, low: separationDb.p10, high: separationDb.p90 },
    ],
  };
}
