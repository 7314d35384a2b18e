import type { Track } from '../studies/track.ts';
import { formatHz, formatLength } from '../numeric/format.ts';
import type { LinePlot, Series } from './plot.ts';
import { frequencyAxis } from './render/axes.ts';

/** `track` has rising frequencies. */
export function trackPlot({ n, distanceM, points, warnings }: Track): LinePlot {
  const [first, last] = [points[0], points[points.length - 1]];
  const curve = (metres: 'panelM' | 'arcM'): Pick<Series, 'x' | 'y'> => {
    const placed = points.filter((point) => point[metres] !== null);
    return {
      x: placed.map(({ frequency }) => frequency),
      y: placed.map((point) => 100 * (point[metres] ?? 0)),
    };
  };
  const series: Series[] = [
    { label: 'Flat panel or waveguide', colour: 'accent', ...curve('panelM') },
    { label: 'Along an arc', colour: 'text', dash: 'dashed', thin: true, ...curve('arcM') },
  ];
  const decade = (metres: number, snap: (power: number) => number): number =>
    10 ** snap(Math.log10(100 * Math.max(metres, 1e-4)));
  return {
    kind: 'line',
    title: 'Position along the panel',
    explanation: `How far to each side of the middle each frequency must sound, for n = ${n} at ${formatLength(distanceM)}.`,
    summary: `Along an arc, the source moves from ${formatLength(first.arcM)} off the middle at ${formatHz(first.frequency)} to ${formatLength(last.arcM)} at ${formatHz(last.frequency)}.`,
    x: frequencyAxis(first.frequency, last.frequency),
    y: {
      label: 'From the middle',
      unit: 'cm',
      scale: 'log',
      range: [decade(last.arcM, Math.floor), decade(2 * first.arcM, Math.ceil)],
    },
    series: series.filter(({ x }) => x.length > 0),
    warnings,
  };
}
