// Between transfer matrices and the nested arrays that mathjs takes.
import { abs, complex, subtract } from 'mathjs';
import { expect } from 'vitest';
import { TransferMatrix } from '../../src/numeric/transfer-matrix.ts';
import { seeded } from './seeded.ts';

export function randomRows(rows: number, columns: number, seed = 1) {
  const random = seeded(seed);
  return Array.from({ length: rows }, () =>
    Array.from({ length: columns }, () => complex(2 * random() - 1, 2 * random() - 1)),
  );
}

export const diagonal = (values: number[]) =>
  values.map((value, row) => values.map((_, column) => complex(row === column ? value : 0, 0)));

/** One argument for each frequency: 1 Hz, 2 Hz and so on. */
export function matrixOf(...bins) {
  const frequencies = Float64Array.from(bins, (_, i) => i + 1);
  const matrix = new TransferMatrix(frequencies, bins[0].length, bins[0][0].length);
  bins.forEach((rows, i) =>
    rows.flat().forEach(({ re, im }, at) => {
      matrix.entries[at].re[i] = re;
      matrix.entries[at].im[i] = im;
    }),
  );
  return matrix;
}

export const rowsOf = (matrix: TransferMatrix, i = 0) =>
  Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (_, k) =>
      complex(matrix.at(row, k).re[i], matrix.at(row, k).im[i]),
    ),
  );

export function expectClose(found, wanted, within = 1e-9) {
  expect([found.length, found[0].length]).toEqual([wanted.length, wanted[0].length]);
  expect(Math.max(...abs(subtract(found, wanted)).flat())).toBeLessThan(within);
}
