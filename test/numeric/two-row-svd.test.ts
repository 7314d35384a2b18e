import { complex, pinv, type Complex } from 'mathjs';
import { expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';
import { applyDelay, flatSpectrum } from '../../src/numeric/spectrum.ts';
import { TransferMatrix } from '../../src/numeric/transfer-matrix.ts';
import { reciprocal } from '../../src/numeric/svd/svd.ts';
import { TwoRowSvd } from '../../src/numeric/svd/two-row.ts';

const invert = (matrix: TransferMatrix) => new TwoRowSvd(matrix, Float64Array.of(1)).solve(reciprocal);

it.each([2, 3, 8])('inverts 2 × %i as mathjs does', (columns) => {
  const random = seededRandom(columns);
  const matrix = new TransferMatrix(Float64Array.of(1), 2, columns);
  for (const { re, im } of matrix.entries) [re[0], im[0]] = [gaussian(random), gaussian(random)];
  const rows = [0, 1].map((row) =>
    Array.from({ length: columns }, (_, k) => complex(matrix.at(row, k).re[0], matrix.at(row, k).im[0])),
  );
  const wanted = (pinv(rows) as Complex[][]).flat();
  invert(matrix).entries.forEach(({ re, im }, i) => {
    expect(re[0]).toBeCloseTo(wanted[i].re, 10);
    expect(im[0]).toBeCloseTo(wanted[i].im, 10);
  });
});

it('gives a singular matrix its pseudo-inverse', () => {
  const ones = new TransferMatrix(Float64Array.of(1), 2, 2);
  for (const { re } of ones.entries) re[0] = 1;
  for (const { re } of invert(ones).entries) expect(re[0]).toBeCloseTo(0.25, 3);
});

it('delays as exactly as Math.sin', () => {
  const frequencies = Float64Array.from({ length: 500 }, (_, i) => i * 47.3);
  const spectrum = flatSpectrum(500, 1);
  applyDelay(spectrum, frequencies, 0.00123, 2);
  frequencies.forEach((f, i) => {
    expect(spectrum.re[i]).toBeCloseTo(2 * Math.cos(2 * Math.PI * f * 0.00123), 12);
    expect(spectrum.im[i]).toBeCloseTo(-2 * Math.sin(2 * Math.PI * f * 0.00123), 12);
  });
});
