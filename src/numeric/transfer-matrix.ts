import type { Complex } from './complex.ts';
import { constant } from './simd/arguments.ts';
import { inWorkspace, lasting, temporaries } from './simd/workspace.ts';
import { addProduct, addWeighted, copySpectrum, type Spectrum } from './spectrum.ts';

/** A complex matrix at each frequency of its own axis. An axis is never changed once made. */
export class TransferMatrix {
  /** Row by row. */
  readonly entries: Spectrum[] = [];

  constructor(
    readonly frequencies: Float64Array,
    readonly rows: number,
    readonly columns: number,
  ) {
    const parts = temporaries(2 * rows * columns, frequencies.length);
    for (let i = 0; i < parts.length; i += 2) this.entries.push({ re: parts[i], im: parts[i + 1] });
  }

  get shape(): string {
    return `${this.rows} × ${this.columns}`;
  }

  at(row: number, column: number): Spectrum {
    if (!(row >= 0 && row < this.rows && column >= 0 && column < this.columns))
      throw new RangeError(`A ${this.shape} matrix has no entry [${row}, ${column}].`);
    return this.entries[row * this.columns + column];
  }

  /** One entry at frequency i. */
  valueAt(row: number, column: number, i = 0): Complex {
    const { re, im } = this.at(row, column);
    return [re[i], im[i]];
  }

  /** Copies in a matrix of the same shape whose axis is a stretch of this one's, from index `start`. */
  paste(part: TransferMatrix, start: number): void {
    this.entries.forEach(({ re, im }, i) => {
      re.set(part.entries[i].re, start);
      im.set(part.entries[i].im, start);
    });
  }
}

/** Works a matrix out in the workspace, and gives a lasting copy. That must never change: it is `constant`. */
export const constantMatrix = (compute: () => TransferMatrix): TransferMatrix =>
  inWorkspace(() => {
    const matrix = compute();
    const copy = lasting(() => new TransferMatrix(matrix.frequencies, matrix.rows, matrix.columns));
    copy.paste(matrix, 0);
    for (const { re, im } of copy.entries) [re, im].forEach(constant);
    return copy;
  });

export function checkShape(matrix: TransferMatrix, rows: number, columns = matrix.columns): void {
  if (matrix.rows !== rows || matrix.columns !== columns)
    throw new RangeError(`Expected a ${rows} × ${columns} matrix, not a ${matrix.shape} one.`);
}

export function checkSameAxis(a: Float64Array, b: Float64Array): void {
  if (a !== b && (a.length !== b.length || a.some((frequency, i) => frequency !== b[i])))
    throw new RangeError('The operands lie on different frequency axes.');
}

/** Aᴴ, the conjugate transpose. */
export function adjoint(a: TransferMatrix): TransferMatrix {
  const result = new TransferMatrix(a.frequencies, a.columns, a.rows);
  a.entries.forEach(({ re, im }, i) => {
    const entry = result.at(i % a.columns, Math.floor(i / a.columns));
    entry.re.set(re);
    addWeighted(entry.im, im, -1);
  });
  return result;
}

/** A·B at each frequency. */
export function multiply(a: TransferMatrix, b: TransferMatrix): TransferMatrix {
  checkSameAxis(a.frequencies, b.frequencies);
  checkShape(b, a.columns);
  const product = new TransferMatrix(a.frequencies, a.rows, b.columns);
  for (let row = 0; row < a.rows; row++) {
    for (let column = 0; column < b.columns; column++) {
      for (let k = 0; k < a.columns; k++) addProduct(product.at(row, column), a.at(row, k), b.at(k, column));
    }
  }
  return product;
}

/** One column, as a matrix of its own. */
export function columnOfMatrix(matrix: TransferMatrix, column: number): TransferMatrix {
  const one = new TransferMatrix(matrix.frequencies, matrix.rows, 1);
  one.entries.forEach((entry, row) => copySpectrum(entry, matrix.at(row, column)));
  return one;
}
