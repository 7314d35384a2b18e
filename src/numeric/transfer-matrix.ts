import { addProduct, type Spectrum } from './spectrum.ts';
import { temporary } from './workspace.ts';

export type { Spectrum };

/** A complex matrix at each frequency of its own axis. An axis is never changed once made. Its entries are temporary arrays. */
export class TransferMatrix {
  /** Row by row. */
  readonly entries: Spectrum[] = [];

  constructor(
    readonly frequencies: Float64Array,
    readonly rows: number,
    readonly columns: number,
  ) {
    const count = frequencies.length;
    const values = temporary(2 * rows * columns * count);
    for (let start = 0; this.entries.length < rows * columns; start += 2 * count) {
      const middle = start + count;
      this.entries.push({ re: values.subarray(start, middle), im: values.subarray(middle, middle + count) });
    }
  }

  at(row: number, column: number): Spectrum {
    return this.entries[row * this.columns + column];
  }

  /** Copies in a matrix of the same shape whose axis is a stretch of this one's, from index `start`. */
  paste(part: TransferMatrix, start: number): void {
    this.entries.forEach(({ re, im }, i) => {
      re.set(part.entries[i].re, start);
      im.set(part.entries[i].im, start);
    });
  }
}

export function multiply(a: TransferMatrix, b: TransferMatrix): TransferMatrix {
  const product = new TransferMatrix(a.frequencies, a.rows, b.columns);
  for (let row = 0; row < a.rows; row++) {
    for (let column = 0; column < b.columns; column++) {
      for (let k = 0; k < a.columns; k++) addProduct(product.at(row, column), a.at(row, k), b.at(k, column));
    }
  }
  return product;
}
