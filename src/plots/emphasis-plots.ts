// What emphasis of one loudspeaker gains, and what it costs.
import { toneErrorDb } from '../judge/tone.ts';
import { applicable, formatDb, formatLength } from '../numeric/format.ts';
import type { EmphasisOutcome, EmphasisStudy } from '../studies/emphasis-study.ts';
import type { Fact, LinePlot, Series } from './plot.ts';
import { decibelAxis, frequencyAxis } from './render/axes.ts';
import { ceilingDb } from './render/readings.ts';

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

export function sharePlot({ outcomes, chosen, name }: EmphasisStudy): LinePlot {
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
    facts: factsOf(outcomes, chosen),
    warnings: applicable([
      outcomes[0].shares.length <= 2 &&
        'Two loudspeakers leave no spare freedom, so emphasis changes nothing.',
    ]),
  };
}

function levelPlot(
  outcomes: EmphasisOutcome[],
  curve: 'responseDb' | 'awayDb',
  title: string,
  explanation: string,
): LinePlot {
  const series = outcomes.flatMap(({ mode, frequencies: x, [curve]: y }) =>
    y ? [{ ...STYLES[mode], x, y }] : [],
  );
  const [{ x }] = series;
  const lowest = Math.min(...series.flatMap(({ y }) => [...y]));
  return {
    kind: 'line',
    title,
    explanation: `${explanation} Mean of each ⅙ octave.`,
    summary: series.map(({ label, y }) => `${label}: a ripple of ${formatDb(rippleDb(y))}.`).join(' '),
    x: frequencyAxis(x[0], x[x.length - 1]),
    y: decibelAxis('Level', [10 * Math.floor(Math.max(-60, lowest) / 10), ceilingDb(series, 0)]),
    series,
  };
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

export const emphasisedPlot = ({ outcomes, name }: EmphasisStudy): LinePlot =>
  levelPlot(outcomes, 'responseDb', `Response of ${name}`, 'What it is fed.');

export const colourationPlot = ({ outcomes, shift }: EmphasisStudy): LinePlot =>
  levelPlot(outcomes, 'awayDb', 'Colouration', `Heard ${formatLength(shift)} left.`);
