// Misuse of the core must be loud: each of these would otherwise give a plausible wrong number.
import { multiply as product } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { separationOf } from '../../src/judge/separation.ts';
import { inWorkspace, lasting, temporary } from '../../src/numeric/simd/workspace.ts';
import { TwoRowSvd } from '../../src/numeric/svd/two-row.ts';
import { multiply, TransferMatrix } from '../../src/numeric/transfer-matrix.ts';
import { expectClose, matrixOf, randomRows, rowsOf } from '../support/matrices.ts';

const on = (...frequencies: number[]) => new TransferMatrix(Float64Array.from(frequencies), 2, 2);

describe('shapes and axes', () => {
  it('the closed form refuses a third row', () => {
    expect(() => new TwoRowSvd(matrixOf(randomRows(3, 4)), Float64Array.of(1))).toThrow(/not a 3 × 4/);
  });

  it.each([
    [4, 4],
    [2, 3],
    [4, 1],
  ])('separation refuses %i × %i', (rows, columns) => {
    expect(() => separationOf(matrixOf(randomRows(rows, columns)))).toThrow(`not a ${rows} × ${columns}`);
  });

  it('a product needs one axis', () => {
    expect(() => multiply(on(100, 200), on(100, 201))).toThrow(/different frequency axes/);
    expect(() => multiply(on(100, 200), on(100, 200, 300))).toThrow(/different frequency axes/);
  });

  it('a product needs shapes that fit, and takes equal axes that were made apart', () => {
    const [a, b] = [randomRows(2, 3), randomRows(3, 4, 2)];
    expect(() => multiply(matrixOf(b), matrixOf(a))).toThrow(/not a 2 × 3/);
    expectClose(rowsOf(multiply(matrixOf(a), matrixOf(b))), product(a, b));
  });
});

describe('the workspace', () => {
  it.each([
    ['a matrix', () => on(100)],
    ['a list of arrays', () => [temporary(4)]],
    ['a nested view', () => ({ curves: [{ y: temporary(4).subarray(1) }] })],
    ['a map', () => new Map([['y', temporary(4)]])],
    ['a function', () => () => 1],
    ['a task', () => [1].values()],
    ['a promise', () => Promise.resolve(1)],
  ])('refuses to return %s', (_, work) => {
    expect(() => inWorkspace<unknown>(work)).toThrow(/holds temporary memory/);
  });

  it('returns one array, copies and lasting matrices, which the next call leaves alone', () => {
    const array = inWorkspace(() => temporary(2).fill(1));
    const { copy } = inWorkspace(() => ({ copy: temporary(2).fill(2).slice() }));
    const matrix = inWorkspace(() => lasting(() => on(100, 200)));
    inWorkspace(() => void temporary(100).fill(9));
    expect([...array, ...copy, ...matrix.at(0, 0).re]).toEqual([1, 1, 2, 2, 0, 0]);
  });

  it('poisons what escapes by the side, and nothing of an outer call', () => {
    inWorkspace(() => {
      const outer = temporary(2).fill(1);
      let escaped;
      inWorkspace(() => void (escaped = temporary(2).fill(2)));
      expect([...outer, ...escaped]).toEqual([1, 1, NaN, NaN]);
      expect([...temporary(2)]).toEqual([0, 0]);
    });
  });
});
