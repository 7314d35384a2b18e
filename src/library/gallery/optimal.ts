// The span that follows the frequency: Figs. 10, 12, 13, 17 and 18.
import type { Head } from '../../acoustics/heads/head.ts';
import { gainCurves, lossDbOf, plotAxis } from '../../judge/curves.ts';
import { discretise } from '../../studies/discretisation.ts';
import { wayMap } from '../../studies/way-map.ts';
import { compileOn } from '../../design/compile.ts';
import { makeDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import { indexOfLargest, linearAxis, logAxis, mean } from '../../numeric/axis.ts';
import { formatDb, formatDegrees, formatHz } from '../../numeric/format.ts';
import { round, toRadians } from '../../numeric/scalar.ts';
import { finish, type Task } from '../../numeric/task.ts';
import { conditionNumbers } from '../../solve/inverse.ts';
import type { Solution } from '../../solve/solution.ts';
import { worstLoss } from '../../solve/worst-loss.ts';
import { COMPARED_DASHES } from '../../plots/compare-table.ts';
import type { MapPlot } from '../../plots/plot.ts';
import { decibelAxis, frequencyAxis } from '../../plots/render/axes.ts';
import { linePlot } from '../../plots/render/readings.ts';
import { optimalCurves, spanMap } from '../plots/span-map.ts';
import { SPAN_AXIS, spanMapPlot } from '../../plots/span-map-plot.ts';
import { gainSeries } from './one-pair.ts';
import {
  AUDIBLE,
  check,
  CORRECTED,
  freeField,
  freeFieldDesign,
  PLAIN,
  SPEED_OF_SOUND,
  twoDecimals,
  type Check,
  type PaperFigure,
} from './parts.ts';

const FREQUENCY_AXIS = frequencyAxis(...AUDIBLE);
/** For one, two and three ways. */
const NUS = [0.998, 0.92, 0.7];

const pairOn = (span: number): Solution => freeField(CORRECTED, { ways: [{ span }] });
const mappedPair = (): Design => freeFieldDesign(CORRECTED, { ways: [{ span: 60 }] });
const kemarPair = (span: number): Design =>
  makeDesign({ head: { model: 'kemar' }, band: AUDIBLE, ways: [{ span }] });

export function bestSpans(): PaperFigure {
  const series = optimalCurves(mappedPair(), CORRECTED, [1, 3, 5, 7]).map((curve, i) => ({
    ...curve,
    colour: i,
    dash: COMPARED_DASHES[i],
  }));
  const narrowest = CORRECTED.spanAt(AUDIBLE[1], 1, SPEED_OF_SOUND);
  const [corrected, plain] = [CORRECTED, PLAIN].map((head) => head.frequencyAt(180, 1, SPEED_OF_SOUND));
  const plot = linePlot(
    {
      title: 'Span against frequency',
      explanation: 'With the correction for the way round the head.',
      x: frequencyAxis(200, AUDIBLE[1]),
      y: SPAN_AXIS,
      series,
    },
    'lowest',
  );
  const checks = [
    check('Span at 20 kHz, n = 1', 'about 4°', formatDegrees, narrowest),
    check('Lowest frequency, n = 1', 'about 300 to 400 Hz', formatHz, corrected),
    check('The same, without the correction', 'not stated', formatHz, plain),
  ];
  return { plots: [plot], checks };
}

function* conditionMap(design: Design, head: Head): Task<MapPlot> {
  const plot = spanMapPlot(design, yield* spanMap(design, head, 'condition'));
  const summary =
    'Valleys of low condition number run from wide spans in the bass to narrow spans in the treble.';
  return { ...plot, steps: [], explanation: 'One pair at ear level; dark is good.', summary };
}

export function* freeFieldMap(): Task<PaperFigure> {
  const inValley = [10, 60, 180].map(
    (span) =>
      conditionNumbers(pairOn(span), Float64Array.of(CORRECTED.frequencyAt(span, 1, SPEED_OF_SOUND)))[0],
  );
  return {
    plots: [yield* conditionMap(mappedPair(), CORRECTED)],
    checks: [check('On n = 1, at 10°, 60° and 180°', '1', twoDecimals, ...inValley)],
  };
}

/** Eq. 22 solved for Δr, at the highest peak between the free field's n = 1 and n = 3. */
function equivalentSpacing(head: Head, span: number): number {
  const [low, high] = [1, 3].map((n) => CORRECTED.frequencyAt(span, n, SPEED_OF_SOUND));
  const frequencies = logAxis(low, high, 400);
  const peak = frequencies[indexOfLargest(conditionNumbers(compileOn(kemarPair(span), head), frequencies))];
  return (2 * SPEED_OF_SOUND) / (4 * peak * Math.sin(toRadians(span / 2)));
}

/** The frequency at which the condition number, in dB and averaged over all spans, is highest. */
function worstFrequency(head: Head, low: number, high: number): number {
  const [spans, frequencies] = [linearAxis(4, 180, 45), logAxis(low, high, 80)];
  const map = finish(wayMap(kemarPair(60), head, spans, frequencies, 'condition'));
  return frequencies[
    indexOfLargest(frequencies.map((_, i) => mean(spans.map((_, row) => map[row * frequencies.length + i]))))
  ];
}

export function* kemarMap(head: Head): Task<PaperFigure> {
  const worst = (fromKhz: number, toKhz: number, paper: string): Check =>
    check(
      `Worst over all spans, ${fromKhz} to ${toKhz} kHz`,
      paper,
      formatHz,
      worstFrequency(head, 1000 * fromKhz, 1000 * toKhz),
    );
  const metres = (value: number): string => `${twoDecimals(value)} m`;
  return {
    plots: [yield* conditionMap(kemarPair(60), head)],
    checks: [
      check('Ear spacing, narrow pair (ours: 20°)', 'about 0.13 m', metres, equivalentSpacing(head, 20)),
      check('Ear spacing, wide pair (ours: 180°)', 'about 0.25 m', metres, equivalentSpacing(head, 180)),
      worst(6, 11, 'around 9 kHz'),
      worst(11, 16, 'around 13 kHz'),
    ],
  };
}

export function* staircase(): Task<PaperFigure> {
  const designs = NUS.map((nu, i) => discretise({ ways: i + 1, nu, crossover: 'brick-wall' }));
  const solutions = designs.map((design) => compileOn(design, CORRECTED));
  const labels = NUS.map((nu, i) => `${i + 1}-way, ν = ${nu}`);
  const edges = optimalCurves(
    mappedPair(),
    CORRECTED,
    [1 - NUS[2], 1, 1 + NUS[2]].map((n) => round(n, 3)),
  );
  const map = spanMapPlot(designs[2], yield* spanMap(mappedPair(), CORRECTED, 'loss', edges));
  const series = solutions.map((solution, i) => {
    const x = plotAxis(solution).filter((f) => f >= solution.band[0]);
    return { label: labels[i], colour: i, dash: COMPARED_DASHES[i], x, y: lossDbOf(solution, x) };
  });
  const stated = ['more than 40 dB', '18 dB', 'less than 7 dB'];
  return {
    plots: [
      { ...map, title: labels[2], explanation: 'The steps over the loss of one pair; dark is good.' },
      linePlot({
        title: 'Loss with one, two and three ways',
        explanation: 'Each over its own band, with ideal crossovers.',
        x: FREQUENCY_AXIS,
        y: decibelAxis('Loss', [-10, 50]),
        series,
      }),
    ],
    checks: solutions.map((solution, i) => check(labels[i], stated[i], formatDb, worstLoss(solution).lossDb)),
  };
}

export function idealSystem(): PaperFigure {
  const solution = freeField(CORRECTED, { continuous: { n: 1 } });
  const x = logAxis(...AUDIBLE, 400);
  const { lossDb, condition } = gainCurves(solution, Float64Array.of(1000, 10000));
  const plot = linePlot({
    title: 'Norm and singular values',
    explanation: 'A continuous pair on n = 1.',
    x: FREQUENCY_AXIS,
    y: decibelAxis('Gain', [-10, 20]),
    series: gainSeries(x, gainCurves(solution, x)),
  });
  const checks = [
    check('‖H‖ at 1 and 10 kHz', '1/√2, a gain of 3 dB in range', formatDb, ...lossDb),
    check('Condition number there', '1', twoDecimals, ...condition),
  ];
  return { plots: [plot], checks };
}
