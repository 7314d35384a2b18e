// Perceived against intended direction, by the localisation model, for the four ways to drive an array.
import { angleBetween, fromSpherical } from '../../acoustics/geometry.ts';
import type { Head } from '../../acoustics/heads/head.ts';
import type { Design } from '../../design/schema.ts';
import type { ProcessorSpec } from '../../dsp/processor-spec.ts';
import { indexOfLargest, mean } from '../../numeric/axis.ts';
import { InputError } from '../../numeric/input-error.ts';
import { memoise } from '../../numeric/memo.ts';
import { round } from '../../numeric/scalar.ts';
import { portion, type Task } from '../../numeric/task.ts';
import type { TransferMatrix } from '../../numeric/transfer-matrix.ts';
import type { TwoRowSvd } from '../../numeric/two-row-svd.ts';
import { lasting } from '../../numeric/workspace.ts';
import { route } from '../../system/drive.ts';
import { controlFilters } from '../../system/emphasis.ts';
import { writeFilters, type FilterBank } from '../../system/filters.ts';
import { designHybrid, isSteered } from '../../system/hybrid.ts';
import { seatSvd } from '../../system/inverse.ts';
import { plantResponses, sourceResponses } from '../../system/responses.ts';
import type { Scene, System } from '../../system/system.ts';
import { calibrate, type Localiser } from './model.ts';
import { INTENDED, METHODS, type Method } from './settings.ts';
import { drumTaps, through, trimmedTo } from './signals.ts';

/** Metres, as in the papers. */
const SOURCE_DISTANCE = 1.5;
const CLIP_PEAK = 0.5;

export interface Prediction {
  method: Method;
  /** The lateral angle in degrees, for each of INTENDED. */
  perceived: number[];
  /** The mean of |perceived − intended|, in degrees. */
  meanError: number;
  /** The two signals that the model heard, for each of INTENDED. */
  ears: Float32Array[][];
}

/** Of two that are equally near, the first. */
function nearestLoudspeaker({ loudspeakers }: System, azimuth: number): number {
  const wanted = fromSpherical(azimuth, 0, 1);
  return indexOfLargest(loudspeakers.map(({ position }) => -round(angleBetween(position, wanted), 6)));
}

function emphasisFor(system: System, method: Method, azimuth: number): Design['emphasis'] {
  if (method === 'plain') return undefined;
  if (method !== 'hybrid') return { mode: method, loudspeaker: nearestLoudspeaker(system, azimuth) };
  const { emphasis } = system.design;
  return emphasis?.mode === 'hybrid' ? emphasis : { mode: 'hybrid', estimator: 'table' };
}

/** Designs each processor once. They do not depend on where the head is, so every position shares them. */
const processorsOf = memoise((system: System) => {
  // Nothing that is remembered for a system depends on its emphasis, so the room is solved once.
  const svds = new Map<number, TwoRowSvd>();
  const banks = new Map<string, FilterBank>();
  let hybrid: ProcessorSpec | undefined;

  function* fixedFilters(emphasis: Design['emphasis']): Task<FilterBank> {
    const key = JSON.stringify(emphasis ?? null);
    const respond = (axis: Float64Array): TransferMatrix => {
      const svd = svds.get(axis[0]) ?? lasting(() => seatSvd(system, axis));
      svds.set(axis[0], svd);
      return route(system, controlFilters(system, svd, { emphasis }));
    };
    const bank = banks.get(key) ?? (yield* writeFilters(system, respond));
    banks.set(key, bank);
    return bank;
  }

  return function* (method: Method, azimuth: number): Task<ProcessorSpec> {
    const emphasis = emphasisFor(system, method, azimuth);
    const filters = yield* fixedFilters(method === 'hybrid' ? undefined : emphasis);
    const variant = { ...system, design: { ...system.design, emphasis } };
    if (!isSteered(variant)) return { kind: 'fir', filters };
    return (hybrid ??= (yield* designHybrid(variant, filters)).spec);
  };
});

const localisers = memoise<System, WeakMap<Head, Localiser>>(() => new WeakMap());

/** Plays a binaural recording of each direction, made with the listener's head, through each method to the scene's ears. */
export function* predictDirections(system: System, scene: Scene): Task<Prediction[]> {
  const { design, band } = system;
  if (!design.loudspeakers) throw new InputError('directions are predicted for arrays of loudspeakers only.');
  if (scene.measured)
    throw new InputError('a measured plant has no head to move or to calibrate on. Choose another head.');
  const { sampleRate } = design.filter;
  const localise =
    localisers(system).get(scene.head) ??
    (yield* portion(calibrate(scene.head, band, sampleRate, design.speedOfSound), 0, 0.1));
  localisers(system).set(scene.head, localise);
  const plant = yield* portion(plantResponses(system, scene), 0.1, 0.15);
  const sound = drumTaps(band, sampleRate);
  const recordings = INTENDED.map((azimuth) => {
    const source = fromSpherical(azimuth, 0, SOURCE_DISTANCE);
    const filters = sourceResponses(scene.head, [source], sampleRate, design.speedOfSound);
    return through({ kind: 'fir', filters }, [sound]);
  });

  const predictions: Prediction[] = [];
  const step = 0.85 / (METHODS.length * INTENDED.length);
  let progress = 0.15;
  for (const method of METHODS) {
    const ears: Float32Array[][] = [];
    const perceived: number[] = [];
    for (const [d, azimuth] of INTENDED.entries()) {
      const spec = yield* portion(processorsOf(system)(method, azimuth), progress, progress + step);
      const feeds = through(spec, recordings[d]);
      ears.push(trimmedTo(CLIP_PEAK, through({ kind: 'fir', filters: plant }, feeds)));
      perceived.push(localise(ears[d]));
      yield (progress += step);
    }
    const meanError = mean(perceived.map((angle, d) => Math.abs(angle - INTENDED[d])));
    predictions.push({ method, perceived, meanError, ears });
  }
  return predictions;
}
