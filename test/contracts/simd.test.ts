// The WebAssembly routines and the workspace, beside plain TypeScript with fft.js and ordinary arrays.
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { compileRoutines } from '../../scripts/compile-kernel.ts';
import { ring } from '../../src/design/array-presets.ts';
import { multiway } from '../../src/design/presets.ts';
import compiled from '../../src/numeric/simd/routines.json';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';

async function loadCore() {
  vi.resetModules();
  const core = {
    ...(await import('../../src/index.ts')),
    ...(await import('../../src/dsp/fft.ts')),
    ...(await import('../../src/numeric/spectrum.ts')),
    ...(await import('../../src/numeric/simd/arguments.ts')),
    ...(await import('../../src/numeric/simd/workspace.ts')),
  };
  return { ...core, hasSimd: core.simd() !== null };
}

const cores = {} as Record<'SIMD' | 'portable', Awaited<ReturnType<typeof loadCore>>>;

beforeAll(async () => {
  cores.SIMD = await loadCore();
  vi.stubGlobal('WebAssembly', undefined);
  cores.portable = await loadCore();
  vi.unstubAllGlobals();
  expect([cores.SIMD.hasSimd, cores.portable.hasSimd]).toEqual([true, false]);
});

afterAll(() => vi.resetModules());

function noise(count: number, seed = 1) {
  const random = seededRandom(seed);
  return new Float64Array(count).map(() => gaussian(random));
}

function worstGap(a: ArrayLike<number>, b: ArrayLike<number>) {
  expect(a.length).toBe(b.length);
  let worst = 0;
  for (let i = 0; i < a.length; i++) worst = Math.max(worst, Math.abs(a[i] - b[i]));
  return worst;
}

describe.each(['SIMD', 'portable'] as const)('on the %s path', (path) => {
  // The largest size overflows the workspace.
  it.each([4, 8, 16, 32, 64, 128, 8192, 16384, 2 ** 19, 2 ** 21])(
    'a transform of %i points is the DFT, and is undone',
    (size) => {
      const { spectraOf, signalsOf } = cores[path];
      const signals = [noise(size, 1), noise(size, 2)];
      const spectra = spectraOf(signals[0], signals[1], size);
      for (const k of [0, 1, Math.floor(0.31 * size), size / 2 - 1, size / 2]) {
        signals.forEach((signal, s) => {
          let [re, im] = [0, 0];
          for (let n = 0; n < size; n++) {
            const angle = (2 * Math.PI * ((k * n) % size)) / size;
            re += signal[n] * Math.cos(angle);
            im -= signal[n] * Math.sin(angle);
          }
          expect(Math.hypot(spectra[s].re[k] - re, spectra[s].im[k] - im)).toBeLessThan(
            1e-12 * Math.sqrt(size),
          );
        });
      }
      signalsOf(...spectra).forEach((signal, s) => expect(worstGap(signal, signals[s])).toBeLessThan(1e-13));
    },
  );

  it.each([1, 23, 24, 25, 4096, 4097, 10001])(
    'a delay of %i frequencies is e^{−jωτ}, and touches no neighbour',
    (count) => {
      const { applyDelay, inWorkspace, temporary } = cores[path];
      const frequencies = noise(count).map((x) => 5000 * Math.abs(x));
      const [delay, gain] = [1e-4, -0.5];
      const check = (room: Float64Array) => {
        const target = { re: room.subarray(1, count + 1), im: room.subarray(count + 2, 2 * count + 2) };
        room.fill(7);
        target.re.fill(1);
        target.im.fill(0);
        applyDelay(target, frequencies, delay, gain);
        const angles = frequencies.map((f) => -2 * Math.PI * f * delay);
        expect(
          worstGap(
            target.re,
            angles.map((angle) => gain * Math.cos(angle)),
          ),
        ).toBeLessThan(3e-15);
        expect(
          worstGap(
            target.im,
            angles.map((angle) => gain * Math.sin(angle)),
          ),
        ).toBeLessThan(3e-15);
        expect([room[0], room[count + 1], room[2 * count + 2]]).toEqual([7, 7, 7]);
      };
      check(new Float64Array(2 * count + 3));
      inWorkspace(() => check(temporary(2 * count + 3)));
    },
  );

  it.each([1, 2, 3, 8])(
    'a WAV file of %i channels holds its frames in turn, and a bad sample is placed',
    (count) => {
      const { readWav, writeWav } = cores[path];
      const frames = 2500;
      const channels = Array.from({ length: count }, (_, c) => Float32Array.from(noise(frames, c + 1)));
      const bytes = writeWav({ sampleRate: 48000, channels });
      const data = new DataView(bytes.buffer, bytes.byteOffset + bytes.length - 4 * count * frames);
      channels.forEach((samples, c) =>
        expect(samples.map((_, i) => data.getFloat32(4 * (i * count + c), true))).toEqual(samples),
      );
      expect(readWav(bytes).channels).toEqual(channels);

      data.setFloat32(4 * (1500 * count + count - 1), NaN, true);
      expect(() => readWav(bytes)).toThrow(`channel ${count - 1}, frame 1500`);
      channels[count - 1][1500] = -Infinity;
      expect(() => writeWav({ sampleRate: 48000, channels })).toThrow(`channel ${count - 1} of the output`);
    },
  );
});

