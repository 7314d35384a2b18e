// Manufacturing and fitting errors: the filters stay those of the design, and are judged on perturbed plants.
import { add, type Vec3 } from '../acoustics/geometry.ts';
import { scaledHead } from '../acoustics/heads/scaled-head.ts';
import { plantMatrix, type Scene } from '../acoustics/plant.ts';
import { quantile } from '../numeric/quantile.ts';
import { gaussian, seededRandom, type Random } from '../numeric/random.ts';
import { clamp, fromDb, toRadians } from '../numeric/scalar.ts';
import { flatSpectrum, multiplyBy } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Rig } from '../rig/rig.ts';
import { drive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { earlyUnlessInverted } from '../judge/early-separation.ts';
import { bandDrive, cappedMean, separationOf } from '../judge/separation.ts';
import type { ToleranceSettings } from './tolerance-settings.ts';

export interface Percentiles<T> {
  p5: T;
  p25: T;
  p50: T;
  p75: T;
  p95: T;
}

export interface ToleranceStudy {
  frequencies: number[];
  /** At each frequency: `p5` is the separation that 95 % of trials reach. `ideal` has no errors. */
  separationDb: Percentiles<number[]> & { ideal: number[] };
  /** Of each trial's mean over the band. */
  meanSeparationDb: Percentiles<number> & { ideal: number };
}

/** What is wrong with one build and its listener. */
interface Trial {
  drivers: { gainDb: number; phaseDeg: number; shift: Vec3 }[];
  headScale: number;
}

/** No error is drawn beyond this many standard deviations, so a head never shrinks to nothing. */
const FARTHEST_DRAW = 3;

/** Every error is drawn even if its size is 0, so that changing one leaves the others as they were. */
function drawTrial(solution: Solution, settings: ToleranceSettings, random: Random): Trial {
  const draw = (deviation: number): number =>
    deviation * clamp(gaussian(random), -FARTHEST_DRAW, FARTHEST_DRAW);
  const { gainDb, phaseDeg, positionM, headSizePercent, knownGainsDb } = settings;
  return {
    drivers: solution.rig.loudspeakers.map((_, m) => ({
      gainDb: (knownGainsDb?.[m] ?? 0) + draw(gainDb),
      phaseDeg: draw(phaseDeg),
      shift: [draw(positionM), draw(positionM), draw(positionM)],
    })),
    headScale: 1 + draw(headSizePercent) / 100,
  };
}

/** The separation of each set of M × 2 filters in one build, as ratios of powers. */
function* separationsIn(
  { drivers, headScale }: Trial,
  rig: Rig,
  scene: Scene,
  filterSets: TransferMatrix[],
): Task<Float64Array[]> {
  const loudspeakers = rig.loudspeakers.map((loudspeaker, m) => {
    const { position, track } = loudspeaker;
    const { shift } = drivers[m];
    if (shift.every((metres) => metres === 0)) return loudspeaker;
    return {
      ...loudspeaker,
      position: add(position, shift),
      track: track && ((f: number) => add(track(f), shift)),
    };
  });
  const [sources, listener] = [
    { ...rig, loudspeakers },
    scene.with({ head: scaledHead(scene.head, headScale) }),
  ];
  yield* listener.plantOf(sources).prepare();
  return filterSets.map((filters) => {
    const { frequencies } = filters;
    const built = plantMatrix(sources, listener, frequencies);
    drivers.forEach(({ gainDb, phaseDeg }, m) => {
      const error = flatSpectrum(frequencies.length, fromDb(gainDb) * Math.cos(toRadians(phaseDeg)));
      error.im.fill(fromDb(gainDb) * Math.sin(toRadians(phaseDeg)));
      for (const ear of [0, 1]) multiplyBy(built.at(ear, m), error);
    });
    return separationOf(multiply(built, filters));
  });
}

function percentiles<T>(at: (share: number) => T): Percentiles<T> {
  return { p5: at(0.05), p25: at(0.25), p50: at(0.5), p75: at(0.75), p95: at(0.95) };
}

/**
 * The curves are at `frequencies`, or else on the axis over the band that the mean is taken on. Only the early echoes
 * count, unless the filters undo the room.
 */
export function* toleranceStudy(
  solution: Solution,
  scene: Scene,
  settings: ToleranceSettings,
  frequencies?: Float64Array,
): Task<ToleranceStudy> {
  const heard = earlyUnlessInverted(solution, scene);
  const overBand = bandDrive(solution);
  const filters = frequencies ? drive(solution, frequencies) : overBand;
  function* judge(trial: Trial): Task<{ curve: Float64Array; mean: number }> {
    const task = separationsIn(trial, solution.rig, heard, [...new Set([overBand, filters])]);
    const [inBand, curve = inBand] = yield* task;
    return { curve, mean: cappedMean(inBand) };
  }
  const perfect = solution.rig.loudspeakers.map(() => ({
    gainDb: 0,
    phaseDeg: 0,
    shift: [0, 0, 0] as const,
  }));
  const ideal = yield* judge({ drivers: perfect, headScale: 1 });
  const random = seededRandom(settings.seed);
  const means = new Float64Array(settings.trials);
  const byFrequency = Array.from(filters.frequencies, () => new Float64Array(settings.trials));
  for (let trial = 0; trial < settings.trials; trial++) {
    const { curve, mean } = yield* judge(drawTrial(solution, settings, random));
    means[trial] = mean;
    curve.forEach((db, i) => (byFrequency[i][trial] = db));
    yield trial / settings.trials;
  }
  for (const values of [means, ...byFrequency]) {
    values.sort();
    yield;
  }
  return {
    frequencies: [...filters.frequencies],
    separationDb: {
      ideal: [...ideal.curve],
      ...percentiles((share) => byFrequency.map((values) => quantile(values, share))),
    },
    meanSeparationDb: { ideal: ideal.mean, ...percentiles((share) => quantile(means, share)) },
  };
}
