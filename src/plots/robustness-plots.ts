// What survives a listener who moves, and drivers that differ.
import { ENOUGH_DB, type SolutionInScene } from '../judge/separation.ts';
import { farthestOf, sweep, type Sweep } from '../judge/sweet-spot-map.ts';
import { clearance, SWEET_DB, sweetReach, type Movement, type Reach } from '../judge/sweet-spot.ts';
import type { ToleranceStudy } from '../studies/tolerance.ts';
import type { Design } from '../design/schema.ts';
import { formatDb, formatDegrees, formatLength } from '../numeric/format.ts';
import { clamp } from '../numeric/scalar.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import { designFrame, forRoom } from './design-frame.ts';
import type { Fact, LinePlot, PlotGroup, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { describeExtremes } from './render/readings.ts';

const MOVEMENTS: Record<Movement, string> = {
  lateral: 'Leftwards',
  forward: 'Forwards',
  vertical: 'Upwards',
  yaw: 'Turn',
};
const SHIFTS = ['lateral', 'forward', 'vertical'] as const;
const MEAN_AXIS = decibelAxis('Mean separation', [0, ENOUGH_DB + 2]);

function reachFact(movement: Movement, reach: Reach, stereo: Reach, limit: number): Fact {
  const format = movement === 'yaw' ? formatDegrees : formatLength;
  const text = ([low, high]: readonly number[]): string =>
    high > low ? `${format(low)} to ${format(high)}` : 'none';
  const open = movement !== 'yaw' && farthestOf(reach) >= limit ? 'Followed no further. ' : '';
  const wide = movement === 'lateral' && reach[1] > reach[0] ? `${format(reach[1] - reach[0])} in all. ` : '';
  return {
    label: MOVEMENTS[movement],
    value: text(reach),
    explanation: `${open}${wide}Stereo: ${text(stereo)}`,
  };
}

function sweepPlot(
  title: string,
  explanation: string,
  x: Pick<LinePlot['x'], 'label' | 'unit' | 'range'>,
  series: Series[],
  facts: Fact[],
): LinePlot {
  const enough: Series = {
    label: 'Enough',
    colour: 'text',
    dash: 'dotted',
    thin: true,
    x: x.range,
    y: [SWEET_DB, SWEET_DB],
  };
  return {
    kind: 'line',
    title,
    explanation,
    summary: `Mean separation stays at ${SWEET_DB} dB or more over these ranges. ${facts.map(({ label, value }) => `${label}: ${value}.`).join(' ')}`,
    x: { ...x, scale: 'linear' },
    y: MEAN_AXIS,
    series: [...series, enough],
  };
}

/** Mean separation against shift along each axis and against turn. Both scenes are seated. */
export function* sweetSpotPlots(own: SolutionInScene, stereo: SolutionInScene): Task<PlotGroup> {
  const movements = [...SHIFTS, 'yaw'] as const;
  const reachesOf = (heard: SolutionInScene): Task<Reach[]> =>
    eachInTurn(movements, (movement) => sweetReach(...heard, movement));
  const [reaches, stereoReaches] = yield* eachInTurn([own, stereo], reachesOf);
  const shift = clamp(Math.ceil(60 * farthestOf(reaches[0])) / 10, 0.2, 1);
  const turn = clamp(30 * Math.ceil(farthestOf(reaches[SHIFTS.length]) / 20), 30, 180);
  const wanted: (readonly [SolutionInScene, Movement])[] = [
    ...SHIFTS.map((movement) => [own, movement] as const),
    [own, 'yaw'],
    [stereo, 'lateral'],
    [stereo, 'yaw'],
  ];
  const sweeping = eachInTurn(wanted, ([heard, movement]) =>
    sweep(heard[0], heard[1], movement, movement === 'yaw' ? turn : shift),
  );
  const sweeps = yield* sweeping;
  const [turned, stereoShifted, stereoTurned] = sweeps.slice(SHIFTS.length);
  const curve = ({ by, separationDb }: Sweep, scale = 1): Pick<Series, 'x' | 'y'> => ({
    x: by.map((value) => value * scale),
    y: separationDb,
  });
  const grey = { colour: 'reference', thin: true } as const;
  const facts = movements.map((movement, i) =>
    reachFact(movement, reaches[i], stereoReaches[i], clearance(own[0].rig, own[1])),
  );
  const shifts = SHIFTS.map((movement, i): Series => ({
    label: MOVEMENTS[movement],
    colour: 'accent',
    dash: ([undefined, 'dashed', 'dotted'] as const)[i],
    ...curve(sweeps[i], 100),
  }));
  return {
    plots: [
      sweepPlot(
        'Head shifted',
        `The sweet spot is where ${SWEET_DB} dB remain.`,
        { label: 'Shift from the seat', unit: 'cm', range: [-100 * shift, 100 * shift] },
        [...shifts, { label: 'Stereo, left', ...grey, ...curve(stereoShifted, 100) }],
        facts.slice(0, -1),
      ),
      sweepPlot(
        'Head turned',
        'The filters stay those of the seat.',
        { label: 'Turn to the left', unit: '°', range: [-turn, turn] },
        [
          { label: 'Design', colour: 'accent', ...curve(turned) },
          { label: 'Stereo', ...grey, ...curve(stereoTurned) },
        ],
        facts.slice(-1),
      ),
    ],
    facts,
  };
}

export function tolerancePlots(
  design: Design,
  { frequencies: x, separationDb, meanSeparationDb }: ToleranceStudy,
): PlotGroup {
  const { p5, p25, p50, p75, p95 } = separationDb;
  const frame = designFrame(design, x);
  const y = decibelAxis('Separation', [Math.min(...p5) < 0 ? -10 : 0, 50]);
  const series: Series[] = [{ label: 'Median', colour: 'accent', x, y: p50 }];
  const plot: LinePlot = {
    ...frame,
    title: 'Separation with errors',
    explanation: 'Many builds and heads, all with the same filters.',
    summary: describeExtremes(
      { ...frame, y, series: [...series, { label: 'Worst 5 %', x, y: p5 }] },
      'lowest',
    ),
    y,
    series,
    spreads: [
      { label: '25–75 %', colour: 'accent', x, low: p25, high: p75 },
      { label: '5–95 %', colour: 'accent', x, low: p5, high: p95 },
    ],
  };
  const facts = [
    {
      label: 'Median build',
      value: formatDb(meanSeparationDb.p50),
      explanation: 'Mean separation for one head, varied in size. Other people get less.',
    },
    { label: 'Worst 5 %', value: formatDb(meanSeparationDb.p5), explanation: '19 builds in 20 do better.' },
  ];
  return { plots: [forRoom(design.room, plot, 'mean')], facts };
}
