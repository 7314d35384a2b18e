// A design beside the nearest one that two amplifier channels can drive.
import type { Panel } from '../acoustics/heads/panel.ts';
import { activeNeeds, amplifierChannels, passiveSolution } from '../judge/amplifiers.ts';
import { lossDbOf, plotAxis } from '../judge/curves.ts';
import { separationFor } from '../judge/people/hearing.ts';
import { spreadOf } from '../judge/people/percentiles.ts';
import { bandDrive } from '../judge/separation.ts';
import type { Design } from '../design/schema.ts';
import { applicable, formatDb } from '../numeric/format.ts';
import { inverting, type Solution } from '../solve/solution.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import { designFrame } from './design-frame.ts';
import type { Fact, PlotGroup, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, linePlot } from './render/readings.ts';

/** The headline's figure, which leaves a room out. */
function typicalDb(solution: Solution, { people }: Panel): number {
  const filters = bandDrive(inverting(solution, undefined));
  return spreadOf(people.map(({ head }) => separationFor(solution.rig, filters, head, solution.seat.pose)))
    .p50;
}

function passiveFacts(solution: Solution, passive: Solution, people?: Panel): Fact[] {
  const fact = (label: string, figure: (of: Solution) => number, how: string): Fact => ({
    label,
    value: formatDb(figure(passive)),
    explanation: `${how} Now ${formatDb(figure(solution))}.`,
  });
  return applicable([
    fact('Loss if passive', (of) => worstLoss(of).lossDb, 'Minimum phase; no delay, boost or centre.'),
    people &&
      fact(
        'Separation if passive',
        (of) => typicalDb(of, people),
        `For a typical ${people.source === 'model' ? 'modelled' : 'measured'} person, with the inverse solved again.`,
      ),
  ]);
}

/** A measured plant has no `people`. */
export function amplifierPlots(design: Design, solution: Solution, people?: Panel): PlotGroup {
  const { count, reason } = amplifierChannels(solution.rig);
  const needsMore =
    design.ways !== undefined && (solution.rig.channels > 2 || activeNeeds(solution.rig).length > 0);
  const lossOf = (of: Solution, label: string, colour: Series['colour']): Series => {
    const x = plotAxis(of);
    return { label, colour, x, y: lossDbOf(of, x) };
  };
  const series = [lossOf(solution, 'This design', 'accent')];
  if (needsMore) series.push(lossOf(passiveSolution(solution), 'Passive, 2 channels', 'text'));
  const title = needsMore ? 'Loss on two amplifier channels' : 'Loss';
  const y = decibelAxis('Loss', [-10, ceilingDb(series, 20, design.band)]);
  return {
    plots: [linePlot({ ...designFrame(design, series[0].x), title, explanation: reason, y, series })],
    facts: [
      { label: 'Amplifier channels', value: String(count), explanation: 'As designed.' },
      ...(needsMore ? passiveFacts(solution, passiveSolution(solution), people) : []),
    ],
  };
}
