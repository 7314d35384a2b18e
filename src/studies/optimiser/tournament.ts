// The search: many starts get a few steps each, and the better ones get more, round by round.
import type { Random } from '../../numeric/random.ts';
import { simplexSearch, type Point } from '../../numeric/simplex-search.ts';
import type { Task } from '../../numeric/task.ts';

export interface Round {
  entrants: number;
  /** For each entrant, and for each dimension. */
  evaluations: number;
  step: number;
  /** Extra entrants, bred from the best so far. */
  children?: number;
}

export interface Contest {
  /** Quick, and nearly right. */
  estimate(at: number[]): number;
  /** Slow, and right. It ranks the entrants after each round. */
  judge(at: number[]): number;
  beforeRound?(index: number): void;
  random: Random;
}

/** Points nearer than this in the unit cube are taken to lie in one basin, and only the better goes on. */
const SAME_BASIN = 0.1;
/** Children bred for each that gets to play. */
const BROOD = 20;

const sameBasin = (a: number[], b: number[]): boolean =>
  Math.hypot(...a.map((x, i) => x - b[i])) < SAME_BASIN;

function bestApart(points: Point[], count: number): Point[] {
  const chosen: Point[] = [];
  for (const point of [...points].sort((a, b) => a.cost - b.cost)) {
    const near = chosen.some(({ at }) => sameBasin(at, point.at));
    if (!near && chosen.push(point) === count) break;
  }
  return chosen;
}

function* bestOf(contest: Contest, seeds: number[][], count: number): Task<Point[]> {
  const scored: Point[] = [];
  for (const at of seeds) {
    scored.push({ at, cost: contest.estimate(at) });
    yield;
  }
  return bestApart(scored, count);
}

/**
 * One of the leaders, with a value or two from another entrant or from anywhere. A way matters mostly in its own
 * band, so a good choice for one way is often still good beside other choices for the rest.
 */
function breed(ranked: Point[], random: Random): number[] {
  const pick = (): number[] => ranked[Math.floor(ranked.length * random() ** 3)].at;
  const child = [...pick()];
  const donor = random() < 0.5 ? pick() : child.map(random);
  do {
    const axis = Math.floor(child.length * random());
    child[axis] = donor[axis];
  } while (random() < 0.55);
  return child;
}

/** Each group of seeds gets an equal share of the first round. Returns the best point of each basin that it met. */
export function* tournament(contest: Contest, seedGroups: number[][][], rounds: Round[]): Task<number[][]> {
  const { estimate, random } = contest;
  const workOf = ({ entrants, children = 0, evaluations }: Round): number =>
    (entrants + children) * evaluations;
  const work = rounds.reduce((sum, round) => sum + workOf(round), 0);
  let done = 0;
  let met: Point[] = [];

  for (const [index, round] of rounds.entries()) {
    contest.beforeRound?.(index);
    const { entrants, evaluations, step, children = 0 } = round;
    const playing = met.slice(0, entrants);
    for (const seeds of index === 0 ? seedGroups : []) {
      playing.push(...(yield* bestOf(contest, seeds, Math.ceil(entrants / seedGroups.length))));
    }
    if (children > 0) {
      const brood = Array.from({ length: BROOD * children }, () => breed(met, random));
      const isNew = (at: number[]): boolean => !met.some((point) => sameBasin(point.at, at));
      playing.push(...(yield* bestOf(contest, brood.filter(isNew), children)));
    }
    for (const { at: start } of playing) {
      const search = simplexSearch(estimate, start, {
        step,
        evaluations: evaluations * start.length,
        random,
      });
      let move = search.next();
      for (; !move.done; move = search.next()) yield done / work;
      met.push({ at: move.value.at, cost: contest.judge(move.value.at) });
      done += workOf(round) / playing.length;
    }
    met = bestApart(met, Infinity);
  }
  return met.map(({ at }) => at);
}
