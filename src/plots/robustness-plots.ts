// What survives a listener who moves, and drivers that differ.
import type { Design } from '../design/schema.ts';
import { ENOUGH_DB } from '../judge/separation.ts';
import type { Sweep } from '../judge/sweet-spot-map.ts';
import { SWEET_DB, type Movement, type Reach } from '../judge/sweet-spot.ts';
import { applicable, formatDb, formatDegrees, formatLength } from '../numeric/format.ts';
import type { Moved } from '../studies/listening.ts';
import type { ToleranceStudy } from '../studies/tolerance.ts';
import { designFrame, forRoom } from './design-frame.ts';
import type { Fact, LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';
import { describeExtremes } from './render/readings.ts';

const MOVEMENTS: Record<Movement, Pick<Series, 'label' | 'dash'>> = {
  lateral: { label: 'Leftwards' },
  forward: { label: 'Forwards', dash: 'dashed' },
  vertical: { label: 'Upwards', dash: 'dotted' },
  yaw: { label: 'Design' },
};

function reachFact({ movement, reach, stereoReach, open }: Moved): Fact {
  const format = movement === 'yaw' ? formatDegrees : formatLength;
  const text = ([low, high]: Reach): string => (high > low ? `${format(low)} to ${format(high)}` : 'none');
  const wide = movement === 'lateral' && reach[1] > reach[0] ? `${format(reach[1] - reach[0])} in all. ` : '';
  return {
    label: movement === 'yaw' ? 'Turn' : MOVEMENTS[movement].label,
    value: text(reach),
    explanation: `${open ? 'Followed no further. ' : ''}${wide}Stereo: ${text(stereoReach)}`,
  };
}

/** `scale` takes a sweep's metres or degrees to the axis's unit. */
const sweepPlot =
  (
    title: string,
    explanation: string,
    axis: { label: string; unit: string },
    scale: number,
    stereoLabel: string,
  ) =>
  (moves: Moved[]): LinePlot => {
    const [{ limit, stereo }] = moves;
    const range = [-scale * limit, scale * limit] as const;
    const curve = ({ by, separationDb: y }: Sweep): Pick<Series, 'x' | 'y'> => ({
      x: by.map((value) => value * scale),
      y,
    });
    const facts = moves.map(reachFact);
    return {
      kind: 'line',
      title,
      explanation,
      summary: `Mean separation stays at ${SWEET_DB} dB or more over these ranges. ${facts.map(({ label, value }) => `${label}: ${value}.`).join(' ')}`,
      x: { ...axis, scale: 'linear', range },
      y: decibelAxis('Mean separation', [0, ENOUGH_DB + 2]),
      series: applicable<Series>([
        ...moves.map(({ movement, own }): Series => ({
          ...MOVEMENTS[movement],
          colour: 'accent',
          ...curve(own),
        })),
        stereo && { label: stereoLabel, colour: 'reference', thin: true, ...curve(stereo) },
        { label: 'Enough', colour: 'text', dash: 'dotted', thin: true, x: range, y: [SWEET_DB, SWEET_DB] },
      ]),
      facts,
    };
  };

export const shiftPlot = sweepPlot(
  'Head shifted',
  `The sweet spot is where ${SWEET_DB} dB remain.`,
  { label: 'Shift from the seat', unit: 'cm' },
  100,
  'Stereo, left',
);
export const turnPlot = sweepPlot(
  'Head turned',
  'The filters stay those of the seat.',
  { label: 'Turn to the left', unit: '°' },
  1,
  'Stereo',
);

export function tolerancePlot(
  { frequencies: x, separationDb, meanSeparationDb }: ToleranceStudy,
  design: Design,
): LinePlot {
  const { p5, p25, p50, p75, p95 } = separationDb;
  const frame = designFrame(design, x);
  const y = decibelAxis('Separation', [Math.min(...p5) < 0 ? -10 : 0, 50]);
  const early = design.room ? !design.room.invert : design.surfaces?.length;
  const series: Series[] = [{ label: 'Median', colour: 'accent', x, y: p50 }];
  const plot: LinePlot = {
    ...frame,
    title: 'Separation with errors',
    explanation: `Many builds and heads, all with the same filters${early ? ', for the first 5 ms' : ''}.`,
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
  return forRoom(design.room, { ...plot, facts }, 'mean');
}
