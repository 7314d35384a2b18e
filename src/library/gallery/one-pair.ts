// What goes wrong with one fixed pair: Figs. 3, 5, 6, 7, 8 and 11.
import { atEars } from '../../acoustics/plant.ts';
import { gainCurves, type GainCurves } from '../../judge/curves.ts';
import { radiationAt } from '../../judge/radiation.ts';
import { wayMap } from '../../studies/way-map.ts';
import { largest, linearAxis, logAxis, mergeAxes } from '../../numeric/axis.ts';
import { formatDb, formatDegrees, formatHz } from '../../numeric/format.ts';
import { powerToDb } from '../../numeric/scalar.ts';
import { powerAt } from '../../numeric/spectrum.ts';
import { finish } from '../../numeric/task.ts';
import { drive } from '../../solve/drive.ts';
import { conditionNumbers } from '../../solve/inverse.ts';
import type { Solution } from '../../solve/solution.ts';
import { worstLoss } from '../../solve/worst-loss.ts';
import type { PolarPlot, Series } from '../../plots/plot.ts';
import { conditionAxis, decibelAxis, plainAxis } from '../../plots/render/axes.ts';
import { linePlot } from '../../plots/render/readings.ts';
import { SPAN_AXIS } from '../../plots/span-map-plot.ts';
import {
  AUDIBLE,
  check,
  CORRECTED,
  freeField,
  freeFieldDesign,
  PLAIN,
  SPEED_OF_SOUND,
  twoDecimals,
  type PaperFigure,
} from './parts.ts';

const [SPAN, RADIATING_SPAN, CLOSEST_SPAN] = [60, 20, 0.25];
const BETA = 0.01;
const N_AXIS = plainAxis('n', [0, 11]);
const GAIN_AXIS = decibelAxis('Gain', [-10, 30]);
/** Hz: the peak at n = 0, which is as high as all the others. */
const NEAR_ZERO = Float64Array.of(1e-3);

const frequencyOf = (n: number, span = SPAN): number => PLAIN.frequencyAt(span, n, SPEED_OF_SOUND);
const pair = (fields: object = {}, span = SPAN): Solution =>
  freeField(PLAIN, { ways: [{ span }], ...fields });
const oneDecimal = (value: number): string => value.toFixed(1);

function overN(solution: Solution): GainCurves & { x: Float64Array } {
  const frequencies = linearAxis(AUDIBLE[0], frequencyOf(N_AXIS.range[1]), 2400);
  return { ...gainCurves(solution, frequencies), x: frequencies.map((f) => f / frequencyOf(1)) };
}

/** A curve that falls from its start has a peak there. */
const peaksOf = (x: Float64Array, y: Float64Array): number[] =>
  [...x].filter((_, i) => (i === 0 || y[i] > y[i - 1]) && y[i] > y[i + 1]);

export const gainSeries = (x: Float64Array, { lossDb, inPhaseDb, outOfPhaseDb }: GainCurves): Series[] => [
  { label: 'σᵢ, in phase', colour: 1, dash: 'dashed', x, y: inPhaseDb },
  { label: 'σₒ, out of phase', colour: 'text', dash: 'dotted', x, y: outOfPhaseDb },
  { label: '‖H‖', colour: 'accent', x, y: lossDb },
];

export function singularValues(): PaperFigure {
  const made = overN(pair());
  const { x } = made;
  const plot = linePlot({
    title: 'Norm and singular values',
    explanation: 'The norm ‖H‖ is the larger of the two.',
    x: N_AXIS,
    y: GAIN_AXIS,
    series: gainSeries(x, made),
  });
  const checks = [
    check('σᵢ peaks at n', '2, 6, 10, …', oneDecimal, ...peaksOf(x, made.inPhaseDb)),
    check('σₒ peaks at n', '0, 4, 8, …', oneDecimal, ...peaksOf(x, made.outOfPhaseDb)),
  ];
  return { plots: [plot], checks };
}

export function lossBySpan(): PaperFigure {
  const x = mergeAxes(logAxis(CLOSEST_SPAN, 179, 120), [180]);
  const [corrected, plain] = [CORRECTED, PLAIN].map((head) =>
    finish(wayMap(freeFieldDesign(head, { ways: [{ span: SPAN }] }), head, x, NEAR_ZERO, 'loss')),
  );
  const series: Series[] = [
    { label: 'With the correction', colour: 'accent', x, y: corrected },
    { label: 'Without', colour: 'reference', dash: 'dashed', x, y: plain },
  ];
  const plot = linePlot(
    {
      title: 'Dynamic range loss',
      explanation: 'The height of the peaks, at each span.',
      x: SPAN_AXIS,
      y: decibelAxis('Loss', [0, 80]),
      series,
    },
    'lowest',
  );
  const checks = [
    check(`Very close together (ours: ${CLOSEST_SPAN}°)`, 'more than 70 dB', formatDb, corrected[0]),
    check('At 180°', 'about 15 dB', formatDb, corrected[x.length - 1]),
    check('At 180°, without the correction', 'not stated', formatDb, plain[x.length - 1]),
  ];
  return { plots: [plot], checks };
}

