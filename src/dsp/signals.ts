// Test signals. Each is one period of a loop.
import { seededRandom } from '../numeric/random.ts';
import { fromDb, nextPowerOfTwo, smoothStep, TAU } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import { Convolver } from './convolver.ts';
import { signalOf } from './fft.ts';
import { longest, type FilterMatrix } from './filter-matrix.ts';
import { silence } from './processor.ts';

const NOISE_RMS = 0.15;
const NOISE_BAND = [80, 16000];
const LFE_BAND = [40, 120];
const BURST = { period: 0.6, length: 0.35, edge: 0.02, count: 4 };
/** 12 dB under the other signals. */
const CHECK_GAIN = 0.25;

/** Equal power in each octave of the band, with random phases. */
export function pinkNoise(frames: number, sampleRate: number, seed = 1, band = NOISE_BAND): Float32Array {
  const random = seededRandom(seed);
  const size = nextPowerOfTwo(frames);
  const re = new Float64Array(size / 2 + 1);
  const im = new Float64Array(size / 2 + 1);
  const [first, last] = band.map((hz) => Math.min(size / 2, Math.ceil((hz * size) / sampleRate)));
  for (let k = first; k < last; k++) {
    const phase = TAU * random();
    re[k] = Math.cos(phase) / Math.sqrt(k);
    im[k] = Math.sin(phase) / Math.sqrt(k);
  }
  const noise = signalOf({ re, im });
  const gain = NOISE_RMS / Math.sqrt(noise.reduce((sum, x) => sum + x * x, 0) / size);
  return new Float32Array(noise.subarray(0, frames)).map((x) => x * gain);
}

function bursts(band: number[], sampleRate: number): Float32Array {
  const frames = Math.round(BURST.count * BURST.period * sampleRate);
  return pinkNoise(frames, sampleRate, 1, band).map((x, i) => {
    const time = (i / sampleRate) % BURST.period;
    return x * smoothStep(Math.min(time, BURST.length - time) / BURST.edge);
  });
}

/** Bursts of pink noise for one ear (0 is the left), and silence for the other. */
export function burstsAtEar(ear: number, sampleRate: number): Float32Array[] {
  const noise = bursts(NOISE_BAND, sampleRate);
  return silence(2, noise.length).map((silent, side) => (side === ear ? noise : silent));
}

/** Bursts of pink noise on one channel after another. The LFE, if any, gets only bass, 10 dB down since it is raised as much. */
export function burstsInTurn(
  channels: number,
  lfe: number,
  seconds: number,
  sampleRate: number,
): Float32Array[] {
  const step = Math.round(seconds * sampleRate);
  const [full, bass] = [
    bursts(NOISE_BAND, sampleRate),
    bursts(LFE_BAND, sampleRate).map((x) => x * fromDb(-10)),
  ];
  const signal = silence(channels, channels * step);
  signal.forEach((samples, n) => samples.set((n === lfe ? bass : full).subarray(0, step), n * step));
  return signal;
}

/** Quiet bursts of pink noise, inside a band in Hz. */
export const checkBursts = (band: number[], sampleRate: number): Float32Array =>
  bursts(band, sampleRate).map((x) => x * CHECK_GAIN);

/** Pink noise that glides through the sources of `path` ([ear][source]) and back to the first. */
export function* movingNoise({ responses, sampleRate }: FilterMatrix, seconds: number): Task<Float32Array[]> {
  const sources = responses[0].length;
  const hop = Math.round((seconds * sampleRate) / sources);
  const frames = hop * sources;
  const noise = pinkNoise(frames, sampleRate);
  const blockSize = 2 * hop + longest(responses);
  const signal = silence(2, frames);
  const grain = new Float32Array(blockSize);
  const heard = silence(2, blockSize);
  for (let source = 0; source < sources; source++) {
    // Hann windows at half overlap sum to one. Each is centred on its source's moment.
    const start = (source + sources - 1) * hop;
    for (let i = 0; i < 2 * hop; i++)
      grain[i] = noise[(start + i) % frames] * smoothStep(1 - Math.abs(i / hop - 1));
    const filters = { sampleRate, responses: responses.map((row) => [row[source]]) };
    new Convolver(filters, blockSize).process([grain], heard);
    for (let ear = 0; ear < 2; ear++)
      for (let i = 0; i < blockSize; i++) signal[ear][(start + i) % frames] += heard[ear][i];
    yield;
  }
  return signal;
}
