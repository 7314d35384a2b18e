import { complex, ctranspose, multiply, pinv } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { GeneralSvd } from '../../src/numeric/svd/general.ts';
import { eigen } from '../../src/numeric/svd/hermitian.ts';
import { LEAST_SINGULAR_VALUE, reciprocal } from '../../src/numeric/svd/svd.ts';
import { TwoRowSvd } from '../../src/numeric/svd/two-row.ts';
import { diagonal, expectClose, matrixOf, randomRows, rowsOf } from '../support/matrices.ts';

const identity = (n: number) => diagonal(Array(n).fill(1));

/** The first columns of the n-point Fourier matrix, which are orthonormal. `twist` turns each row's phase. */
const orthonormal = (n: number, columns: number, twist: number) =>
  Array.from({ length: n }, (_, row) =>
    Array.from({ length: columns }, (_, k) =>
      complex({ r: 1 / Math.sqrt(n), phi: (2 * Math.PI * row * k) / n + twist * row * row }),
    ),
  );

/** U·diag(values)·Vᴴ, for a U and a V that depend on the shape alone. */
const withValues = (rows: number, columns: number, values: number[]) =>
  multiply(
    multiply(orthonormal(rows, values.length, 0.3), diagonal(values)),
    ctranspose(orthonormal(columns, values.length, 0.7)),
  );

/** V·diag(gains)·Uᴴ. */
const withGains = (rows: number, columns: number, gains: number[]) =>
  ctranspose(withValues(rows, columns, gains));

const svdOf = (a, target = identity(a.length), scale = 1) =>
  new GeneralSvd(matrixOf(a), Float64Array.of(scale), matrixOf(target));

describe('eigen', () => {
  it.each([
    [[5]],
    [[3, -1]],
    [[4, 4, 4, 1]],
    [[2, 1, 0, 0, 0]],
    [Array.from({ length: 32 }, (_, k) => 0.6 ** k)],
  ])('finds known values, and orthonormal vectors: %#', (wanted) => {
    const basis = orthonormal(wanted.length, wanted.length, 0.3);
    const hermitian = multiply(multiply(basis, diagonal(wanted)), ctranspose(basis));
    const { values, vectors } = eigen(matrixOf(hermitian));
    expect(values.map(([value]) => value)).toEqual(wanted.map((value) => expect.closeTo(value, 12)));
    const found = rowsOf(vectors);
    expectClose(multiply(hermitian, found), multiply(found, diagonal(wanted)));
    expectClose(multiply(ctranspose(found), found), identity(wanted.length));
  });

  it('sorts each frequency by itself, and takes a matrix of zeros', () => {
    const { values, vectors } = eigen(matrixOf(diagonal([1, 2]), diagonal([4, 3]), diagonal([0, 0])));
    expect(values.map((row) => [...row])).toEqual([
      [2, 4, 0],
      [1, 3, 0],
    ]);
    expect([...vectors.at(0, 0).re.subarray(0, 2)]).toEqual([0, 1]);
  });

  it('refuses a matrix that is not square', () => {
    expect(() => eigen(matrixOf(randomRows(3, 2)))).toThrow(/2 × 2 matrix, not a 3 × 2/);
  });
});

describe.each([
  ['tall', 7, 3],
  ['square', 3, 3],
  ['wide', 3, 7],
])('a %s matrix', (_, rows, columns) => {
  it('is solved as mathjs solves it, at each frequency and scale', () => {
    const [plants, target] = [[1, 2].map((seed) => randomRows(rows, columns, seed)), randomRows(rows, 2, 3)];
    const scales = Float64Array.of(1, 2.5);
    const solved = new GeneralSvd(matrixOf(...plants), scales, matrixOf(target, target)).solve(reciprocal);
    plants.forEach((plant, i) =>
      expectClose(rowsOf(solved, i), multiply(multiply(pinv(plant), target), scales[i])),
    );
  });

  it('has its singular values, and gives each the gain of the rule', () => {
    const svd = svdOf(withValues(rows, columns, [8, 2, 0.5]), undefined, 2);
    expect([svd.largest[0], svd.smallest[0]]).toEqual([expect.closeTo(4, 10), expect.closeTo(0.25, 10)]);
    const tikhonov = (values) => values.map((s) => s / (s * s + 1));
    expectClose(rowsOf(svd.solve(tikhonov)), withGains(rows, columns, [4 / 17, 1 / 2, 4 / 17]));
    expect(svd.norm(tikhonov)[0]).toBeCloseTo(1 / 2, 10);
    expect(svd.norm(reciprocal)[0]).toBeCloseTo(4, 10);
  });

  it('caps only the gains that pass a ceiling', () => {
    const svd = svdOf(withValues(rows, columns, [4, 1, 0.1]));
    for (const [ceiling, gains] of [
      [Infinity, [0.25, 1, 10]],
      [3, [0.25, 1, 3]],
      [0.5, [0.25, 0.5, 0.5]],
    ] as const)
      expectClose(
        rowsOf(svd.solve(reciprocal, Float64Array.of(ceiling))),
        withGains(rows, columns, [...gains]),
      );
  });

  it('keeps to a ceiling that its parts would pass together', () => {
    // Each singular value supplies 1 of the one input, so the solution's length is √3.
    const target = multiply(orthonormal(rows, 3, 0.3), [[4], [2], [1]]);
    const svd = svdOf(withValues(rows, columns, [4, 2, 1]), target);
    const wanted = multiply(orthonormal(columns, 3, 0.7), Array(3).fill([1.2 / Math.sqrt(3)]));
    expectClose(rowsOf(svd.solve(reciprocal, Float64Array.of(1.2))), wanted);
  });

  it('of rank 2 is inverted where it can be', () => {
    const plant = withValues(rows, columns, [2, 0.5]);
    const svd = svdOf(plant);
    expect(svd.smallest[0]).toBe(LEAST_SINGULAR_VALUE);
    const solved = rowsOf(svd.solve(reciprocal));
    // Rounding, 10⁻¹⁶, is divided twice by the least singular value.
    expectClose(solved, withGains(rows, columns, [0.5, 2]), 1e-2);
    expectClose(multiply(multiply(plant, solved), plant), plant, 1e-8);
  });

  it('projects as A⁺·A does', () => {
    const plant = randomRows(rows, columns);
    const projector = multiply(pinv(plant), plant);
    for (let k = 0; k < columns; k++)
      expectClose(
        rowsOf(svdOf(plant, undefined, 3).projection(k)),
        projector.map((row) => [row[k]]),
      );
  });
});

it.each([2, 3, 9])('agrees with the closed form on 2 × %i', (columns) => {
  const plant = randomRows(2, columns, columns);
  const [general, closed] = [
    svdOf(plant, undefined, 1.7),
    new TwoRowSvd(matrixOf(plant), Float64Array.of(1.7)),
  ];
  expect(general.largest[0]).toBeCloseTo(closed.largest[0], 10);
  expect(general.smallest[0]).toBeCloseTo(closed.smallest[0], 10);
  const between = Float64Array.of(1 / Math.sqrt(closed.largest[0] * closed.smallest[0]));
  for (const rule of [reciprocal, (values) => values.map((s) => s / (s * s + 0.1))]) {
    expect(general.norm(rule)[0]).toBeCloseTo(closed.norm(rule)[0], 10);
    for (const ceilings of [undefined, between])
      expectClose(rowsOf(general.solve(rule, ceilings)), rowsOf(closed.solve(rule, ceilings)));
  }
  expectClose(rowsOf(general.projection(1)), rowsOf(closed.projection(1)));
});
