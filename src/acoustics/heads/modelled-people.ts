// The built-in panel: KEMAR, varied as people are. It is a model, and none of its heads is anybody's.
import { once } from '../../numeric/memo.ts';
import { evenNormals, seededRandom, type Random } from '../../numeric/random.ts';
import { toRadians } from '../../numeric/scalar.ts';
import { applyDelay } from '../../numeric/spectrum.ts';
import { dot, scale, seenFrom, unit, type Pose, type Vec3 } from '../geometry.ts';
import type { Head } from './head.ts';
import { loadKemar } from './kemar.ts';
import type { Panel } from './panel.ts';
import { Roughness, type RoughnessScales } from './roughness.ts';
import { scaledHead } from './scaled-head.ts';

/** How people differ from KEMAR and from each other. A spread is a standard deviation. */
export interface Population extends RoughnessScales {
  /** As a ratio to KEMAR's size. */
  meanSize: number;
  sizeSpread: number;
  /** Of each ear's place along each axis, in metres. */
  earSpread: number;
  /** Of how one sits when asked to face the front: metres to the side, and degrees of turn and of nod. */
  shiftSpread: number;
  turnSpread: number;
  nodSpread: number;
  /** Degrees by which people's heads are tipped forwards of KEMAR's. */
  meanNod: number;
  /** How many times rougher an ear is for a source on the far side of the head. */
  shadowRoughness: number;
  /** Of the logarithm of each person's own factor on the roughness: a few people differ far more than most. */
  roughnessSpread: number;
}

/** Fitted to 30 people of the CIPIC database by scripts/people/fit.ts. */
export const POPULATION: Population = {
  meanSize: 1,
  sizeSpread: 0.0644,
  earSpread: 0.00315,
  shiftSpread: 0.00336,
  turnSpread: 2.79,
  nodSpread: 6.01,
  meanNod: -3.49,
  torsoRoughness: 0.0767,
  roughness: 0.127,
  roughnessGrowth: 0.585,
  roughnessFall: -0.259,
  shadowRoughness: 1.32,
  roughnessSpread: 0.258,
  earColour: 0.152,
};

export const MODELLED_NAMES = Array.from({ length: 24 }, (_, i) => `model-${i + 1}`);
const SEED = 1;

/** A point as a head sees it that has nodded down by `radians`. */
function nodded([x, y, z]: Vec3, radians: number): Vec3 {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return [x * cos - z * sin, y, z * cos + x * sin];
}

/** `draws` are eleven normal deviates. */
function modelledHead(base: Head, population: Population, draws: number[], random: Random): Head {
  const [size, shift, turn, nod, rough, ...places] = draws;
  const sized = scaledHead(base, population.meanSize + population.sizeSpread * size);
  const seating: Pose = { offset: [0, population.shiftSpread * shift, 0], yaw: population.turnSpread * turn };
  const nodRadians = toRadians(population.meanNod + population.nodSpread * nod);
  const oddness = Math.exp(population.roughnessSpread * rough);
  const own = [0, 3].map((first) => ({
    moved: scale([places[first], places[first + 1], places[first + 2]], population.earSpread),
    roughness: new Roughness(population, random),
  }));
  return {
    // Every head keeps the same clearance, so that a layout which suits one suits all.
    radius: base.radius,
    duration: sized.duration,
    gapAt: base.gapAt?.bind(base),
    respond(arrival, ears): void {
      const source = nodded(seenFrom(seating, arrival.source), nodRadians);
      const direction = unit(source);
      sized.respond({ ...arrival, source }, ears);
      own.forEach(({ moved, roughness }, ear) => {
        const shadow = Math.max(0, ear === 0 ? -direction[1] : direction[1]);
        const depth = oddness * (1 + shadow * (population.shadowRoughness - 1));
        roughness.apply(ears[ear], arrival.frequencies, direction, depth);
        applyDelay(ears[ear], arrival.frequencies, -dot(moved, direction) / arrival.speedOfSound);
      });
    },
  };
}

export function modelledPanel(base: Head, population: Population): Panel {
  const random = seededRandom(SEED);
  const draws = evenNormals(MODELLED_NAMES.length, 11, random);
  return {
    source: 'model',
    people: MODELLED_NAMES.map((name, i) => ({
      name,
      head: modelledHead(base, population, draws[i], random),
    })),
  };
}

export const loadModelledPanel = once(async (): Promise<Panel> =>
  modelledPanel(await loadKemar(), POPULATION),
);
