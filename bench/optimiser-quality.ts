// Holds the optimiser to long differential-evolution runs on the true loss, from a poor start and a fair one.
// `npm run bench:optimiser` uses the recorded runs; add `-- --evolve` to make them again (some minutes).
import { readFileSync, writeFileSync } from 'node:fs';
import { searchDesign } from '../src/studies/optimiser/optimise.ts';
import { compile, type Resources } from '../src/design/compile.ts';
import { makeDesign } from '../src/design/parse.ts';
import { multiway } from '../src/design/presets.ts';
import type { Design } from '../src/design/schema.ts';
import { ResourceLoader } from '../src/library/resource-loader.ts';
import { logAxis } from '../src/numeric/axis.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { finish } from '../src/numeric/task.ts';
import { worstLoss } from '../src/solve/worst-loss.ts';

type Problem = [head: string, ways: number, low: number, high: number, crossover: string, maxSpan: number];

const PROBLEMS: Problem[] = [
  ['free-field', 2, 35, 20000, 'LR4', 180],
  ['free-field', 2, 110, 20000, 'LR4', 180],
  ['free-field', 3, 200, 20000, 'LR4', 180],
  ['free-field', 3, 100, 16000, 'LR2', 90],
  ['free-field', 3, 150, 18000, 'brick-wall', 120],
  ['free-field', 4, 200, 20000, 'LR8', 180],
  ['sphere', 2, 200, 16000, 'LR4', 60],
  ['sphere', 3, 200, 16000, 'LR4', 180],
  ['sphere', 4, 250, 12000, 'LR4', 100],
  ['kemar', 2, 200, 16000, 'LR4', 180],
  ['kemar', 2, 300, 7000, 'LR2', 50],
  ['kemar', 3, 200, 16000, 'LR4', 180],
  ['kemar', 3, 300, 12000, 'LR8', 70],
  ['kemar', 4, 200, 16000, 'LR4', 120],
];
const TOLERANCE_DB = 0.1;
const RECORD = new URL('optimiser-quality.json', import.meta.url);

function designOf([model, ways, low, high, type, maxSpan]: Problem, span: (way: number) => number): Design {
  const spans = Array.from({ length: ways }, (_, way) => span(way));
  const fields = multiway(spans, [...logAxis(low, high, ways + 1).slice(1, -1)], type);
  return makeDesign({ ...fields, head: { model }, band: [low, high], limits: { maxSpan } });
}

/** DE/rand/1/bin with dither, sharing nothing with the optimiser but the loss. */
function evolve(design: Design, resources: Resources, seed: number): number {
  const { ways = [], crossovers, band, limits } = design;
  const size = 2 * ways.length - 1;
  const scaled = (x: number, low: number, high: number): number => low * (high / low) ** x;
  const cost = (x: number[]): number => {
    const frequencies = x.slice(ways.length).sort((a, b) => a - b);
    const candidate = {
      ...design,
      ways: ways.map((way, i) => ({ ...way, span: scaled(x[i], 1, limits?.maxSpan ?? 180) })),
      crossovers: crossovers.map((crossover, i) => ({
        ...crossover,
        frequency: scaled(frequencies[i], band[0] * 1.05, band[1] / 1.05),
      })),
    };
    return worstLoss(compile(candidate, resources)).lossDb;
  };
  const random = seededRandom(seed);
  const population = Array.from({ length: 12 * size }, () => Array.from({ length: size }, random));
  const costs = population.map(cost);
  const anyone = (): number[] => population[Math.floor(random() * population.length)];
  for (let generation = 0; generation < 60 * size; generation++) {
    const weight = 0.4 + 0.4 * random();
    population.forEach((parent, p) => {
      const [a, b, c] = [anyone(), anyone(), anyone()];
      const child = parent.map((x, i) =>
        random() < 0.9 ? Math.min(1, Math.max(0, a[i] + weight * (b[i] - c[i]))) : x,
      );
      const childCost = cost(child);
      if (childCost <= costs[p]) [population[p], costs[p]] = [child, childCost];
    });
  }
  return Math.min(...costs);
}

const evolving = process.argv.includes('--evolve');
const record: Record<string, number> = evolving ? {} : JSON.parse(readFileSync(RECORD, 'utf8'));
console.log(
  '| Problem | Evolution (dB) | Optimiser, worse start (dB) | Seconds |\n| --- | --- | --- | --- |',
);
for (const problem of PROBLEMS) {
  const [head, ways, low, high, type, maxSpan] = problem;
  const name = `${head}, ${ways} ways, ${low}–${high} Hz, ${type}, up to ${maxSpan}°`;
  const starts = [designOf(problem, () => maxSpan), designOf(problem, (way) => maxSpan / 3 ** way)];
  const resources = await new ResourceLoader().resources(starts[0]);
  if (evolving)
    record[name] = Number(Math.min(...[1, 2].map((seed) => evolve(starts[0], resources, seed))).toFixed(3));
  const began = performance.now();
  const lossDb = Math.max(...starts.map((start) => finish(searchDesign(start, resources, 'loss')).lossDb));
  const seconds = (performance.now() - began) / 1000 / starts.length;
  const short = lossDb > record[name] + TOLERANCE_DB;
  if (short) process.exitCode = 1;
  console.log(
    `| ${name} | ${record[name].toFixed(2)} | ${lossDb.toFixed(2)}${short ? ' (short)' : ''} | ${seconds.toFixed(2)} |`,
  );
}
if (evolving) writeFileSync(RECORD, JSON.stringify(record, null, 2) + '\n');