const threeWay = multiway([104, 26, 6], [788, 2956]);
const array = { loudspeakers: ring([30, -30, 110], 1.2), head: { model: 'kemar' }, band: [200, 4000] };
const piston = { model: 'piston', diameter: 0.1, resonance: 80 };

// An array kept past its time in the workspace would be written over, and show here.
it.each<[string, object]>([
  ['the free field', threeWay],
  ['a near sphere', { ways: [{ span: 40, distance: 0.12 }], head: { model: 'sphere' } }],
  [
    'KEMAR, flat',
    { ...threeWay, head: { model: 'kemar' }, inverse: { method: 'tikhonov', response: 'flat' } },
  ],
  [
    'each Linkwitz-Riley order',
    {
      ...threeWay,
      crossovers: [
        { frequency: 700, type: 'LR2' },
        { frequency: 3000, type: 'LR8' },
      ],
    },
  ],
  [
    'pistons, a centre and a subwoofer',
    {
      ways: [{ span: 60, centre: true, driver: piston }],
      bass: { mode: 'subwoofer' },
      inverse: { method: 'limit' },
    },
  ],
  ['emphasis', { ...array, emphasis: { mode: 'matched', loudspeaker: 2 } }],
  ['a room', { ...array, room: { size: [3.9, 3.9, 2.6], listener: [1.9, 2, 1.2], t60: 0.1 } }],
])('both paths give the same figures and filters for %s', async (_, fields) => {
  const design = cores.SIMD.parseDesign({ format: 'osd-design', version: 1, ...fields });
  const options = {
    offset: [0, 0.01, 0] as const,
    frequencies: Array.from({ length: 301 }, (_, i) => 50 + 61 * i),
  };
  const [fast, plain] = await Promise.all(
    [cores.SIMD, cores.portable].map(async (core) => {
      const { lossDb, meanSeparationDb, curves } = await core.analyse(design, options);
      const { responses, gain } = await core.filters(design);
      return {
        decibels: [lossDb, meanSeparationDb, gain, ...curves.lossDb, ...curves.separationDb],
        responses,
      };
    }),
  );
  // The transforms round differently, which can move a table's single-precision entry by its last bit.
  expect(worstGap(fast.decibels, plain.decibels)).toBeLessThan(1e-5);
  fast.responses
    .flat()
    .forEach((taps, i) => expect(worstGap(taps, plain.responses.flat()[i])).toBeLessThan(1e-7));
});

describe('the workspace', () => {
  it('gives zeros, copies a result out, and is whole again after an error', () => {
    const { inWorkspace, temporary, lasting, isTemporary } = cores.SIMD;
    const address = () => inWorkspace(() => temporary(8).byteOffset);
    const before = address();
    const result = inWorkspace(() => temporary(8).fill(1));
    const kept = inWorkspace(() => [lasting(() => temporary(8).fill(2))])[0];
    expect(() => inWorkspace(() => temporary(8).fill(3).set([0], 9))).toThrow(RangeError);
    expect(inWorkspace(() => temporary(8))).toEqual(new Float64Array(8));
    expect([result[0], kept[0], address(), isTemporary(temporary(8))]).toEqual([1, 2, before, false]);
  });

  it('reads constant arrays rightly, however many have come since', () => {
    const { constant, inWorkspace, temporary, addWeighted } = cores.SIMD;
    // Several times what their room holds. The longest are not kept at all.
    const all = Array.from({ length: 300 }, (_, n) => constant(new Float64Array(3900 + n).fill(n)));
    const random = seededRandom(1);
    for (let turn = 0; turn < 2000; turn++) {
      const n = Math.floor(all.length * random());
      inWorkspace(() => {
        const sum = temporary(all[n].length);
        addWeighted(sum, all[n], 2);
        addWeighted(sum, all[n], 1);
        expect([sum[0], sum.at(-1)]).toEqual([3 * n, 3 * n]);
      });
    }
  });

  it('never reads past the end of an array that is too short', () => {
    const { inWorkspace, temporary, addWeighted } = cores.SIMD;
    const sum = inWorkspace(() => {
      const [short, target] = [temporary(32).fill(1), temporary(40)];
      addWeighted(target, short, 1);
      return target;
    });
    expect([sum[31], sum[32]]).toEqual([1, NaN]);
  });
});

it('ships the routines that the source compiles to', async () => {
  expect(compiled).toEqual(await compileRoutines());
});