export function conditionByN(): PaperFigure {
  const solution = pair();
  const { x, condition } = overN(solution);
  const odd = conditionNumbers(
    solution,
    Float64Array.of(1, 3, 5).map((n) => frequencyOf(n)),
  );
  const plot = linePlot({
    title: 'Condition number',
    explanation: '1 is the best possible.',
    x: N_AXIS,
    y: conditionAxis(100),
    series: [{ label: 'κ(C)', colour: 'accent', x, y: condition }],
  });
  const checks = [
    check('Peaks at n', 'even numbers', oneDecimal, ...peaksOf(x, condition)),
    check('At n = 1, 3 and 5', '1', twoDecimals, ...odd),
  ];
  return { plots: [plot], checks };
}

export function regularisation(): PaperFigure {
  const solutions = [pair(), pair({ inverse: { method: 'tikhonov', beta: BETA } })];
  const [exact, tamed] = solutions.map(overN);
  const { x, frequencies } = exact;
  const [whole, left] = solutions.map((solution) =>
    atEars(solution.rig, solution.seat, drive(solution, frequencies)),
  );
  const level = (ear: number): Float64Array =>
    x.map((_, i) => powerToDb(powerAt(left.at(ear, 0), i) / powerAt(whole.at(0, 0), i)));
  const losses = solutions.map((solution) => worstLoss(solution).lossDb);
  return {
    plots: [
      linePlot({
        title: 'Gain of the inverse',
        explanation: 'Its highest point is the loss.',
        x: N_AXIS,
        y: GAIN_AXIS,
        series: [
          { label: `β = ${BETA}`, colour: 'accent', x, y: tamed.lossDb },
          { label: 'Exact', colour: 'reference', thin: true, x, y: exact.lossDb },
        ],
      }),
      linePlot({
        title: `At the ears, with β = ${BETA}`,
        explanation: 'The exact inverse gives 0 dB and no crosstalk.',
        x: N_AXIS,
        y: decibelAxis('Level', [-50, 10]),
        series: [
          { label: 'Wanted, R₁₁', colour: 'accent', x, y: level(0) },
          { label: 'Crosstalk, R₂₁', colour: 1, dash: 'dashed', x, y: level(1) },
        ],
      }),
    ],
    checks: [
      check('Loss, exact', 'about 27 dB', formatDb, losses[0]),
      check(`Loss with β = ${BETA}`, '14 dB', formatDb, losses[1]),
    ],
  };
}

function radiation(solution: Solution, frequency: number): { plot: PolarPlot; loudestDb: number } {
  const { azimuths: x, levelDb: y } = radiationAt(solution, frequency);
  const loudestDb = largest(y);
  const plot: PolarPlot = {
    kind: 'polar',
    title: `${formatDegrees(RADIATING_SPAN)} pair at ${formatHz(frequency)}`,
    explanation: 'From above; the listener is towards “Back”. 0 dB is the wanted ear.',
    summary: `The loudest direction is at ${formatDb(loudestDb)}.`,
    x: { label: 'Direction', unit: '°', scale: 'linear', range: [-180, 180] },
    y: decibelAxis('Level', [-20, 40]),
    series: [{ label: 'Left channel', colour: 'accent', x, y }],
  };
  return { plot, loudestDb };
}

export function radiationAtPeak(): PaperFigure {
  const solution = pair({ band: [1, 3].map((n) => frequencyOf(n, RADIATING_SPAN)) }, RADIATING_SPAN);
  const { frequency, lossDb } = worstLoss(solution);
  const { plot, loudestDb } = radiation(solution, frequency);
  return {
    plots: [plot],
    checks: [
      check('Loudest direction', 'typically 30 to 40 dB', formatDb, loudestDb),
      check('Dynamic range loss', 'the same as that', formatDb, lossDb),
    ],
  };
}

export function radiationInValley(): PaperFigure {
  const { plot, loudestDb } = radiation(pair({}, RADIATING_SPAN), frequencyOf(1, RADIATING_SPAN));
  return { plots: [plot], checks: [check('Loudest direction', 'never over 0 dB', formatDb, loudestDb)] };
}
