// Separation over frequency for one listener, beside stereo's.
import { samePose } from '../acoustics/geometry.ts';
import { mainCurves, plotAxis } from '../analysis/curves.ts';
import type { SolutionInScene } from '../analysis/separation.ts';
import { HEAD_SHIFT, movedScene } from '../analysis/sweet-spot.ts';
import { headName, type HeadSpec } from '../design/heads/index.ts';
import type { Design } from '../design/schema.ts';
import type { Task } from '../numeric/task.ts';
import { separationPlot } from './curve-plots.ts';
import { STEREO } from './design-frame.ts';
import type { LinePlot, Series } from './plot.ts';

const GREY = { colour: 'reference', thin: true } as const;

function* heard([solution, scene]: SolutionInScene, style: Omit<Series, 'x' | 'y'>, shift = 0): Task<Series> {
  const listener = movedScene(scene, 'lateral', shift);
  yield* listener.plantOf(solution.rig).prepare();
  const { frequencies, separationDb } = mainCurves(solution, listener, plotAxis(solution));
  return { ...style, x: frequencies, y: separationDb };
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
