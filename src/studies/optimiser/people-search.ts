// The objectives that a panel judges, with sway and on the inverse that will be played.
import type { Panel } from '../../acoustics/heads/panel.ts';
import type { Resources } from '../../design/compile.ts';
import type { Design } from '../../design/schema.ts';
import { cappedLogAxis, intervalOf } from '../../numeric/axis.ts';
import { seededRandom } from '../../numeric/random.ts';
import type { Task } from '../../numeric/task.ts';
import { unequalised } from '../unequalised.ts';
import { Judge, overspendOf, playedLossDb, type Verdict } from './judge.ts';
import { CROWDING, SPACING_MARGIN, type PanelObjective } from './objectives.ts';
import { SCORES } from './panel-scores.ts';
import { SearchSpace } from './search-space.ts';
import { surveyStaircases } from './staircases.ts';
import { tournament, type Round } from './tournament.ts';

const ROUNDS: Round[] = [
  { entrants: 12, evaluations: 12, step: 0.12 },
  { entrants: 4, evaluations: 20, step: 0.06, children: 4 },
  { entrants: 3, evaluations: 30, step: 0.03 },
];
const SEEDS_PER_VALUE = 20;
/** The estimate takes each span to the nearest of a ladder, whose steps are this share of it, or this many degrees. */
const LADDER_SHARE = 0.04;
const LADDER_DEGREES = 2.5;
/** dB of separation that the search gives for each dB of loss: enough only to choose between designs that people hear alike. */
const LOSS_PRICE = 0.02;
/** The same for each dB of loudness lost, which no amplifier gives back. */
const LOUDNESS_PRICE = 0.3;
/** The same, for each dB over the budget. */
const OVERSPEND = 3;

function nearestOf(ladder: Float64Array, span: number): number {
  const i = intervalOf(ladder, span);
  return ladder[i + 1] - span < span - ladder[i] ? ladder[i + 1] : ladder[i];
}

export interface PanelAim {
  objective: PanelObjective;
  panel: Panel;
}

/** The best of those searched and the `rivals`, or nothing if none keeps the limits. */
export function* searchForPeople(
  start: Design,
  resources: Resources,
  { objective, panel }: PanelAim,
  rivals: Design[],
  onBest?: (best: Verdict) => void,
): Task<Verdict | undefined> {
  const space = new SearchSpace(start);
  const judge = new Judge(start, resources);
  // Solving each estimate over a whole panel would take minutes, so its typical head stands in.
  const quick = resources.heads ? new Judge(start, { ...resources, heads: undefined }) : judge;
  const budgetDb = start.limits?.maxLossDb ?? Infinity;
  const scores = SCORES[objective](start, panel);
  const ladders = space.ranges
    .slice(0, space.ways.length)
    .map(({ low, high }) => cappedLogAxis(low.value, high.value, LADDER_SHARE, LADDER_DEGREES));

  const estimate = (at: number[]): number => {
    const design = unequalised(space.designAt(at));
    const ways = design.ways?.map((way, i) => ({ ...way, span: nearestOf(ladders[i], way.span) }));
    const stepped = quick.solutionOf({ ...design, ways });
    // A budget is kept only by the true spans.
    const solution = budgetDb < Infinity ? quick.solutionOf(design) : stepped;
    const { lossDb } = quick.estimateLoss(solution);
    const price =
      LOSS_PRICE * playedLossDb(solution, lossDb) +
      LOUDNESS_PRICE * quick.estimateLoudnessLost(stepped) +
      OVERSPEND * overspendOf(solution, lossDb, budgetDb) +
      CROWDING * space.crowding(design, SPACING_MARGIN);
    return price - scores.estimate(stepped);
  };

  let best: { verdict: Verdict; typical: number; cost: number } | undefined;
  /** No result may give less than a rival does. */
  let least = -Infinity;
  const consider = (design: Design): number => {
    const { typical, steady } = scores.finalist(design, judge);
    const verdict = judge.verdictOn(design, false, budgetDb < Infinity ? Infinity : -Infinity);
    const loudnessLostDb = quick.estimateLoudnessLost(quick.solutionOf(design));
    const cost = LOSS_PRICE * verdict.lossDb + LOUDNESS_PRICE * loudnessLostDb - steady;
    const [overspend, crowding] = [Math.max(0, verdict.lossDb - budgetDb), space.crowding(design)];
    if (overspend === 0 && crowding <= 1e-9 && typical >= least && cost < (best?.cost ?? Infinity)) {
      best = { verdict: judge.verdictOn(design, true, -Infinity), typical, cost };
      onBest?.(best.verdict);
    }
    return cost + OVERSPEND * overspend + CROWDING * crowding;
  };

  rivals.forEach(consider);
  least = best?.typical ?? least;
  const random = seededRandom(1);
  const staircase = yield* surveyStaircases(space, quick);
  const drawn = (draw: () => number[]): number[][] =>
    Array.from({ length: SEEDS_PER_VALUE * Math.max(1, space.size) }, draw);
  const seeds = [
    [start, ...rivals].map((design) => space.pointOf(SearchSpace.valuesOf(design))),
    drawn(() => staircase(random, 0.5, true)),
    drawn(() => staircase(random, 1)),
    drawn(() => space.anywhere(random)),
  ];
  const contest = { estimate, judge: (at: number[]) => consider(space.designAt(at, true)), random };
  yield* tournament(contest, seeds, ROUNDS);
  return best?.verdict;
}
