// The curves of several designs, laid over each other.
import type { Column } from '../analysis/compare/figures.ts';
import { HEAD_SHIFT } from '../analysis/sweet-spot.ts';
import type { Band } from '../numeric/axis.ts';
import { formatLength } from '../numeric/format.ts';
import { COMPARED_DASHES } from './compare-table.ts';
import type { Axis, LinePlot, Series } from './plot.ts';
import { decibelAxis, frequencyAxis } from './render/axes.ts';
import { ceilingDb, describeExtremes, extremes } from './render/readings.ts';

export function comparePlots(designs: readonly (Column & { name: string })[], band: Band): LinePlot[] {
  const x = frequencyAxis(...band);
  const seriesOf = (curve: keyof Column['curves']): Series[] =>
    designs.flatMap(({ name, frequencies, curves: { [curve]: y } }, i) =>
      y ? [{ label: name, colour: i, dash: COMPARED_DASHES[i], x: frequencies, y }] : [],
    );
  const plot = (
    title: string,
    explanation: string,
    y: Axis,
    series: Series[],
    worst: 'lowest' | 'highest',
  ): LinePlot => ({
    kind: 'line',
    title,
    explanation,
    summary: describeExtremes({ x, y, series }, worst),
    x,
    y,
    series,
  });
  const [losses, conditions] = [seriesOf('lossDb'), seriesOf('condition')];
  const worstCondition = Math.max(...conditions.map((curve) => extremes(curve).highest.y));
  const decades = Math.min(4, Math.max(1, Math.ceil(Math.log10(worstCondition))));
  return [
    plot(
      'Dynamic range loss',
      'How much louder the drivers must play. Lower is better.',
      decibelAxis('Loss', [-10, ceilingDb(losses, 10)]),
      losses,
      'highest',
    ),
    plot(
      'Condition number',
      'How much a small error can be magnified. Lower is better.',
      { label: 'Condition number', unit: '', scale: 'log', range: [1, 10 ** decades] },
      conditions,
      'highest',
    ),
    plot(
      `Separation, head ${formatLength(HEAD_SHIFT)} to the left`,
      'What is left when the listener moves. Aim for 15 dB or more.',
      decibelAxis('Separation', [-10, 50]),
      seriesOf('movedSeparationDb'),
      'lowest',
    ),
  ].filter(({ series }) => series.length > 0);
}
