// What emphasis of one loudspeaker gains, and what it costs.
import { emphasisStudy, type EmphasisOutcome } from '../studies/emphasis-study.ts';
import { clearance, moved } from '../judge/sweet-spot.ts';
import { toneErrorDb } from '../judge/tone.ts';
import { applicable, formatDb, formatLength } from '../numeric/format.ts';
import type { Task } from '../numeric/task.ts';
import type { Solution } from '../solve/solution.ts';
import type { Fact, LinePlot, PlotGroup, Series } from './plot.ts';
import { decibelAxis, frequencyAxis } from './render/axes.ts';
import { ceilingDb } from './render/readings.ts';

/** Metres to the left of the seat, where there is room. */
const AWAY = 0.3;
/** Of a loudspeaker's step on the axis. The rest is the riser to the next. */
const HALF_TREAD = 0.49;

const STYLES: Record<EmphasisOutcome['mode'], Omit<Series, 'x' | 'y'>> = {
  plain: { label: 'Plain', colour: 'reference', thin: true },
  matched: { label: 'Matched', colour: 'warning', dash: 'dashed' },
  flat: { label: 'Flat', colour: 'accent' },
};

/** The standard deviation of a curve in dB: its error from a flat target. */
const rippleDb = toneErrorDb;
const formatShare = (share: number): string => `${Math.round(100 * share)} %`;

function sharePlot(outcomes: EmphasisOutcome[], chosen: number, name: string): LinePlot {
  const highest = Math.max(...outcomes.flatMap(({ shares }) => shares));
  return {
    kind: 'line',
    title: 'Share of the power',
    explanation: `With emphasis on ${name}.`,
    summary: outcomes
      .map(({ mode, shares }) => `${STYLES[mode].label}: ${name} gets ${formatShare(shares[chosen])}.`)
      .join(' '),
    x: {
      label: 'Loudspeaker',
      unit: '',
      scale: 'linear',
      whole: true,
      range: [-0.5, outcomes[0].shares.length - 0.5],
    },
    y: { label: 'Share', unit: '%', scale: 'linear', range: [0, 10 * Math.ceil(10 * highest + 0.1)] },
    series: outcomes.map(({ mode, shares }) => ({
      ...STYLES[mode],
      x: shares.flatMap((_, m) => [m - HALF_TREAD, m + HALF_TREAD]),
      y: shares.flatMap((share) => [100 * share, 100 * share]),
    })),
  };
}

function levelPlots(
  outcomes: EmphasisOutcome[],
  curve: 'responseDb' | 'awayDb',
  title: string,
  explanation: string,
): LinePlot[] {
  const series = outcomes.flatMap(({ mode, frequencies: x, [curve]: y }) =>
    y ? [{ ...STYLES[mode], x, y }] : [],
  );
  if (series.length === 0) return [];
  const [{ x }] = series;
  const lowest = Math.min(...series.flatMap(({ y }) => [...y]));
  return [
    {
      kind: 'line',
      title,
      explanation: `${explanation} Mean of each ⅙ octave.`,
      summary: series.map(({ label, y }) => `${label}: a ripple of ${formatDb(rippleDb(y))}.`).join(' '),
      x: frequencyAxis(x[0], x[x.length - 1]),
      y: decibelAxis('Level', [10 * Math.floor(Math.max(-60, lowest) / 10), ceilingDb(series, 0)]),
      series,
    },
  ];
}

function factsOf(outcomes: EmphasisOutcome[], chosen: number): Fact[] {
  return outcomes.map(({ mode, shares, totalDb, awayDb }) => {
    const extra = `Costs ${formatDb(totalDb - outcomes[0].totalDb)} more drive in all.`;
    const ripple = awayDb ? ` Ripple away from the seat: ${formatDb(rippleDb(awayDb))}.` : '';
    return {
      label: STYLES[mode].label,
      value: formatShare(shares[chosen]),
      explanation: (mode === 'plain' ? 'Its share of the power.' : extra) + ripple,
    };
  });
}

/** For the design's own emphasised loudspeaker; without one, for `selected`. */
export function* emphasisPlots(solution: Solution, selected = 0): Task<PlotGroup> {
  const { emphasis } = solution.problem;
  const fallback = selected < solution.rig.channels ? selected : 0;
  const chosen = emphasis?.loudspeaker ?? fallback;
  const { name } = solution.rig.loudspeakers[chosen];
  const shift = Math.min(AWAY, clearance(solution.rig, solution.seat));
  const outcomes = yield* emphasisStudy(solution, chosen, moved(solution.seat.pose, 'lateral', shift));
  return {
    plots: [
      sharePlot(outcomes, chosen, name),
      ...levelPlots(outcomes, 'responseDb', `Response of ${name}`, 'What it is fed.'),
      ...levelPlots(outcomes, 'awayDb', 'Colouration', `Heard ${formatLength(shift)} left.`),
    ],
    facts: factsOf(outcomes, chosen),
    warnings: applicable([
      solution.rig.channels <= 2 && 'Two loudspeakers leave no spare freedom, so emphasis changes nothing.',
    ]),
  };
}
