// One loudspeaker's impulse responses in a room, and how they die away.
import { length, subtract } from '../acoustics/geometry.ts';
import type { Scene } from '../acoustics/plant.ts';
import { periodsOf, sampleAtBins } from '../dsp/synthesis.ts';
import { cutFrom } from '../dsp/window.ts';
import { mean } from '../numeric/axis.ts';
import { nextPowerOfTwo, powerToDb, smoothStep } from '../numeric/scalar.ts';
import { applyDelay, weigh } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Rig } from '../rig/rig.ts';

/** All images add in phase at 0 Hz, which would swamp the tail. Each edge fades out over a further octave. */
export const DECAY_BAND = [250, 4000] as const;
export const DECAY_RATE = 32000;
/** Seconds kept on either side, for the ringing of the band's edges. */
export const DECAY_LEAD = 0.01;
/** The slope is fitted between these levels (T20). */
const FIT_DB = [-5, -25] as const;
/** A decay that falls through more than this in a millisecond is a few echoes, not reverberation. */
const STEEPEST_DB = 8;

/** Of loudspeaker m, for the left and the right ear. The direct sound passes the head's centre at `DECAY_LEAD`. */
export function* earResponses(rig: Rig, seat: Scene, m: number): Task<Float64Array[]> {
  const plant = seat.plantOf(rig);
  yield* plant.prepare();
  const distance = length(subtract(rig.loudspeakers[m].position, seat.pose.offset));
  const early = (rig.referenceDistance - distance) / rig.speedOfSound;
  const respond = (frequencies: Float64Array): TransferMatrix => {
    const column = new TransferMatrix(frequencies, 2, 1);
    plant.write(m, frequencies, [column.at(0, 0), column.at(1, 0)]);
    const band = frequencies.map(
      (f) => smoothStep((2 * f) / DECAY_BAND[0] - 1) * smoothStep(2 - f / DECAY_BAND[1]),
    );
    for (const ear of column.entries) {
      weigh(ear, band);
      applyDelay(ear, frequencies, early);
    }
    return column;
  };
  const taps = Math.ceil((plant.echoTime + 2 * DECAY_LEAD) * DECAY_RATE);
  const bins = yield* sampleAtBins(respond, nextPowerOfTwo(1.5 * taps), DECAY_RATE);
  const periods = yield* periodsOf(bins);
  return periods.map((period) => cutFrom(period, -DECAY_LEAD * DECAY_RATE, taps));
}

/** Schroeder's backward integral: the energy still to come at each sample, in dB of the whole. */
export function schroederDb(responses: ArrayLike<number>[]): Float64Array {
  const left = new Float64Array(responses[0].length);
  let energy = 0;
  for (let i = left.length - 1; i >= 0; i--) {
    for (const response of responses) energy += response[i] ** 2;
    left[i] = energy;
  }
  return left.map((value) => powerToDb(value / (energy || 1)));
}

/** Seconds to fall 60 dB, by least squares. Undefined if the decay is a few steps rather than a slope. */
export function reverberationTime(decayDb: Float64Array, sampleRate: number): number | undefined {
  const [from, to] = FIT_DB.map((level) => decayDb.findIndex((db) => db <= level));
  const millisecond = Math.ceil(sampleRate / 1000);
  // The direct sound's own step is no part of the slope.
  const part = decayDb.subarray(from + millisecond, Math.max(0, to));
  if (part.length < 5 * millisecond) return undefined;
  if (part.some((db, i) => db - decayDb[from + 2 * millisecond + i] > STEEPEST_DB)) return undefined;
  const offsets = part.map((_, i) => i - (part.length - 1) / 2);
  const slope = mean(offsets.map((at, i) => at * part[i])) / mean(offsets.map((at) => at * at));
  const seconds = -60 / (slope * sampleRate);
  // A shelf between two echoes has next to no slope, and does not cover the levels asked for.
  return -slope * part.length > STEEPEST_DB ? seconds : undefined;
}
