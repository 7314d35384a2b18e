// Moves a design's spans and crossover frequencies together, within its limits. The result depends on nothing else.
import type { Resources } from '../../design/compile.ts';
import type { Design } from '../../design/schema.ts';
import { formatDb, formatLength } from '../../numeric/format.ts';
import { seededRandom } from '../../numeric/random.ts';
import type { Task } from '../../numeric/task.ts';
import { conflict, sizeOf } from './bounds.ts';
import { Judge, overspendOf, type Verdict } from './judge.ts';
import { CROWDING, DEFAULT_ALLOWANCE_DB, merit, SPACING_MARGIN, type HeadObjective } from './objectives.ts';
import { searchForPeople, type PanelAim } from './people-search.ts';
import { SearchSpace } from './search-space.ts';
import { surveyStaircases, type DrawStaircase } from './staircases.ts';
import { tournament, type Round } from './tournament.ts';

/** What the trade-off curve spends above the least loss. */
const TRADE_OFF_ALLOWANCES_DB = [0.5, 1.5, 3, 5, 8, 12];

const LOSS_ROUNDS: Round[] = [
  { entrants: 40, evaluations: 12, step: 0.12 },
  { entrants: 12, evaluations: 20, step: 0.06, children: 16 },
  { entrants: 8, evaluations: 24, step: 0.05, children: 16 },
  { entrants: 4, evaluations: 40, step: 0.04, children: 12 },
  { entrants: 2, evaluations: 90, step: 0.02 },
];
/** The paper's staircase, polished at once, so that there is a good design to show while the rest is searched. */
const SPRINT: Round[] = [{ entrants: 2, evaluations: 60, step: 0.05 }];
const SPRINT_SEEDS = 60;
const SWEET_ROUNDS: Round[] = [
  { entrants: 27, evaluations: 12, step: 0.1 },
  { entrants: 8, evaluations: 30, step: 0.05 },
  { entrants: 2, evaluations: 60, step: 0.02 },
];
const CURVE_ROUNDS: Round[] = [
  { entrants: 4, evaluations: 16, step: 0.1 },
  { entrants: 1, evaluations: 60, step: 0.04 },
];

/** The price of each dB over the budget, steep enough that no gain pays for it. */
const OVERSPEND = 20;
/** Mild at first, so that a start just outside a good island of the budget can still reach it. */
const EARLY_OVERSPEND = 2;
/** A design this near the best loss or the budget may yet win. */
const CONTENDING_DB = 0.7;

class Optimiser {
  private readonly space: SearchSpace;
  private readonly judge: Judge;
  private readonly random = seededRandom(1);
  /** Where earlier searches ended, to start later ones from. */
  private readonly found: number[][] = [];
  private drawStaircase: DrawStaircase | undefined;

  constructor(
    private readonly start: Design,
    resources: Resources,
    private readonly onBest?: (best: Verdict) => void,
  ) {
    this.space = new SearchSpace(start);
    this.judge = new Judge(start, resources);
  }

  /** The best design that keeps the limits and the budget, among those searched and those given. */
  *search(
    objective: HeadObjective,
    budgetDb: number,
    rounds: Round[],
    rivals: Design[],
  ): Task<Verdict | undefined> {
    const { space, judge, random } = this;
    const sweet = objective !== 'loss';
    const costOf = (verdict: Verdict): number => merit(objective, verdict);
    let best: Verdict | undefined;
    let overspendPrice = EARLY_OVERSPEND;
    let announced = Infinity;
    const announce = (verdict: Verdict): void => {
      if (costOf(verdict) >= announced) return;
      announced = costOf(verdict);
      this.onBest?.(verdict);
    };
    const consider = (design: Design): number => {
      const contendingDb =
        Math.max(best?.exactLossDb ?? Infinity, budgetDb < Infinity ? budgetDb : -Infinity) + CONTENDING_DB;
      const verdict = judge.verdictOn(design, sweet, contendingDb);
      const overspend = Math.max(0, verdict.lossDb - budgetDb);
      const crowding = space.crowding(design);
      if (overspend === 0 && crowding <= 1e-9 && (!best || costOf(verdict) < costOf(best))) {
        best = verdict;
        announce(verdict);
      }
      return costOf(verdict) + overspendPrice * overspend + CROWDING * crowding;
    };
    const estimate = (at: number[]): number => {
      const design = space.designAt(at);
      const solution = judge.solutionOf(design);
      const { lossDb, typicalDb } = judge.estimateLoss(solution);
      const overspend = overspendOf(solution, lossDb, budgetDb);
      const sweetSpotM = sweet ? judge.estimateSweetSpot(solution) : 0;
      const loudnessLostDb = objective === 'balanced' ? judge.estimateLoudnessLost(solution) : 0;
      const value = merit(objective, { design, exactLossDb: lossDb, typicalDb, sweetSpotM, loudnessLostDb });
      return value + overspendPrice * overspend + CROWDING * space.crowding(design, SPACING_MARGIN);
    };
    const beforeRound = (index: number): void => {
      if (index > 0) overspendPrice = OVERSPEND;
      if (best) judge.focusOn(best, index === rounds.length - 1 ? 256 : 96);
    };

    // The search for the least loss meets the start only at its end, so that every start gets the same search.
    if (sweet) rivals.forEach(consider);
    else for (const rival of rivals) announce(judge.verdictOn(rival, false, -Infinity));
    beforeRound(0);
    const staircase = (this.drawStaircase ??= yield* surveyStaircases(space, judge));
    const contest = {
      estimate,
      judge: (at: number[]) => consider(space.designAt(at, true)),
      beforeRound,
      random,
    };
    if (!sweet) {
      const steps = Array.from({ length: SPRINT_SEEDS }, () => staircase(random, 0.1, true));
      this.found.push(...(yield* tournament(contest, [steps], SPRINT)));
    }
    const count = 2 * rounds[0].entrants * Math.max(1, space.size - 1);
    const seeds = [
      [...this.found, ...Array.from({ length: count }, () => staircase(random, 0.3))],
      Array.from({ length: count }, () => staircase(random, 1)),
      Array.from({ length: count }, () => staircase(random, 0.5, true)),
      Array.from({ length: count }, () => space.anywhere(random)),
    ];
    this.found.push(...(yield* tournament(contest, seeds, rounds)));
    if (!sweet) {
      rivals.forEach(consider);
      const start = space.pointOf(SearchSpace.valuesOf(this.start));
      this.found.push(start, ...(yield* tournament(contest, [[start]], SPRINT)));
    }
    return best;
  }

