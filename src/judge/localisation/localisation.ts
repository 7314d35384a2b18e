// Perceived against intended direction, by the modelled listener, for the four ways to drive an array.
import { angleBetween, fromSpherical } from '../../acoustics/geometry.ts';
import type { Scene } from '../../acoustics/plant.ts';
import { convolveAll } from '../../dsp/convolver.ts';
import type { ProcessorSpec } from '../../dsp/processor-spec.ts';
import { indexOfLargest, mean } from '../../numeric/axis.ts';
import { InputError } from '../../numeric/input-error.ts';
import { round } from '../../numeric/scalar.ts';
import type { Svd } from '../../numeric/svd/svd.ts';
import type { Task } from '../../numeric/task.ts';
import type { TransferMatrix } from '../../numeric/transfer-matrix.ts';
import type { FilterBank } from '../../realise/filter-cut.ts';
import { firFiltersOf } from '../../realise/filters.ts';
import { designHybrid } from '../../realise/hybrid.ts';
import { plantResponses, sourceResponses } from '../../realise/responses.ts';
import type { Rig } from '../../rig/rig.ts';
import { Routing } from '../../rig/routing.ts';
import { controlFilters } from '../../solve/drive.ts';
import type { Emphasis } from '../../solve/problem.ts';
import { kept, type Solution } from '../../solve/solution.ts';
import { keptDecomposition } from '../../solve/stack.ts';
import { columnOf, responsesThrough } from './at-the-ears.ts';
import { SOURCE_DISTANCE } from './azimuths.ts';
import { listenerOf } from './listener.ts';
import { earlyCues } from './recording.ts';
import { INTENDED, METHODS, type Method } from './settings.ts';
import { drumTaps, trimmedTo } from './signals.ts';

const CLIP_PEAK = 0.5;

export interface Prediction {
  method: Method;
  /** The lateral angle in degrees, for each of INTENDED. */
  perceived: number[];
  /** The mean of |perceived − intended|, in degrees. */
  meanError: number;
  /** Drum taps at the two ears, with every echo, for each of INTENDED. */
  ears: Float32Array[][];
}

/** Of two that are equally near, the first. A subwoofer, which comes last, has no channel to emphasise. */
function nearestLoudspeaker({ loudspeakers }: Rig, azimuth: number): number {
  const wanted = fromSpherical(azimuth, 0, 1);
  const controlled = loudspeakers.filter(({ feed }) => feed.channel !== undefined);
  return indexOfLargest(controlled.map(({ position }) => -round(angleBetween(position, wanted), 6)));
}

/** Designs each processor once. They do not depend on where the head is, so every position shares them. */
const processorsOf = kept((solution) => {
  const { rig } = solution;
  const banks = new Map<string, FilterBank>();
  // By the first frequency of each stretch of the grid. No emphasis changes them, so the room is decomposed once.
  const svds = new Map<number, Svd>();
  let hybrid: ProcessorSpec | undefined;

  function* fixedFilters(emphasis?: Emphasis): Task<FilterBank> {
    const key = JSON.stringify(emphasis ?? null);
    const respond = (axis: Float64Array): TransferMatrix => {
      const svd = svds.get(axis[0]) ?? keptDecomposition(solution, axis);
      svds.set(axis[0], svd);
      return new Routing(rig, axis).route(controlFilters(solution, svd, { emphasis }));
    };
    const bank = banks.get(key) ?? (yield* firFiltersOf(solution, respond));
    banks.set(key, bank);
    return bank;
  }

  return function* (method: Method, azimuth: number): Task<ProcessorSpec> {
    const fixed = method === 'matched' || method === 'flat';
    const filters = yield* fixedFilters(
      fixed ? { mode: method, loudspeaker: nearestLoudspeaker(rig, azimuth) } : undefined,
    );
    if (method !== 'hybrid' || rig.channels <= 2) return { kind: 'fir', filters };
    return (hybrid ??= (yield* designHybrid(solution, filters)).spec);
  };
});

/** Plays a binaural recording of each direction, made with the listener's head, through each method to the scene's ears. */
export function* predictDirections(solution: Solution, scene: Scene): Task<Prediction[]> {
  const { rig, problem, band } = solution;
  if (rig.loudspeakers[0].role !== 'single')
    throw new InputError('methods are compared for arrays of loudspeakers only.');
  if (problem.seats.length > 1)
    throw new InputError('directions are predicted for filters with one seat only.');
  if (!scene.simulated)
    throw new InputError('a measured plant has no head to move or to calibrate on. Choose another head.');
  const { sampleRate } = problem.filter;
  const plant = yield* plantResponses(rig, scene, sampleRate);
  const taps = drumTaps(band, sampleRate);

  const predictions: Prediction[] = [];
  for (const method of METHODS) {
    const ears: Float32Array[][] = [];
    const perceived: number[] = [];
    for (const azimuth of INTENDED) {
      const spec = yield* processorsOf(solution)(method, azimuth);
      const source = fromSpherical(azimuth, 0, SOURCE_DISTANCE);
      const feeds = yield* responsesThrough(
        spec,
        sourceResponses(scene.head, [source], sampleRate, rig.speedOfSound),
      );
      const responses = {
        sampleRate,
        responses: (yield* convolveAll(plant, columnOf(feeds, 0))).map((ear) => [ear]),
      };
      perceived.push(listenerOf(scene.head).locate(earlyCues(columnOf(responses, 0), sampleRate)).lateralDeg);
      ears.push(trimmedTo(CLIP_PEAK, yield* convolveAll(responses, [taps])));
      yield;
    }
    const meanError = mean(perceived.map((angle, d) => Math.abs(angle - INTENDED[d])));
    predictions.push({ method, perceived, meanError, ears });
  }
  return predictions;
}
