// What is left of the separation in a room, for the written filters at the seat.
import { EARLY_TIME } from '../analysis/early-separation.ts';
import { cappedMean } from '../analysis/separation.ts';
import { writtenEarlySeparation } from '../analysis/written-figures.ts';
import type { Design } from '../design/schema.ts';
import { formatDb } from '../numeric/format.ts';
import { portion, type Task } from '../numeric/task.ts';
import { prepare } from '../solve/drive.ts';
import { inverting, invertedRoom, type Solution } from '../solve/solution.ts';
import { separationPlot } from './curve-plots.ts';
import type { Fact, PlotGroup, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';

export interface EarlyCurve {
  series: Series;
  fact: Fact;
  /** Whether the design itself is solved this way. */
  own: boolean;
}

/** With the room ignored this needs few echoes; inverted, it needs them all. */
export function* earlyCurve(solution: Solution, inverted: boolean): Task<EarlyCurve> {
  const variant = inverting(solution, inverted ? solution.seat.room : undefined);
  yield* portion(prepare(variant), 0, 0.8);
  const { frequencies, separationDb } = yield* portion(
    writtenEarlySeparation(variant, solution.seat),
    0.8,
    1,
  );
  const own = inverted === (invertedRoom(solution) !== undefined);
  const label = inverted ? 'Room inverted' : 'Room ignored';
  const how = inverted ? `With its echoes, in ${solution.problem.filter.taps} taps.` : 'Solved without it.';
  return {
    own,
    series: { label, colour: inverted ? 'accent' : 'warning', thin: !own, x: frequencies, y: separationDb },
    fact: {
      label,
      value: formatDb(cappedMean(separationDb)),
      explanation: `${own ? 'This design. ' : ''}${how}`,
    },
  };
}

export function earlyPlots(design: Design, curves: EarlyCurve[]): Required<Omit<PlotGroup, 'warnings'>> {
  const ordered = curves.toSorted((a, b) => Number(b.own) - Number(a.own));
  const plot = {
    ...separationPlot(
      design,
      ordered.map(({ series }) => series),
    ),
    title: 'Early separation',
    explanation: `Within ${1000 * EARLY_TIME} ms of the direct sound, on the design’s own head.`,
    y: decibelAxis('Separation', [-10, 40]),
  };
  return { plots: [plot], facts: ordered.map(({ fact }) => fact) };
}
