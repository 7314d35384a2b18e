// Dense real matrices, as lists of rows, for the script that packs the panel.

export type Matrix = Float64Array[];

export const matrixOf = (
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): Matrix =>
  Array.from({ length: rows }, (_, row) =>
    Float64Array.from({ length: columns }, (_, column) => entry(row, column)),
  );

export const transposed = (a: Matrix): Matrix =>
  matrixOf(a[0].length, a.length, (row, column) => a[column][row]);

function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** A·Bᵀ. */
export const timesTransposed = (a: Matrix, b: Matrix): Matrix =>
  matrixOf(a.length, b.length, (row, column) => inner(a[row], b[column]));

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cos * first - sin * b[i];
    b[i] = sin * first + cos * b[i];
  }
}

/** The orthonormal rows along which the samples have most energy, strongest first (one-sided Jacobi). */
export function principalAxes(samples: Matrix): Matrix {
  const columns = transposed(samples);
  const rows = timesTransposed(columns, columns);
  const axes = matrixOf(rows.length, rows.length, (row, column) => Number(row === column));
  for (let sweep = 0; sweep < 14; sweep++)
    for (let p = 0; p < rows.length; p++)
      for (let q = p + 1; q < rows.length; q++) {
        // The angle that makes the two rows orthogonal, and leaves the longer one first.
        const [a, b] = [rows[p], rows[q]];
        const angle = -0.5 * Math.atan2(2 * inner(a, b), inner(a, a) - inner(b, b));
        for (const turned of [rows, axes]) rotate(turned[p], turned[q], Math.cos(angle), Math.sin(angle));
      }
  return axes;
}
