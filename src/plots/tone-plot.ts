// How a design colours the sound: for people, for one head, and off the seat.
import type { Design } from '../design/schema.ts';
import type { PeopleBands, PeopleFigures } from '../judge/people/hearing.ts';
import { toneErrorDb } from '../judge/tone.ts';
import { applicable, formatDb, formatLength } from '../numeric/format.ts';
import type { ToneCurves } from '../studies/listening.ts';
import { designFrame } from './design-frame.ts';
import type { LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';

/** The axis grows in steps of this many dB. */
const STEP_DB = 6;

/** `people` is absent for a measured plant, which holds one head at one place. */
export function tonePlot(
  tones: ToneCurves & {
    name: string;
    people?: { figures: Pick<PeopleFigures, 'toneErrorDb'>; bands: PeopleBands };
  },
  design: Design,
): LinePlot {
  const { name, frequencies: x, targetDb, placedDb, aside, centreDb, people } = tones;
  const panel = people && { colour: 'accent' as const, x: people.bands.frequencies };
  const off = { colour: 'warning', thin: true, x } as const;
  const series = applicable<Series>([
    panel && { ...panel, label: 'Median person', y: people.bands.toneDb.p50 },
    { label: name, colour: people ? 'text' : 'accent', thin: !!people, x, y: placedDb },
    aside && { ...off, label: `Moved ${formatLength(aside.metres)} left`, y: aside.db },
    { ...off, label: aside ? 'Moved, equal inputs' : 'Equal inputs', dash: 'dotted', y: centreDb },
    targetDb && { label: 'Target', colour: 'reference', dash: 'dashed', x, y: targetDb },
  ]);
  const ownDb = toneErrorDb(placedDb, targetDb);
  const reach = Math.max(...series.flatMap(({ y }) => Array.from(y, Math.abs)));
  const top = STEP_DB * Math.min(5, Math.max(2, Math.ceil(reach / STEP_DB)));
  return {
    ...designFrame(design, x),
    title: 'Tone at the ears',
    explanation: 'The level in each third of an octave, against its mean. A flat line adds no colour.',
    summary: `The tone lies ${formatDb(people?.figures.toneErrorDb.p50 ?? ownDb)} RMS from the target.`,
    y: decibelAxis('Tone', [-top, top]),
    series,
    spreads: panel && [
      { ...panel, label: '8 in 10 people', low: people.bands.toneDb.p10, high: people.bands.toneDb.p90 },
    ],
    facts: [{ label: name, value: formatDb(ownDb), explanation: 'The tone error of this one head.' }],
  };
}
