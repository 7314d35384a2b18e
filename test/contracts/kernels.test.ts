import { describe, expect, it } from 'vitest';
import { compileKernel } from '../../scripts/compile-kernel.ts';
import { portableKernel } from '../../src/dsp/kernel.ts';
import { simdKernel } from '../../src/dsp/simd-kernel.ts';
import compiled from '../../src/dsp/simd-kernel.json';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';

describe.each([
  ['portable', portableKernel],
  ['SIMD', simdKernel],
])('the %s kernel', (_, createKernel) => {
  it.each([16, 32, 64, 128, 256, 2048, 16384, 32768])(
    'gives the circular convolution of %i points within −120 dB',
    (size) => {
      const random = seededRandom(size);
      const kernel = createKernel(size, 3);
      const [a, b, sum] = [kernel.allocate(), kernel.allocate(), kernel.allocate()];
      for (const part of [a.re, a.im, b.re, b.im]) part.set(part.map(() => gaussian(random)));
      const wanted = Array.from({ length: 16 }, (_, j) => {
        const n = (j * 2654435761) % size;
        let [re, im] = [0, 0];
        for (let k = 0; k < size; k++) {
          const other = (n - k + size) % size;
          re += a.re[k] * b.re[other] - a.im[k] * b.im[other];
          im += a.re[k] * b.im[other] + a.im[k] * b.re[other];
        }
        return { n, re, im };
      });
      kernel.forward(a);
      kernel.forward(b);
      kernel.multiplyAdd(sum, a, b);
      kernel.multiplyAdd(sum, b, a);
      kernel.inverse(sum);
      for (const { n, re, im } of wanted) {
        expect(Math.hypot(sum.re[n] / 2 - re, sum.im[n] / 2 - im)).toBeLessThan(1e-6 * 2 * Math.sqrt(size));
      }
    },
  );
});

it('ships the kernel that its source compiles to', async () => {
  expect(compiled).toEqual(await compileKernel());
});