  /** The start, if it keeps the limits: no result may be worse. */
  get feasibleStart(): Design[] {
    return this.space.allows(this.start) ? [this.start] : [];
  }

  *leastLoss(): Task<Verdict> {
    const found = yield* this.search('loss', Infinity, LOSS_ROUNDS, this.feasibleStart);
    if (!found) throw this.crowdingConflict();
    // The search breaks ties and judges the exact inverse, so the start may still lose less by its own.
    const starts = this.feasibleStart.map((design) => this.judge.verdictOn(design, false));
    const least = starts.find(({ lossDb }) => lossDb < found.lossDb - 1e-9) ?? found;
    const budget = this.start.limits?.maxLossDb ?? Infinity;
    if (least.lossDb > budget) {
      throw conflict(
        `the loss budget is ${formatDb(budget)}`,
        `the least that these ways can lose within the other limits is ${formatDb(least.lossDb)}`,
      );
    }
    return this.judge.verdictOn(least.design, true);
  }

  private crowdingConflict(): Error {
    const { ways, ranges } = this.space;
    const sizes = ways.map((_, i) =>
      formatLength(Math.max(sizeOf(this.start, i), this.start.limits?.minSpacing ?? 0)),
    );
    const reasons = new Set(ranges.slice(0, ways.length).map(({ high }) => high.reason));
    return conflict(
      `drivers that need ${sizes.join(', ')} each must stand side by side`,
      [...reasons].join(', and '),
    );
  }
}

function* bestForPeople(
  start: Design,
  resources: Resources,
  aim: PanelAim,
  onBest?: (best: Verdict) => void,
): Task<Verdict> {
  const rivals = new SearchSpace(start).allows(start) ? [start] : [];
  const found = yield* searchForPeople(start, resources, aim, rivals, onBest);
  if (found) return found;
  // The limits are tight. The search for the least loss finds a design that keeps them, or names the two that conflict.
  const least = yield* searchDesign(start, resources, 'loss');
  return (yield* searchForPeople(start, resources, aim, [least.design], onBest)) ?? least;
}

/**
 * `limits.maxLossDb` is the loss budget. `onBest` hears of each better design as it is found.
 */
export function* searchDesign(
  start: Design,
  resources: Resources,
  objective: HeadObjective | PanelAim,
  onBest?: (best: Verdict) => void,
): Task<Verdict> {
  if (typeof objective === 'object') return yield* bestForPeople(start, resources, objective, onBest);
  if (resources.heads) {
    // Thousands of estimates over a whole panel would take many minutes, so its typical head stands in.
    const { design } = yield* searchDesign(start, { ...resources, heads: undefined }, objective);
    return new Judge(start, resources).verdictOn(design, true);
  }
  const optimiser = new Optimiser(start, resources, onBest);
  if (objective === 'loss') return yield* optimiser.leastLoss();
  const least = yield* optimiser.leastLoss();
  const budgetDb =
    start.limits?.maxLossDb ?? (objective === 'balanced' ? Infinity : least.lossDb + DEFAULT_ALLOWANCE_DB);
  const rivals = [least.design, ...optimiser.feasibleStart];
  return (yield* optimiser.search(objective, budgetDb, SWEET_ROUNDS, rivals)) ?? least;
}

/** The widest sweet spot for a row of loss budgets, from the least loss up. Each point beats the one before it. */
export function* tradeOff(
  start: Design,
  resources: Resources,
  onCurve?: (curve: Verdict[]) => void,
): Task<Verdict[]> {
  if (resources.heads) {
    const judge = new Judge(start, resources);
    const typical = yield* tradeOff(start, { ...resources, heads: undefined });
    return typical.map(({ design }) => judge.verdictOn(design, true));
  }
  const optimiser = new Optimiser({ ...start, limits: { ...start.limits, maxLossDb: undefined } }, resources);
  const curve = [yield* optimiser.leastLoss()];
  const leastDb = curve[0].lossDb;
  for (const allowance of TRADE_OFF_ALLOWANCES_DB) {
    onCurve?.([...curve]);
    const last = curve[curve.length - 1];
    const search = optimiser.search('sweet-spot', leastDb + allowance, CURVE_ROUNDS, [last.design]);
    const next = yield* search;
    if (!next || next.sweetSpotM <= 1.005 * last.sweetSpotM) continue;
    while (curve.length > 1 && curve[curve.length - 1].lossDb >= next.lossDb) curve.pop();
    curve.push(next);
  }
  return curve;
}
