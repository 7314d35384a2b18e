// What tracker is good enough.
import { DEGREES_PER_CM, HEAD_SWAY, type TrackerStudy } from '../judge/following/tracker-study.ts';
import { formatDb, formatLength } from '../numeric/format.ts';
import type { Fact, LinePlot, Series } from './plot.ts';
import { decibelAxis } from './render/axes.ts';

/** A tracker is good enough while it costs no more than this. */
const SMALL_COST_DB = 1;

/** Where a falling curve has first lost SMALL_COST_DB, or its end. */
function tolerated(steps: number[], separationDb: number[]): number {
  const least = separationDb[0] - SMALL_COST_DB;
  const i = separationDb.findIndex((db) => db < least);
  if (i < 0) return steps[steps.length - 1];
  const along = (separationDb[i - 1] - least) / (separationDb[i - 1] - separationDb[i]);
  return steps[i - 1] + along * (steps[i] - steps[i - 1]);
}

export function trackerPlot({ errors, delays, separationDb, fixedDb }: TrackerStudy): LinePlot {
  const x = delays.map((seconds) => 1000 * seconds);
  const range = [0, x[x.length - 1]] as const;
  const series = errors.map((error, row): Series => ({
    label: error === 0 ? 'No error' : `${100 * error} cm, ${100 * error * DEGREES_PER_CM}°`,
    colour: row === 0 ? 'text' : row - 1,
    x,
    y: separationDb[row],
  }));
  const error = tolerated(
    errors,
    separationDb.map(([prompt]) => prompt),
  );
  const fact: Fact = {
    label: 'Tracker',
    value: `${formatLength(error)} or ${Math.round(tolerated(x, separationDb[0]) / 10) * 10} ms`,
    explanation: `Either costs ${SMALL_COST_DB} dB of ${formatDb(separationDb[0][0])}. Not following: ${formatDb(fixedDb)}`,
  };
  return {
    kind: 'line',
    title: 'Following, by tracker',
    explanation: `The median person of the built-in panel, swaying ±${formatLength(HEAD_SWAY.metres)} every ${HEAD_SWAY.seconds} s. Each line is a tracker’s error.`,
    summary: `An error or delay of ${fact.value} is good enough. ${fact.explanation}.`,
    x: { label: 'Delay', unit: 'ms', scale: 'linear', range },
    y: decibelAxis('Mean separation', [
      Math.min(0, Math.floor(fixedDb)),
      5 * Math.ceil(separationDb[0][0] / 5 + 0.2),
    ]),
    series: [
      ...series,
      { label: 'Fixed filters', colour: 'reference', dash: 'dashed', x: range, y: [fixedDb, fixedDb] },
    ],
    facts: [fact],
  };
}
