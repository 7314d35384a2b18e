// Separation over frequency for one listener, beside stereo's.
import { samePose } from '../acoustics/geometry.ts';
import { mainCurves, plotAxis } from '../judge/curves.ts';
import type { PeopleBands } from '../judge/people/hearing.ts';
import type { SolutionInScene } from '../judge/separation.ts';
import { HEAD_SHIFT, movedScene } from '../judge/sweet-spot.ts';
import { headName, type HeadSpec } from '../design/heads/index.ts';
import { isSolvedFor, listenerName, whereSeated } from '../design/listener.ts';
import type { Design } from '../design/schema.ts';
import { formatLength } from '../numeric/format.ts';
import type { Task } from '../numeric/task.ts';
import { separationPlot } from './curve-plots.ts';
import { STEREO } from './design-frame.ts';
import type { LinePlot, Series } from './plot.ts';

const PANEL_TOP_DB = 40;
const GREY = { colour: 'reference', thin: true } as const;

function* heard([solution, scene]: SolutionInScene, style: Omit<Series, 'x' | 'y'>, shift = 0): Task<Series> {
  const listener = movedScene(scene, 'lateral', shift);
  yield* listener.plantOf(solution.rig).prepare();
  const { frequencies, separationDb } = mainCurves(solution, listener, plotAxis(solution));
  return { ...style, x: frequencies, y: separationDb };
}

/** A panel's spread, for the design and for stereo. */
export interface PanelCurves {
  /** Such as "24 modelled people". */
  name: string;
  own: PeopleBands;
  stereo: PeopleBands;
}

/** The panel leads. One head is drawn behind it, moved if the filters were solved for it where it sits. */
export function* panelPlot(
  design: Design,
  own: SolutionInScene,
  people: PanelCurves,
  listener?: HeadSpec,
): Task<LinePlot> {
  const median = ({ frequencies: x, separationDb }: PeopleBands): Pick<Series, 'x' | 'y'> => ({
    x,
    y: separationDb.p50,
  });
  const matched = isSolvedFor(design, own[1].pose, listener);
  const label = `${listenerName(design, listener)}, ${matched ? `moved ${formatLength(HEAD_SHIFT)} left` : 'as placed'}`;
  const plot = separationPlot(design, [
    { label: 'Typical person', colour: 'accent', ...median(people.own) },
    yield* heard(own, { label, colour: 'text', dash: 'dashed', thin: true }, matched ? HEAD_SHIFT : 0),
    { label: `${STEREO}, typical`, ...GREY, ...median(people.stereo) },
  ]);
  const { frequencies: x, separationDb } = people.own;
  return {
    ...plot,
    explanation: `How much louder each channel is at its own ear, for ${people.name} ${whereSeated(design, own[1].pose)}. Aim for 15 dB.`,
    y: { ...plot.y, range: [plot.y.range[0], PANEL_TOP_DB] },
    spreads: [
      { label: '8 in 10 people', colour: 'accent', x, low: separationDb.p10, high: separationDb.p90 },
    ],
  };
}

/** At a seat an exact inverse has endless separation, so a seated head is shown moved as well. */
export function* listeningPlot(
  design: Design,
  own: SolutionInScene,
  stereo: SolutionInScene,
  listener?: HeadSpec,
): Task<LinePlot> {
  const [{ problem }, { pose, simulated }] = own;
  const who = listener ? `, ${headName(listener)}` : '';
  if (!problem.seats.some((seat) => samePose(seat.pose, pose))) {
    return separationPlot(design, [
      yield* heard(own, { label: `Head as placed${who}`, colour: 'accent' }),
      yield* heard(stereo, { label: STEREO, ...GREY }),
    ]);
  }
  const series = [
    yield* heard(own, { label: `At the seat${who}`, colour: 'text', dash: 'dashed', thin: true }),
  ];
  if (simulated) {
    series.push(
      yield* heard(own, { label: 'Moved 2 cm left', colour: 'accent' }, HEAD_SHIFT),
      yield* heard(stereo, { label: `${STEREO}, moved 2 cm`, ...GREY }, HEAD_SHIFT),
    );
  }
  return separationPlot(design, series);
}
