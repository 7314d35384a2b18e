import { mean } from '../../numeric/axis.ts';
import { wrapDegrees } from '../../numeric/scalar.ts';
import { otherThan, type Contender, type LocalisationRun, type XabRun } from './trials.ts';

/** P(K ≥ successes) for K ~ Binomial(trials, chance), with 0 < chance < 1. In logarithms, so long runs do not underflow. */
export function binomialTail(successes: number, trials: number, chance: number): number {
  let logTerm = trials * Math.log(chance);
  let sum = 0;
  for (let k = trials; k >= successes; k--) {
    sum += Math.exp(logTerm);
    logTerm += Math.log((k * (1 - chance)) / ((trials - k + 1) * chance));
  }
  return Math.min(1, sum);
}

/** The chance that a fair coin splits at least this unevenly, either way. */
export const signTest = (successes: number, trials: number): number =>
  Math.min(1, 2 * binomialTail(Math.max(successes, trials - successes), trials, 0.5));

export interface Response {
  presented: number;
  perceived: number;
  /** Degrees, the short way round. */
  error: number;
  /** Heard behind though presented in front, or the reverse. */
  confused: boolean;
}

/** 1 in front, −1 behind, and 0 straight to the side. */
const halfOf = (azimuth: number): number => Math.sign(90 - Math.abs(azimuth));

const responseTo = (presented: number, perceived: number): Response => ({
  presented,
  perceived,
  error: Math.abs(wrapDegrees(perceived - presented)),
  confused: halfOf(presented) * halfOf(perceived) < 0,
});

export const responsesOf = ({ trials, answers }: LocalisationRun): Response[] =>
  answers.map((perceived, i) => responseTo(trials[i].azimuth, perceived));

/** What the model expects of the trials that were answered: the sum over them of any measure of a response. */
export function predictedSum(
  run: LocalisationRun,
  measure: (response: Response) => number,
): number | undefined {
  const { azimuths, predicted } = run;
  return (
    predicted &&
    responsesOf(run)
      .flatMap(({ presented }) =>
        predicted[azimuths.indexOf(presented)].map(
          (chance, i) => chance * measure(responseTo(presented, azimuths[i])),
        ),
      )
      .reduce((sum, part) => sum + part, 0)
  );
}

export interface LocalisationScore {
  correct: number;
  chance: number;
  /** One-sided. */
  p: number;
  meanError: number;
  confusions: number;
  /** The trials in which front and back could have been confused. */
  confusable: number;
}

/** For a run with at least one answer. */
export function scoreLocalisation(run: LocalisationRun): LocalisationScore {
  const responses = responsesOf(run);
  const correct = responses.filter(({ error }) => error === 0).length;
  const chance = 1 / run.azimuths.length;
  const hasOpposite = (azimuth: number): boolean =>
    run.azimuths.some((other) => halfOf(other) * halfOf(azimuth) < 0);
  return {
    correct,
    chance,
    p: binomialTail(correct, responses.length, chance),
    meanError: mean(responses.map(({ error }) => error)),
    confusions: responses.filter(({ confused }) => confused).length,
    confusable: responses.filter(({ presented }) => hasOpposite(presented)).length,
  };
}

export const choicesOf = ({ trials, answers }: XabRun): Contender[] =>
  answers.map((answer, i) => (answer === 'A' ? trials[i].a : otherThan(trials[i].a)));

/**
 * On headphones, how often the current design was chosen: either may win, so p is two-sided.
 * On loudspeakers, how often X was identified: one-sided.
 */
export function scoreXab(run: XabRun): { count: number; p: number } {
  const choices = choicesOf(run);
  if (run.mode === 'headphones') {
    const count = choices.filter((choice) => choice === 0).length;
    return { count, p: signTest(count, choices.length) };
  }
  const count = choices.filter((choice, i) => choice === run.trials[i].x).length;
  return { count, p: binomialTail(count, choices.length, 0.5) };
}
