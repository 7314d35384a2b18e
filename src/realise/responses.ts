// The acoustics as impulse responses, for files and for headphones.
import { length, type Vec3 } from '../acoustics/geometry.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { plantMatrix, type Scene, type Sources } from '../acoustics/plant.ts';
import { intoRows, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { cutResponse, periodsOf, sampleAtBins, USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { InputError } from '../numeric/input-error.ts';
import { nextPowerOfTwo, smoothStep } from '../numeric/scalar.ts';
import { applyDelay, weigh } from '../numeric/spectrum.ts';
import { finish, type Task } from '../numeric/task.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { programmeTarget } from '../solve/programme.ts';
import type { Solution } from '../solve/solution.ts';

/** Seconds kept before the first arrival and after the last, for what band limits and equalisation smear. */
const LEAD = 0.008;
const TAIL = 0.016;
/** Seconds for which the LFE's zero-phase low-pass rings ahead of its peak, beyond LEAD. */
const LFE_RINGING = 0.008;
const MAX_SAMPLES = 2 ** 25;

export interface Responses extends FilterMatrix {
  /** What all of them are multiplied by. */
  scale: number;
  /** The sample at which time zero falls. */
  lead: number;
}

interface Extent {
  sampleRate: number;
  /** Seconds before and after time zero in which the responses live. */
  before: number;
  after: number;
  gain: number;
}

function* synthesise(
  respond: (frequencies: Float64Array) => TransferMatrix,
  extent: Extent,
): Task<Responses> {
  const { sampleRate, before, after, gain } = extent;
  const samples = (seconds: number): number => Math.ceil(seconds * sampleRate);
  const lead = samples(before + LEAD);
  const taps = lead + samples(after + TAIL);
  const { entries } = respond(Float64Array.of(1000));
  if (taps * entries.length > MAX_SAMPLES) {
    throw new InputError(
      `the ${entries.length} responses would be ${taps} samples each; together they may have ${MAX_SAMPLES}. Lower the sample rate.`,
    );
  }
  const bins = yield* sampleAtBins(respond, nextPowerOfTwo(1.5 * taps), sampleRate);
  // A delay between samples would ring for ever, were it not faded out just under half the rate.
  const rollOff = bins.frequencies.map(
    (f) => gain * smoothStep((1 - (2 * f) / sampleRate) / (1 - USABLE_NYQUIST)),
  );
  for (const entry of bins.entries) weigh(entry, rollOff);
  const periods = yield* periodsOf(bins);
  const cut = { lead, taps, fadeIn: samples(LEAD / 2), fadeOut: samples(TAIL / 2) };
  const responses = periods.map((period) => cutResponse(period, cut));
  return { sampleRate, responses: intoRows(responses, bins.columns), scale: gain, lead };
}

/**
 * G as [ear][loudspeaker], scaled so that an ideal source at the farthest distance has unit gain.
 * All heads within `reach` metres of the origin get the same lead and length.
 */
export function* plantResponses(
  sources: Sources,
  scene: Scene,
  sampleRate: number,
  reach = 0,
): Task<Responses> {
  const { loudspeakers, referenceDistance, speedOfSound } = sources;
  const plant = scene.plantOf(sources);
  const nearest = Math.min(...loudspeakers.map(({ position }) => length(position)));
  const travel = (metres: number): number =>
    (metres + Math.max(reach, length(scene.pose.offset)) + 2 * scene.head.radius) / speedOfSound;
  const extent = {
    sampleRate,
    before: travel(referenceDistance - nearest),
    after: travel(0) + plant.duration,
    gain: referenceDistance,
  };
  yield* plant.prepare();
  return yield* synthesise((axis) => plantMatrix(sources, scene, axis), extent);
}

/** Ideal sources heard by a head, as [ear][source], each with unit gain and no travel time. */
export function sourceResponses(
  head: Head,
  positions: Vec3[],
  sampleRate: number,
  speedOfSound = 343,
): FilterMatrix {
  const respond = (frequencies: Float64Array): TransferMatrix => {
    const matrix = new TransferMatrix(frequencies, 2, positions.length);
    positions.forEach((source, m) => {
      const ears = [matrix.at(0, m), matrix.at(1, m)] as const;
      head.respond({ source, frequencies, speedOfSound, advance: length(source) }, ears);
      for (const ear of ears) applyDelay(ear, frequencies, 0, length(source));
    });
    return matrix;
  };
  return finish(synthesise(respond, { sampleRate, before: 0, after: head.duration, gain: 1 }));
}

/** T as [ear][input], if the input is not binaural. */
export function targetResponses(solution: Solution): FilterMatrix | undefined {
  const { programme, filter } = solution.problem;
  if (!programme) return undefined;
  const extent = {
    sampleRate: filter.sampleRate,
    before: LFE_RINGING,
    after: programme.head.duration,
    gain: 1,
  };
  return finish(synthesise((axis) => programmeTarget(solution, programme, axis), extent));
}
