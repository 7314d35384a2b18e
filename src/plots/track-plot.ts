import type { Track } from '../analysis/track.ts';
import { formatHz, formatLength } from '../numeric/format.ts';
import { frequencyAxis } from './render/axes.ts';
import type { PlotGroup } from './plot.ts';

/** `track` has rising frequencies. */
export function trackPlots({ n, distanceM, points, warnings }: Track): PlotGroup {
  const [first, last] = [points[0], points[points.length - 1]];
  const flat = points.flatMap(({ frequency, panelM }) =>
    panelM === null ? [] : [[frequency, 100 * panelM]],
  );
  const decade = (metres: number, snap: (power: number) => number): number =>
    10 ** snap(Math.log10(100 * Math.max(metres, 1e-4)));
  return {
    plots: [
      {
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
        series: [
          ...(flat.length > 0
            ? [
                {
                  label: 'Flat panel or waveguide',
                  colour: 'accent' as const,
                  x: flat.map(([f]) => f),
                  y: flat.map(([, cm]) => cm),
                },
              ]
            : []),
          {
            label: 'Along an arc',
            colour: 'text',
            dash: 'dashed',
            thin: true,
            x: points.map(({ frequency }) => frequency),
            y: points.map(({ arcM }) => 100 * arcM),
          },
        ],
      },
    ],
    warnings,
  };
}
