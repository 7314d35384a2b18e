// The curves of several designs, laid over each other.
import type { Column } from '../studies/compare/rows.ts';
import { HEAD_SHIFT } from '../judge/sweet-spot.ts';
import type { Band } from '../numeric/axis.ts';
import { formatLength } from '../numeric/format.ts';
import { COMPARED_DASHES } from './compare-table.ts';
import type { LinePlot, Series } from './plot.ts';
import { conditionAxis, decibelAxis, frequencyAxis } from './render/axes.ts';
import { ceilingDb, extremes, linePlot } from './render/readings.ts';

export function comparePlots(designs: readonly (Column & { name: string })[], band: Band): LinePlot[] {
  const x = frequencyAxis(...band);
  const seriesOf = (curve: keyof Column['curves']): Series[] =>
    designs.flatMap(({ name, frequencies, curves: { [curve]: y } }, i) =>
      y ? [{ label: name, colour: i, dash: COMPARED_DASHES[i], x: frequencies, y }] : [],
    );
  const [losses, conditions] = [seriesOf('lossDb'), seriesOf('condition')];
  const worstCondition = Math.max(...conditions.map((curve) => extremes(curve).highest.y));
  const decades = Math.min(4, Math.max(1, Math.ceil(Math.log10(worstCondition))));
  return [
    linePlot({
      title: 'Dynamic range loss',
      explanation: 'How much louder the drivers must play. Lower is better.',
      x,
      y: decibelAxis('Loss', [-10, ceilingDb(losses, 10)]),
      series: losses,
    }),
    linePlot({
      title: 'Condition number',
      explanation: 'How much a small error can be magnified. Lower is better.',
      x,
      y: conditionAxis(10 ** decades),
      series: conditions,
    }),
    linePlot(
      {
        title: `Separation, head ${formatLength(HEAD_SHIFT)} to the left`,
        explanation: 'What is left when the listener moves. Aim for 15 dB or more.',
        x,
        y: decibelAxis('Separation', [-10, 50]),
        series: seriesOf('movedSeparationDb'),
      },
      'lowest',
    ),
  ].filter(({ series }) => series.length > 0);
}
