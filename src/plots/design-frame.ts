// What all of a design's plots over frequency have in common.
import { overSixthOctaves, type BandReading } from '../judge/smoothing.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { formatHz } from '../numeric/format.ts';
import type { Axis, LinePlot, Plot, Series } from './plot.ts';
import { frequencyAxis } from './render/axes.ts';

export const STEREO = 'Stereo ±30°';

export const designFrame = (
  { band, crossovers }: Design,
  frequencies: ArrayLike<number>,
): Pick<LinePlot, 'kind' | 'x' | 'markers'> & { band: Axis['range'] } => ({
  kind: 'line',
  x: frequencyAxis(frequencies[0], frequencies[frequencies.length - 1]),
  markers: crossovers.map(({ frequency }) => ({ x: frequency, label: formatHz(frequency) })),
  band,
});

/** The name of each way, or of each loudspeaker of an array, by group. */
export const groupNames = (design: Design): string[] => [
  ...new Map(placeLoudspeakers(design).map(({ group, groupName }) => [group, groupName])).values(),
];

/** How each loudspeaker's curve is drawn, in output order. */
export function outputStyles(design: Design): Omit<Series, 'x' | 'y'>[] {
  return placeLoudspeakers(design).map(({ name, group, role }) => ({
    label: name,
    colour: group,
    dash: role === 'right' ? 'dashed' : role === 'centre' ? 'dotted' : undefined,
    thin: role === 'right' || role === 'centre',
  }));
}

const WORDS: Record<BandReading, string> = { mean: 'Mean', highest: 'Highest', lowest: 'Lowest' };

/** A plot over frequency, made legible if there is a room. Stereo stands in none, and is left alone. */
export function forRoom<Kind extends Plot>(room: object | undefined, plot: Kind, reading: BandReading): Kind {
  if (!room || plot.kind !== 'line' || plot.x.unit !== 'Hz') return plot;
  const smooth = (x: ArrayLike<number>, y: ArrayLike<number>): Float64Array =>
    overSixthOctaves(x, y, reading);
  const changed: Partial<LinePlot> = {
    explanation: `${plot.explanation} ${WORDS[reading]} of each ⅙ octave.`,
    series: plot.series.map((curve) =>
      curve.label.startsWith(STEREO)
        ? { ...curve, label: `${curve.label}, no room` }
        : { ...curve, y: smooth(curve.x, curve.y) },
    ),
    spreads: plot.spreads?.map((area) => ({
      ...area,
      low: smooth(area.x, area.low),
      high: smooth(area.x, area.high),
    })),
  };
  return { ...plot, ...changed };
}
