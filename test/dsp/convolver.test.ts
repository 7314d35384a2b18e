import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { capacityFor, filterSpectra } from '../../src/dsp/convolver-partitions.ts';
import { Convolver, offlineBlockSize, SharedConvolver } from '../../src/dsp/convolver.ts';
import { portableKernel } from '../../src/dsp/kernel.ts';
import { silence } from '../../src/dsp/processor.ts';
import { simdKernel } from '../../src/dsp/simd-kernel.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { noise, stream } from '../support/stream.ts';

function direct(row: Float32Array[], input: Float32Array[], frames: number) {
  const output = new Float64Array(frames);
  row.forEach((taps, n) => taps.forEach((tap, k) => input[n].forEach((x, i) => (output[i + k] += tap * x))));
  return output;
}

function worstError(responses: Float32Array[][], input: Float32Array[], blockSize: number) {
  const output = stream(new Convolver({ sampleRate: 48000, responses }, blockSize), input);
  let worst = 0;
  responses.forEach((row, m) =>
    direct(row, input, output[m].length).forEach(
      (y, i) => (worst = Math.max(worst, Math.abs(y - output[m][i]))),
    ),
  );
  return worst;
}

describe('the convolver', () => {
  it('equals direct convolution for any shape, filter lengths and block size', () => {
    const upTo = (max: number) => fc.integer({ min: 1, max });
    fc.assert(
      fc.property(
        upTo(3),
        upTo(5),
        upTo(400),
        fc.oneof(upTo(20), upTo(600)),
        upTo(1e6),
        (inputs, outputs, taps, blockSize, seed) => {
          const random = seededRandom(seed);
          const filter = () => {
            const response = noise(Math.ceil(taps * random()), random, 1 / Math.sqrt(taps));
            return response.fill(0, 0, random() < 0.4 ? Math.floor(2 * taps * random()) : 0);
          };
          const responses = Array.from({ length: outputs }, () => Array.from({ length: inputs }, filter));
          const input = Array.from({ length: inputs }, () => noise(700, random));
          expect(worstError(responses, input, blockSize)).toBeLessThan(2e-6);
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });

  it.each([128, offlineBlockSize(4096)])('does so for 4096 taps in blocks of %i', (blockSize) => {
    const random = seededRandom(2);
    const responses = [0, 1].map(() => [noise(4096, random, 1 / 64)]);
    expect(worstError(responses, [noise(13000, random)], blockSize)).toBeLessThan(2e-6);
  });

  it('plays filters that are loaded at any block as if it had always had them', () => {
    const upTo = (max: number) => fc.integer({ min: 1, max });
    const kernels = fc.constantFrom(simdKernel, portableKernel);
    const check = (inputs, outputs, taps, blockSize, start, kernel, prepared, seed) => {
      const random = seededRandom(seed);
      const filter = () => noise(taps, random, 1 / Math.sqrt(taps)).fill(0, 0, taps * random());
      const [old, filters] = [0, 1].map(() => ({
        sampleRate: 48000,
        responses: Array.from({ length: outputs }, () => Array.from({ length: inputs }, filter)),
      }));
      const frames = (start + 40) * blockSize;
      const input = Array.from({ length: inputs }, () => noise(frames, random));
      const wanted = filters.responses.map((row) => direct(row, input, frames + taps));
      const shape = {
        inputs,
        outputs: [...wanted.keys()],
        capacity: capacityFor(filters),
        blockSize,
        sets: 1,
      };
      const convolver = new SharedConvolver(shape, kernel);
      const [set] = convolver.sets;
      const output = silence(outputs, blockSize);
      set.load(old);
      let worst = 0;
      for (let at = 0; at < frames; at += blockSize) {
        if (at === start * blockSize)
          set.load(filters, prepared ? filterSpectra(filters, blockSize) : undefined);
        convolver.push(input.map((signal) => signal.subarray(at, at + blockSize)));
        set.render(output);
        if (at < start * blockSize) continue;
        output.forEach((block, m) =>
          block.forEach((y, i) => (worst = Math.max(worst, Math.abs(y - wanted[m][at + i])))),
        );
      }
      expect(worst).toBeLessThan(2e-6);
    };
    fc.assert(
      fc.property(upTo(3), upTo(3), upTo(400), upTo(12), upTo(70), kernels, fc.boolean(), upTo(1e6), check),
      { seed: 1, numRuns: 100 },
    );
  });

  it('spends nothing on all-zero filters, and leaves their outputs exactly silent', () => {
    const [zero, one] = [new Float32Array(8), Float32Array.of(1)];
    let products = 0;
    const counting = (size: number, arrays: number) =>
      Object.assign(portableKernel(size, arrays), { multiplyAdd: () => products++ });
    const filters = {
      sampleRate: 48000,
      responses: [
        [one, zero],
        [zero, zero],
        [one, zero],
      ],
    };
    const input = [1, 2].map((seed) => noise(9, seededRandom(seed)));
    stream(new Convolver(filters, 16, counting), input);
    expect(products).toBe(1);
    expect(stream(new Convolver(filters, 16), input)[1]).toEqual(new Float32Array(16));
  });

  it('refuses a ragged matrix and a block of no frames', () => {
    const one = Float32Array.of(1);
    expect(() => new Convolver({ sampleRate: 48000, responses: [[one], []] }, 8)).toThrow(/each input/);
    expect(() => new Convolver({ sampleRate: 48000, responses: [[one]] }, 0)).toThrow(/block size/);
  });
});
