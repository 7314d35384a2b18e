// A design beside the nearest one that two amplifier channels can drive.
import { activeNeeds, amplifierChannels, passiveSolution } from '../analysis/amplifiers.ts';
import { mainCurves, plotAxis } from '../analysis/curves.ts';
import { meanSeparationDb } from '../analysis/separation.ts';
import type { Design } from '../design/schema.ts';
import { formatDb } from '../numeric/format.ts';
import type { Solution } from '../solve/solution.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import { designFrame } from './design-frame.ts';
import type { Fact, PlotGroup, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, describeExtremes } from './render/readings.ts';

function passiveFacts(solution: Solution, passive: Solution): Fact[] {
  const fact = (label: string, figure: (of: Solution) => number, how: string): Fact => ({
    label,
    value: formatDb(figure(passive)),
    explanation: `${how} Now ${formatDb(figure(solution))}.`,
  });
  return [
    fact('Loss if passive', (of) => worstLoss(of).lossDb, 'Minimum phase; no delay, boost or centre.'),
    fact('Separation if passive', (of) => meanSeparationDb(of, of.seat), 'With the inverse solved again.'),
  ];
}

export function amplifierPlots(design: Design, solution: Solution): PlotGroup {
  const { count, reason } = amplifierChannels(solution.rig);
  const needsMore =
    design.ways !== undefined && (solution.rig.channels > 2 || activeNeeds(solution.rig).length > 0);
  const versions = [
    { label: 'This design', colour: 'accent' as const, of: solution },
    ...(needsMore
      ? [{ label: 'Passive, 2 channels', colour: 'text' as const, of: passiveSolution(solution) }]
      : []),
  ].map(({ of, ...look }) => ({ look, curves: mainCurves(of, of.seat, plotAxis(of)) }));
  const series = versions.map(({ look, curves }): Series => ({
    ...look,
    x: curves.frequencies,
    y: curves.lossDb,
  }));
  const frame = designFrame(design, series[0].x);
  const y = decibelAxis('Loss', [-10, ceilingDb(series, 20, design.band)]);
  return {
    plots: [
      {
        ...frame,
        title: needsMore ? 'Loss on two amplifier channels' : 'Loss',
        explanation: reason,
        summary: describeExtremes({ ...frame, y, series }, 'highest'),
        y,
        series,
      },
    ],
    facts: [
      { label: 'Amplifier channels', value: String(count), explanation: 'As designed.' },
      ...(needsMore ? passiveFacts(solution, passiveSolution(solution)) : []),
    ],
  };
}
