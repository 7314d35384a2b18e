// What the optimiser shows before its result is applied.
import type { Verdict } from '../studies/optimiser/judge.ts';
import type { Design } from '../design/schema.ts';
import { formatDb, formatLength } from '../numeric/format.ts';
import { designFrame } from './design-frame.ts';
import type { Curve, LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { ceilingDb, linePlot } from './render/readings.ts';

type Figures = Pick<Verdict, 'lossDb' | 'sweetSpotM'>;
type Loss = Omit<Curve, 'label'>;

/** The axis stretches this many dB beyond the curve to take in the present design, and no further. */
const REACH_DB = 12;

export const tradeOffPoint = ({ lossDb, sweetSpotM }: Figures): { x: number; y: number } => ({
  x: lossDb,
  y: 100 * sweetSpotM,
});

export const describeTradeOff = ({ lossDb, sweetSpotM }: Figures): string =>
  `${formatDb(lossDb)} of loss, ${formatLength(sweetSpotM)} of sweet spot`;

/** Those that no other beats on both figures, from the least loss up. */
export function unbeaten<Point extends Figures>(points: Point[]): Point[] {
  const rising = [...points].sort((a, b) => a.lossDb - b.lossDb || b.sweetSpotM - a.sweetSpotM);
  return rising.filter((point, i) => rising.slice(0, i).every((less) => less.sweetSpotM < point.sweetSpotM));
}

/** `curve` has at least one point. The axes leave room for `present`, which is not part of the curve. */
export function tradeOffPlot(curve: Figures[], present: Figures, budgetDb?: number): LinePlot {
  const points = curve.map(tradeOffPoint);
  const [x, y] = [points.map((point) => point.x), points.map((point) => point.y)];
  const most = Math.max(...x);
  const losses = present.lossDb <= most + REACH_DB ? [...x, present.lossDb] : x;
  const [low, high] = [Math.min(...losses), Math.max(...losses)];
  const margin = Math.max(0.5, 0.08 * (high - low));
  const widest = Math.max(1, ...y, tradeOffPoint(present).y);
  return {
    kind: 'line',
    title: 'Loss against sweet spot',
    explanation: 'For ideal filters. Top left is best. Choose a point to preview it.',
    summary: `Now: ${describeTradeOff(present)}. Within the limits: ${curve.map(describeTradeOff).join('; ')}.`,
    x: decibelAxis('Loss', [low - margin, high + margin]),
    y: { label: 'Sweet spot', unit: 'cm', scale: 'linear', range: [0, Math.ceil(1.15 * widest)] },
    series: [{ label: 'Widest', colour: 'accent', x, y }],
    markers: budgetDb === undefined ? [] : [{ x: budgetDb, label: 'Budget' }],
  };
}

/** The band and the crossovers marked are those of `design`. */
export function lossChangePlot(design: Design, present: Loss, proposed?: Loss): LinePlot {
  const frame = designFrame(design, present.x);
  const series: Series[] = [{ label: 'Now', colour: 'reference', dash: 'dashed', ...present }];
  if (proposed) series.unshift({ label: 'Proposed', colour: 'accent', ...proposed });
  const y = decibelAxis('Loss', [-10, ceilingDb(series, 20, design.band)]);
  const explanation = 'The highest point in the unshaded band counts.';
  return linePlot({ ...frame, title: 'Dynamic range loss', explanation, y, series });
}
