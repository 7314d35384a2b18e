// The figures of merit over frequency.
import type { GainCurves } from '../judge/curves.ts';
import type { Design } from '../design/schema.ts';
import { applicable } from '../numeric/format.ts';
import { designFrame, forRoom, groupNames, STEREO } from './design-frame.ts';
import type { LinePlot, Series } from './plot.ts';
import { conditionAxis, decibelAxis } from './render/axes.ts';
import { ceilingDb, describeExtremes, extremes, linePlot } from './render/readings.ts';

const SEPARATION_TOP_DB = 60;

/** Stereo is left out where it fails the design's seats. */
export interface Gains {
  own: GainCurves;
  stereo?: GainCurves;
}

const againstStereo = ({ own, stereo }: Gains, figure: 'lossDb' | 'condition'): Series[] =>
  applicable<Series>([
    { label: 'This design', colour: 'accent', x: own.frequencies, y: own[figure] },
    stereo && { label: STEREO, colour: 'reference', thin: true, x: stereo.frequencies, y: stereo[figure] },
  ]);

/** Filters that invert a room are ragged. */
const forInverse = ({ room }: Design, plot: LinePlot): LinePlot =>
  forRoom(room?.invert ? room : undefined, plot, 'highest');

export function lossPlot(gains: Gains, design: Design): LinePlot {
  const { own } = gains;
  const frame = designFrame(design, own.frequencies);
  const losses = againstStereo(gains, 'lossDb');
  const y = decibelAxis('Loss', [-10, ceilingDb(losses, 30, design.band)]);
  const part = { colour: 'text', thin: true, x: own.frequencies } as const;
  return forInverse(design, {
    ...frame,
    title: 'Dynamic range loss',
    explanation:
      'How much louder the drivers must play to cancel crosstalk; lower is better. Shaded: outside the band.',
    summary: describeExtremes({ ...frame, y, series: losses }, 'highest'),
    y,
    series: [
      losses[0],
      { ...part, label: 'σᵢ, ears in phase', dash: 'dashed', y: own.inPhaseDb },
      { ...part, label: 'σₒ, out of phase', dash: 'dotted', y: own.outOfPhaseDb },
      ...losses.slice(1),
    ],
  });
}

export function conditionPlot(gains: Gains, design: Design): LinePlot {
  const frame = designFrame(design, gains.own.frequencies);
  const series = againstStereo(gains, 'condition');
  const worst = extremes(series[0], design.band).highest.y;
  const y = conditionAxis(worst > 100 ? 1e4 : 100);
  const explanation =
    'How much a small error, in a driver or in where you sit, can be magnified. 1 is the best possible.';
  return forInverse(design, linePlot({ ...frame, title: 'Condition number', explanation, y, series }));
}

/** Each series is the separation, in dB, for one way of listening. */
export function separationPlot(design: Design, series: Series[]): LinePlot {
  const frame = designFrame(design, series[0].x);
  const lowest = series.map((curve) => extremes(curve, design.band).lowest.y);
  const y = decibelAxis('Separation', [Math.min(...lowest) < -10 ? -30 : -10, SEPARATION_TOP_DB]);
  return {
    ...frame,
    title: 'Separation',
    explanation: 'How much louder each channel is at its own ear than at the other. Aim for 15 dB or more.',
    summary: describeExtremes({ ...frame, y, series }, 'lowest'),
    y,
    series: series.map((curve, i) =>
      lowest[i] > SEPARATION_TOP_DB ? { ...curve, label: `${curve.label} (off the scale)` } : curve,
    ),
  };
}

export function drivePlot(
  { frequencies: x, driveDb }: { frequencies: Float64Array; driveDb: Float64Array[] },
  design: Design,
): LinePlot {
  const frame = designFrame(design, x);
  const series = groupNames(design).map((label, group) => ({ label, colour: group, x, y: driveDb[group] }));
  const y = decibelAxis('Drive level', [-40, ceilingDb(series, 10)]);
  const explanation =
    'How hard the drivers are driven. 0 dB is one loudspeaker playing alone, without cancellation.';
  return forInverse(design, {
    ...frame,
    ...linePlot({ title: 'Drive level', explanation, x: frame.x, y, series }),
  });
}
