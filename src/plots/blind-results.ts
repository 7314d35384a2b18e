// What a blind test found: its response plot, its figures and its CSV.
import {
  choicesOf,
  predictedSum,
  responsesOf,
  scoreLocalisation,
  scoreXab,
  type Response,
} from '../studies/blind-tests/scores.ts';
import {
  otherThan,
  type BlindRun,
  type LocalisationRun,
  type XabRun,
} from '../studies/blind-tests/trials.ts';
import { formatDegrees } from '../numeric/format.ts';
import { round } from '../numeric/scalar.ts';
import type { Fact } from './plot.ts';
import { writeCsv } from './render/csv.ts';

const SIGNIFICANCE = 0.05;
const ONE_SIDED = 'How often guessing does at least as well (exact binomial, one-sided).';
const TWO_SIDED = 'How often guessing splits at least as unevenly (exact binomial, two-sided).';

export interface ResponseCircle {
  presented: number;
  perceived: number;
  count: number;
  /** 1 for the most frequent answer. The area is in proportion to the count. */
  radius: number;
}

/** Perceived against presented direction, after Kaminuma's Fig. 4. */
export function responseCircles(run: LocalisationRun): ResponseCircle[] {
  const responses = responsesOf(run);
  const cells = run.azimuths.flatMap((presented) =>
    run.azimuths.map((perceived) => ({
      presented,
      perceived,
      count: responses.filter((one) => one.presented === presented && one.perceived === perceived).length,
    })),
  );
  const most = Math.max(...cells.map(({ count }) => count));
  return cells
    .filter(({ count }) => count > 0)
    .map((cell) => ({ ...cell, radius: Math.sqrt(cell.count / most) }));
}

/** `found` is the label if the result is significant, and `open` if it is not. */
const testFact = (p: number, [found, open]: string[], explanation: string): Fact => ({
  label: p < SIGNIFICANCE ? found : open,
  value: p < 0.0001 ? 'p < 0.0001' : `p = ${p.toPrecision(2)}`,
  explanation,
});

function localisationFacts(run: LocalisationRun): Fact[] {
  const { correct, chance, p, meanError, confusions, confusable } = scoreLocalisation(run);
  const predicted = (
    measure: (response: Response) => number,
    format = (sum: number): string => sum.toFixed(1),
  ): string => {
    const sum = predictedSum(run, measure);
    return sum === undefined ? '' : ` A model predicts ${format(sum)}.`;
  };
  const frontBack = {
    label: 'Front-back confusions',
    value: `${confusions} of ${confusable}`,
    explanation: `Sources straight to the side are not counted.${predicted(({ confused }) => Number(confused))}`,
  };
  return [
    {
      label: 'Correct',
      value: `${correct} of ${run.answers.length}`,
      explanation: `Chance is 1 in ${run.azimuths.length} (${round(100 * chance, 1)}%).${predicted(({ error }) => Number(error === 0))}`,
    },
    testFact(p, ['Better than guessing', 'Not shown to beat guessing'], ONE_SIDED),
    {
      label: 'Mean error',
      value: formatDegrees(meanError),
      explanation: `The short way round, confusions included.${predicted(
        ({ error }) => error,
        (sum) => formatDegrees(sum / run.answers.length),
      )}`,
    },
    ...(confusable > 0 ? [frontBack] : []),
  ];
}

function xabFacts(run: XabRun): Fact[] {
  const { count, p } = scoreXab(run);
  const { length } = run.answers;
  if (run.mode === 'loudspeakers')
    return [
      { label: 'X identified', value: `${count} of ${length}`, explanation: 'Chance is 1 in 2 (50%).' },
      testFact(p, ['You can tell them apart', 'No difference shown'], ONE_SIDED),
    ];
  return [
    ...[count, length - count].map((chosen, i) => ({
      label: run.names[i],
      value: `${chosen} of ${length}`,
      explanation: 'Chosen as closer to the original. Chance is 1 in 2 (50%).',
    })),
    testFact(p, [`${run.names[2 * count > length ? 0 : 1]} is closer`, 'No difference shown'], TWO_SIDED),
  ];
}

/** For a run with at least one answer. */
export const blindFacts = (run: BlindRun): Fact[] =>
  run.kind === 'xab' ? xabFacts(run) : localisationFacts(run);

/** A row for each answered trial. Azimuths are positive to the left. */
export function blindRunToCsv(run: BlindRun): string {
  const { names, mode, seed } = run;
  const setting = [mode === 'headphones' ? 'headphones (simulation)' : mode, String(seed)];
  if (run.kind === 'localisation')
    return writeCsv([
      [
        'Trial',
        'Presented (°)',
        'Perceived (°)',
        'Error (°)',
        'Front-back confusion',
        'Design',
        'Heard on',
        'Seed',
      ],
      ...responsesOf(run).map(({ presented, perceived, error, confused }, i) => [
        i + 1,
        presented,
        perceived,
        error,
        Number(confused),
        names[0],
        ...setting,
      ]),
    ]);
  return writeCsv([
    ['Trial', 'Presented (°)', 'X', 'A', 'B', 'Answer', 'Chosen', 'Heard on', 'Seed'],
    ...choicesOf(run).map((chosen, i) => {
      const { azimuth, a, x } = run.trials[i];
      const played = [x === 'original' ? 'Binaural original' : names[x], names[a], names[otherThan(a)]];
      return [i + 1, azimuth, ...played, run.answers[i], names[chosen], ...setting];
    }),
  ]);
}
