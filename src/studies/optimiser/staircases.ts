// Seeds from the physics. Away from its crossovers a way plays alone, so this head's own map of loss over span and
// frequency tells which spans can serve a band: the n = 1 valley, and on a real head the shadow of wide pairs too.
import { cappedLogAxis, intervalOf, logAxis } from '../../numeric/axis.ts';
import type { Random } from '../../numeric/random.ts';
import type { Task } from '../../numeric/task.ts';
import type { Judge } from './judge.ts';
import type { SearchSpace } from './search-space.ts';

const CELLS = 40;
/** Within this ratio of a crossover, two ways may help each other. */
const OVERLAP = 1.8;
/** Degrees × hertz at which a narrow pair reaches n = 2. */
const NARROW_BY_HERTZ = 130_000;

/** One way's loss in dB, by span and then by cell of the band. */
type WayMap = { span: number; lossDb: Float64Array }[];

/**
 * Random risers, each tread at a span that is within about `slackDb` of the best for its band. `descending` holds each
 * tread near or under n = 1, as the paper does, even where the shadow would lose less.
 */
export type DrawStaircase = (random: Random, slackDb: number, descending?: boolean) => number[];

export function* surveyStaircases(space: SearchSpace, judge: Judge): Task<DrawStaircase> {
  const edges = logAxis(...space.start.band, CELLS + 1);
  const maps: WayMap[] = [];
  const known = new Map<string, WayMap>();
  for (const [i, way] of space.ways.entries()) {
    const { low, high } = space.ranges[i];
    // Ways that stand alike and have the same limits have the same map.
    const key = [way.distance, way.elevation, way.centre, low.value, high.value].join();
    const map = known.get(key) ?? [];
    maps.push(map);
    if (known.has(key)) continue;
    known.set(key, map);
    for (const span of cappedLogAxis(low.value, high.value, 0.05, 2.5)) {
      map.push({ span, lossDb: judge.lossAlone(space.start, { ...way, span }, edges) });
      yield;
    }
  }

  return (random, slackDb, descending = false) => {
    const risers = space.ranges
      .slice(maps.length)
      .map(({ low, high }) => low.value * (high.value / low.value) ** random())
      .sort((a, b) => a - b);
    const overlap = OVERLAP ** random();
    const treads = maps.map((map, way) => {
      const from = way === 0 ? 0 : intervalOf(edges, risers[way - 1] * overlap);
      const to = way === risers.length ? CELLS - 1 : intervalOf(edges, risers[way] / overlap);
      const widest = descending ? NARROW_BY_HERTZ / edges[Math.max(from, to)] : Infinity;
      let best = { span: map[0].span, score: Infinity };
      for (const { span, lossDb } of map) {
        if (span > widest) break;
        let score = -Infinity;
        for (let cell = Math.min(from, to); cell <= Math.max(from, to); cell++)
          score = Math.max(score, lossDb[cell]);
        score += 4 * slackDb * random();
        if (score < best.score) best = { span, score };
      }
      return best.span;
    });
    return space.pointOf([...treads, ...risers]);
  };
}
