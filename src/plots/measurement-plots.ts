// A measured plant beside what the design predicts.
import type { MeasuredScene } from '../acoustics/measured-scene.ts';
import { plantMatrix } from '../acoustics/plant.ts';
import type { EarlySeparation } from '../judge/early-separation.ts';
import { overSixthOctaves } from '../judge/smoothing.ts';
import type { Design } from '../design/schema.ts';
import { largest, logAxis } from '../numeric/axis.ts';
import { powerToDb } from '../numeric/scalar.ts';
import { powerAt } from '../numeric/spectrum.ts';
import type { Solution } from '../solve/solution.ts';
import { separationPlot } from './curve-plots.ts';
import { designFrame, outputStyles } from './design-frame.ts';
import type { LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { linePlot } from './render/readings.ts';

const POINTS = 1024;
/** An exact inverse predicts endless separation, which would leave the plot. */
const CAP_DB = 50;
const FLOOR_POWER = 1e-20;

const axisOf = ({ band }: Solution, { filters }: MeasuredScene): Float64Array =>
  logAxis(20, Math.max(band[1], Math.min(20_000, 0.45 * filters.sampleRate)), POINTS);

/** The written filters on the measured plant, over the same on the design's own simulated head. */
export function measuredSeparationPlot(
  design: Design,
  measured: EarlySeparation,
  predicted?: EarlySeparation,
): LinePlot {
  const curveOf = ({ frequencies, separationDb }: EarlySeparation): Pick<Series, 'x' | 'y'> => ({
    x: frequencies,
    y: separationDb.map((db) => Math.min(db, CAP_DB)),
  });
  const series: Series[] = [{ label: 'Measured', colour: 'accent', ...curveOf(measured) }];
  if (predicted)
    series.push({ label: 'Predicted', colour: 'reference', dash: 'dashed', ...curveOf(predicted) });
  return {
    ...separationPlot(design, series),
    title: 'Early separation',
    explanation:
      'Each channel at its own ear over the other, within 5 ms and in ⅓ octaves. Aim for 15 dB or more.',
  };
}

/** Each loudspeaker at the ear on its own side. */
export function measuredResponsePlot(design: Design, solution: Solution, measured: MeasuredScene): LinePlot {
  const x = axisOf(solution, measured);
  const paths = plantMatrix(solution.rig, measured, x);
  const powers = solution.rig.loudspeakers.map(({ position }, m) => {
    const path = paths.at(position[1] < 0 ? 1 : 0, m);
    return overSixthOctaves(
      x,
      x.map((_, i) => powerAt(path, i)),
      'mean',
    );
  });
  const top = Math.max(...powers.map(largest));
  const series = outputStyles(design).map((style, m): Series => ({
    ...style,
    x,
    y: powers[m].map((power) => powerToDb(power / top + FLOOR_POWER)),
  }));
  const frame = designFrame(design, x);
  const y = decibelAxis('Level', [-50, 10]);
  const explanation =
    'Each loudspeaker at its nearer ear, in ⅙ octaves. Left and right should match. A sweep fades outside its driver’s range.';
  return linePlot({ ...frame, title: 'Measured responses', explanation, y, series });
}
