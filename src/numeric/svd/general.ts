// The singular values and pseudo-inverse of any matrix, through the smaller of its two Gram matrices.
import { addPower, copySpectrum, weigh } from '../spectrum.ts';
import { adjoint, multiply, TransferMatrix } from '../transfer-matrix.ts';
import { eigen } from './hermitian.ts';
import { LEAST_SINGULAR_VALUE, reciprocal, type GainRule, type Svd } from './svd.ts';

/** A copy with each row times its own gain at each frequency. */
function weighRows(matrix: TransferMatrix, gains: (row: number) => Float64Array): TransferMatrix {
  const result = new TransferMatrix(matrix.frequencies, matrix.rows, matrix.columns);
  result.paste(matrix, 0);
  result.entries.forEach((entry, i) => weigh(entry, gains(Math.floor(i / matrix.columns))));
  return result;
}

/** ‖H‖₂ at each frequency. */
const normOf = (matrix: TransferMatrix): Float64Array =>
  eigen(multiply(adjoint(matrix), matrix)).values[0].map(Math.sqrt);

/** With Â = U·S·Vᴴ, the solution is V·diag(gains)·Uᴴ·B. */
export class GeneralSvd implements Svd {
  readonly frequencies: Float64Array;
  readonly largest: Float64Array;
  readonly smallest: Float64Array;
  private readonly values: Float64Array[];
  /** V, K × n, for n singular values. */
  private readonly right: TransferMatrix;
  /** Uᴴ·B, n × N: how much of the target each singular value has to supply. */
  private readonly demand: TransferMatrix;

  constructor(
    matrix: TransferMatrix,
    readonly scale: Float64Array,
    target: TransferMatrix,
  ) {
    const perScale = reciprocal(scale);
    const a = weighRows(matrix, () => perScale);
    const wide = a.rows <= a.columns;
    const { values, vectors } = eigen(wide ? multiply(a, adjoint(a)) : multiply(adjoint(a), a));
    this.values = values.map((squares) =>
      squares.map((x) => Math.sqrt(Math.max(x, LEAST_SINGULAR_VALUE ** 2))),
    );
    const inverses = this.values.map(reciprocal);
    const overValues = (rows: TransferMatrix): TransferMatrix => weighRows(rows, (row) => inverses[row]);
    // The eigenvectors are U or V, and the other follows from Â·V = U·S.
    const conjugates = adjoint(vectors);
    this.right = wide ? adjoint(overValues(multiply(conjugates, a))) : vectors;
    this.demand = wide
      ? multiply(conjugates, target)
      : overValues(multiply(conjugates, multiply(adjoint(a), target)));
    this.frequencies = matrix.frequencies;
    this.largest = this.values[0];
    this.smallest = this.values[this.values.length - 1];
  }

  /** Each singular value's part is capped first, so that one which is hard to invert does not turn down the rest. */
  solve(rule: GainRule, ceilings?: Float64Array): TransferMatrix {
    const { demand } = this;
    const gains = this.values.map((values, row) => {
      const own = rule(values);
      if (!ceilings) return own;
      const power = new Float64Array(own.length);
      for (let n = 0; n < demand.columns; n++) addPower(power, demand.at(row, n), 1);
      return own.map((gain, i) => Math.min(gain, ceilings[i] / Math.sqrt(power[i] + 1e-300)));
    });
    const solved = multiply(
      this.right,
      weighRows(demand, (row) => gains[row]),
    );
    const cuts = ceilings && normOf(solved).map((norm, i) => Math.min(1, ceilings[i] / (norm + 1e-300)));
    return cuts ? weighRows(solved, () => cuts) : solved;
  }

  norm(rule: GainRule): Float64Array {
    return normOf(this.solve(rule));
  }

  projection(k: number): TransferMatrix {
    const { right } = this;
    const row = new TransferMatrix(this.frequencies, 1, right.columns);
    row.entries.forEach((entry, column) => copySpectrum(entry, right.at(k, column)));
    return multiply(right, adjoint(row));
  }

  changeAt(i: number): number {
    return Math.abs(this.smallest[i + 1] / this.smallest[i] - 1);
  }
}
