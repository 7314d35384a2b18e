// Fits the built-in panel to measured people, and prints POPULATION for src/acoustics/heads/modelled-people.ts.
//   npx tsx scripts/people/fit.ts FOLDER_OF_SOFA_FILES
import { SEATED } from '../../src/acoustics/geometry.ts';
import { loadKemar } from '../../src/acoustics/heads/kemar.ts';
import { modelledPanel, POPULATION, type Population } from '../../src/acoustics/heads/modelled-people.ts';
import type { Panel } from '../../src/acoustics/heads/panel.ts';
import { heardBy } from '../../src/judge/people/hearing.ts';
import { spreadOf } from '../../src/judge/people/percentiles.ts';
import { swayPoses } from '../../src/judge/people/sway.ts';
import { cappedMeanOfRatios } from '../../src/judge/separation.ts';
import { toneErrorDb } from '../../src/judge/tone.ts';
import { loadPanel } from '../../src/design/heads/people.ts';
import type { Design } from '../../src/design/schema.ts';
import { logAxis, mean } from '../../src/numeric/axis.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { simplexSearch } from '../../src/numeric/simplex-search.ts';
import { finish } from '../../src/numeric/task.ts';
import { drive } from '../../src/solve/drive.ts';
import { peopleIn } from './measured-people.ts';
import { FITTING_SEED, trialDesigns } from './trial-designs.ts';

/** What is plausible for people. */
const RANGES: Record<keyof Population, [low: number, high: number]> = {
  meanSize: [0.92, 1.12],
  sizeSpread: [0.03, 0.08],
  earSpread: [0, 0.006],
  shiftSpread: [0, 0.012],
  turnSpread: [0, 4],
  nodSpread: [2, 10],
  meanNod: [-15, 15],
  roughness: [0.02, 0.35],
  roughnessGrowth: [0, 1.2],
  torsoRoughness: [0, 0.3],
  roughnessFall: [-1.2, 1],
  shadowRoughness: [0.3, 3],
  roughnessSpread: [0, 0.7],
  earColour: [0, 0.6],
};
const NAMES = Object.keys(RANGES) as (keyof Population)[];
const DESIGNS = 40;
const POINTS = 64;
const STRETCHES = 8;
const EVALUATIONS = 450;

const { files, context } = peopleIn(process.argv[2]);
const measured = { model: 'people' as const, files };
const kemar = await loadKemar();

// Filters for other heads than KEMAR tell where the panel's mean lies, and not only how far it scatters.
const headFor = (i: number): Design['head'] =>
  i % 5 === 3 ? measured : i % 10 === 4 ? { model: 'sphere', radius: 0.0875 } : { model: 'kemar' };
const axes = new Map<string, Float64Array>();
// Every other set of four is heard at a pose of natural sway.
const [swayed] = swayPoses(SEATED, 1, DESIGNS);
const trials = await Promise.all(
  trialDesigns(DESIGNS, FITTING_SEED).map(async (design, i) => {
    const solution = await context.solution({ ...design, head: headFor(i) });
    const axis = axes.get(design.band.join()) ?? logAxis(...design.band, POINTS);
    axes.set(design.band.join(), axis);
    return { rig: solution.rig, filters: drive(solution, axis), pose: i % 8 < 4 ? SEATED : swayed[i] };
  }),
);

/** What is to agree, in dB and weighted: the percentiles of separation, its median in each stretch of the band, and the tone error. */
const figuresOf = (panel: Panel): number[] =>
  trials.flatMap(({ rig, filters, pose }) => {
    const heard = finish(heardBy(panel, rig, filters, pose));
    const over = (from: number, to: number): ReturnType<typeof spreadOf> =>
      spreadOf(heard.map(({ separation }) => cappedMeanOfRatios(separation.subarray(from, to))));
    const { p10, p50, p90 } = over(0, POINTS);
    const step = POINTS / STRETCHES;
    const stretches = Array.from({ length: STRETCHES }, (_, k) => over(k * step, (k + 1) * step).p50);
    const toneError = spreadOf(heard.map(({ toneDb }) => toneErrorDb(toneDb))).p50;
    return [p50, p10 / 2, p90 / 2, toneError, ...stretches.map((db) => db / 5)];
  });

const wanted = figuresOf(await loadPanel(measured, context.loader));
const populationAt = (at: number[]): Population => {
  const values = NAMES.map((name, i) => RANGES[name][0] + at[i] * (RANGES[name][1] - RANGES[name][0]));
  return {
    ...POPULATION,
    ...Object.fromEntries(NAMES.map((name, i) => [name, Number(values[i].toPrecision(3))])),
  };
};
const misfit = (at: number[]): number =>
  10 * mean(figuresOf(modelledPanel(kemar, populationAt(at))).map((db, i) => (db - wanted[i]) ** 2));

const start = NAMES.map((name) => (POPULATION[name] - RANGES[name][0]) / (RANGES[name][1] - RANGES[name][0]));
const search = simplexSearch(misfit, start, {
  step: 0.15,
  evaluations: EVALUATIONS,
  random: seededRandom(1),
});
let step = search.next();
while (!step.done) step = search.next();
console.log(`The misfit went from ${misfit(start).toFixed(2)} to ${step.value.cost.toFixed(2)}.`);
console.log(populationAt(step.value.at));
