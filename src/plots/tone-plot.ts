// How a design colours the sound: for people, on its own head, and off the seat.
import type { PeopleBands, PeopleFigures } from '../judge/people/hearing.ts';
import { clearance, movedScene } from '../judge/sweet-spot.ts';
import { targetToneDb, toneAt, toneErrorDb } from '../judge/tone.ts';
import { writtenLevelCostDb } from '../judge/written-figures.ts';
import { headName } from '../design/heads/index.ts';
import type { Design } from '../design/schema.ts';
import { logAxis } from '../numeric/axis.ts';
import { applicable, formatDb, formatLength } from '../numeric/format.ts';
import type { Task } from '../numeric/task.ts';
import { boostDbOf } from '../solve/neutral.ts';
import type { Solution } from '../solve/solution.ts';
import { designFrame } from './design-frame.ts';
import type { Fact, LinePlot, PlotGroup, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';

const POINTS = 256;
/** Metres to the left. */
const OFF_SEAT = 0.1;
/** The axis grows in steps of this many dB. */
const STEP_DB = 6;

export const levelCostFact = (db: number): Fact => ({
  label: 'Level cost',
  value: formatDb(db),
  explanation: 'How much quieter centre content is than without cancellation.',
});

export const boostFact = (db: number): Fact | false =>
  db > 0 && {
    label: 'Boost',
    value: formatDb(db),
    explanation: 'The most that the equaliser lifts, on top of the loss.',
  };

/** `people` is absent for a measured plant, which holds one head at one place. */
export function* tonePlots(
  design: Design,
  solution: Solution,
  people?: { figures: PeopleFigures; bands: PeopleBands },
): Task<PlotGroup> {
  const { rig, seat, band, problem } = solution;
  const x = logAxis(...band, POINTS);
  const target = targetToneDb(solution, x);
  const own = toneAt(solution, seat, x);
  const series: Series[] = [
    { label: headName(design.head), colour: people ? 'text' : 'accent', thin: !!people, x, y: own },
  ];
  const shift = Math.min(OFF_SEAT, clearance(rig, seat));
  const moved = seat.simulated && movedScene(seat, 'lateral', shift);
  const aside = { colour: 'warning', thin: true, x } as const;
  if (moved) {
    yield* moved.plantOf(rig).prepare();
    series.push({ ...aside, label: `Moved ${formatLength(shift)} left`, y: toneAt(solution, moved, x) });
  }
  // In the seat, cancellation leaves equal inputs the same tone as either alone.
  const [label, centreAt] = moved ? ['Moved, equal inputs', moved] : ['Equal inputs', seat];
  series.push({ ...aside, label, dash: 'dotted', y: toneAt(solution, centreAt, x, 'centre') });
  if (problem.targetTone) series.push({ label: 'Target', colour: 'reference', dash: 'dashed', x, y: target });
  const facts: Fact[] = [
    {
      label: 'Its own head',
      value: formatDb(toneErrorDb(own, target)),
      explanation: 'Tone error: RMS from the target.',
    },
  ];
  const spreads: LinePlot['spreads'] = [];
  if (people) {
    const { frequencies, toneDb } = people.bands;
    const who = people.figures.source === 'model' ? 'modelled people' : 'your panel';
    const panel = { colour: 'accent', x: frequencies } as const;
    series.unshift({ ...panel, label: 'Median person', y: toneDb.p50 });
    spreads.push({ ...panel, label: '8 in 10 people', low: toneDb.p10, high: toneDb.p90 });
    const value = formatDb(people.figures.toneErrorDb.p50);
    facts[0].explanation = 'The same, at the seat.';
    facts.unshift({
      label: 'Tone error',
      value,
      explanation: `RMS from the target, for the median of ${who}.`,
    });
  }
  const costDb = yield* writtenLevelCostDb(solution);
  const reach = Math.max(...series.flatMap(({ y }) => Array.from(y, Math.abs)));
  const top = STEP_DB * Math.min(5, Math.max(2, Math.ceil(reach / STEP_DB)));
  const plot: LinePlot = {
    ...designFrame(design, x),
    title: 'Tone at the ears',
    explanation: 'The level in each third of an octave, against its mean. A flat line adds no colour.',
    summary: `The tone lies ${facts[0].value} RMS from the target.`,
    y: decibelAxis('Tone', [-top, top]),
    series,
    spreads,
  };
  return {
    plots: [plot],
    facts: applicable([
      ...facts,
      costDb !== undefined && levelCostFact(costDb),
      boostFact(boostDbOf(solution)),
    ]),
  };
}
