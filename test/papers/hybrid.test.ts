// Yuyama and others, "Hybrid structure of inverse filtering and DOA-parameterized wavefront synthesis".
import { describe, expect, it } from 'vitest';
import { fromSpherical } from '../../src/acoustics/geometry.ts';
import { testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { Convolver } from '../../src/dsp/convolver.ts';
import { spectrumOf } from '../../src/dsp/fft.ts';
import type { FilterMatrix } from '../../src/dsp/filter-matrix.ts';
import { silence, type Processor } from '../../src/dsp/processor.ts';
import { filters, plant, processor } from '../../src/library/signal-chain.ts';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';
import { sourceResponses } from '../../src/realise/responses.ts';
import { loaderOf } from '../support/designs.ts';

const RATE = 48000;
const SIZE = 2 ** 18;
const FREE = { ...testRoom(8), room: undefined };
const hybrid = (fields: object, estimator = 'table') =>
  makeDesign({ ...fields, emphasis: { mode: 'hybrid', estimator } });
const kemar = await loaderOf().head({ model: 'kemar' });

function stream(through: Processor, input: Float32Array[], frames = input[0].length + through.tail) {
  const { blockSize, outputs } = through;
  const result = silence(outputs, frames + blockSize);
  const [from, to] = [silence(input.length, blockSize), silence(outputs, blockSize)];
  for (let at = 0; at < frames; at += blockSize) {
    from.forEach((block, n) => block.fill(0).set(input[n].subarray(at, at + blockSize)));
    through.process(from, to);
    to.forEach((block, m) => result[m].set(block, at));
  }
  return result.map((samples) => samples.subarray(0, frames));
}
const convolve = (matrix: FilterMatrix, input: Float32Array[]) => stream(new Convolver(matrix, 8192), input);
const render = async (design: object, input: Float32Array[], blockSize?: number) =>
  stream((await processor(makeDesign(design), { blockSize })).processor, input);
const energy = (samples: Float32Array) => samples.reduce((sum, value) => sum + value * value, 0);

function noise(seed: number) {
  const random = seededRandom(seed);
  return Float32Array.from({ length: RATE }, () => 0.05 * gaussian(random));
}
/** Harmonics of a gliding pitch, falling 6 dB an octave, in four syllables a second. */
const speech = Float32Array.from({ length: RATE }, (_, i) => {
  const t = i / RATE;
  let sum = 0;
  for (let h = 1; h <= 30; h++) sum += Math.sin(2 * Math.PI * h * (110 * t + 30 * t * t)) / h;
  return 0.1 * sum * Math.max(0, Math.sin(2 * Math.PI * 4 * t));
});
const heardFrom = (azimuths: number[], signals: Float32Array[]) =>
  convolve(
    sourceResponses(
      kemar,
      azimuths.map((azimuth) => fromSpherical(azimuth, 0, 1.4)),
      RATE,
    ),
    signals,
  );
const SIGNALS = {
  noise: heardFrom([30], [noise(1)]),
  'unrelated noises': [noise(2), noise(3)],
  'opposed noises': [noise(2), noise(2).map((value) => -value)],
  speech: heardFrom([-45], [speech]),
  'two sources': heardFrom([60, -30], [speech, noise(4)]),
};

/** What is left of `heard` from 150 to 4000 Hz beside `wanted`, at the one best gain and whole delay. */
function errorDb(heard: Float32Array[], wanted: Float32Array[]) {
  const backward = { sampleRate: RATE, responses: [wanted.map((samples) => samples.slice().reverse())] };
  const [correlation] = stream(new Convolver(backward, 65536), heard);
  const peak = correlation.indexOf(correlation.reduce((a, b) => Math.max(a, b)));
  const delay = peak - wanted[0].length + 1;
  let [aa, ab, bb] = [0, 0, 0];
  for (const ear of [0, 1]) {
    const late = new Float32Array(SIZE);
    late.set(wanted[ear], delay);
    const [a, b] = [spectrumOf(heard[ear], SIZE), spectrumOf(late, SIZE)];
    for (let k = Math.ceil((150 * SIZE) / RATE); k <= (4000 * SIZE) / RATE; k++) {
      aa += a.re[k] ** 2 + a.im[k] ** 2;
      bb += b.re[k] ** 2 + b.im[k] ** 2;
      ab += a.re[k] * b.re[k] + a.im[k] * b.im[k];
    }
  }
  return 10 * Math.log10(Math.abs((aa * bb) / ab ** 2 - 1));
}

describe.each([
  ['without a room', FREE, 'table'],
  ['with the paper’s estimator', FREE, 'paper'],
  ['with three loudspeakers', { ...testRoom(3), room: undefined }, 'table'],
  ['with a regularised inverse', { ...FREE, inverse: { method: 'tikhonov', beta: 0.5 } }, 'table'],
  ['with filters longer than its frames', { ...FREE, filter: { taps: 32768 } }, 'table'],
  ['in the test room', testRoom(8), 'table'],
])('the hybrid %s', (_, fields, estimator) => {
  it('gives the ears what the plain inverse does, within −40 dB', async () => {
    const plain = makeDesign(fields);
    const [bank, responses] = await Promise.all([filters(plain), plant(plain)]);
    const made = await processor(hybrid(fields, estimator));
    for (const [name, input] of Object.entries(SIGNALS)) {
      const heard = convolve(responses, stream(made.processor, input));
      const error = errorDb(heard, convolve(responses, convolve(bank, input)));
      expect(error, name).toBeLessThan(-40);
    }
  }, 60_000);
});

it.each(['table', 'paper'])(
  'with the %s estimator, plays most from where the source is',
  async (estimator) => {
    const made = await processor(hybrid(FREE, estimator));
    const azimuths = [30, -30, 60, -60, 120, -120, 150, -150].slice(0, estimator === 'table' ? 8 : 4);
    azimuths.forEach((azimuth, m) => {
      // Speech has its power in the bass, where back and front sound alike.
      for (const signal of Math.abs(azimuth) < 90 ? [noise(5), speech] : [noise(5)]) {
        const powers = stream(made.processor, heardFrom([azimuth], [signal])).map(energy);
        expect(powers.indexOf(Math.max(...powers)), `${azimuth}°`).toBe(m);
      }
    });
  },
);

it('gives silence for silence, and ends within its tail', async () => {
  const made = (await processor(hybrid(FREE))).processor;
  expect(stream(made, silence(2, 20000)).map(energy)).toEqual(Array(8).fill(0));
  const output = stream(made, [noise(1), noise(2)], RATE + made.tail + 20000);
  for (const samples of output)
    expect(energy(samples.subarray(RATE + made.tail))).toBeLessThan(1e-12 * energy(samples));
});

it('gives the same output at any block size', async () => {
  const input = SIGNALS['two sources'];
  const wanted = await render(hybrid(FREE), input);
  for (const blockSize of [128, 1000, 30001]) {
    (await render(hybrid(FREE), input, blockSize)).forEach((samples, m) => {
      const difference = samples.map((value, i) => value - wanted[m][i]);
      expect(energy(difference)).toBeLessThan(1e-11 * energy(wanted[m]));
    });
  }
});

it('does not clip on full-scale tones', async () => {
  const made = (await processor(hybrid(FREE))).processor;
  for (const frequency of [160, 700, 3000]) {
    for (const lag of [0, 1, Math.PI]) {
      const input = [0, lag].map((phase) =>
        Float32Array.from({ length: 24000 }, (_, i) =>
          Math.sin((2 * Math.PI * frequency * i) / RATE - phase),
        ),
      );
      for (const samples of stream(made, input)) expect(samples.every((v) => Math.abs(v) <= 1)).toBe(true);
    }
  }
});

it('is the plain inverse with two loudspeakers, which have no null space', async () => {
  const pair = { ...testRoom(2), room: undefined };
  expect(await render(hybrid(pair), SIGNALS.noise)).toEqual(await render(pair, SIGNALS.noise));
});

it('pans nothing to a subwoofer', async () => {
  const fields = { ...FREE, bass: { mode: 'subwoofer' } };
  const [steered, plain] = await Promise.all(
    [hybrid(fields), fields].map((each) => render(each, SIGNALS.noise)),
  );
  // The hybrid's common gain is the lower.
  expect(energy(steered[8])).toBeGreaterThan(0);
  expect(energy(steered[8])).toBeLessThan(energy(plain[8]));
});

it('has no fixed filters, and says so', async () => {
  await expect(filters(hybrid(FREE))).rejects.toThrow(/no fixed filters.*osd render/);
});
