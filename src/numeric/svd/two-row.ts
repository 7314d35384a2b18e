// The singular values and pseudo-inverse of a 2 × K matrix, in closed form through its Gram matrix A·Aᴴ.
import { vectorised } from '../simd/vectorised.ts';
import { temporaries, temporaryCopy } from '../simd/workspace.ts';
import {
  copySpectrum,
  keepLarger,
  keepSmaller,
  temporarySpectrum,
  weigh,
  type Spectrum,
} from '../spectrum.ts';
import { checkShape, multiply, TransferMatrix } from '../transfer-matrix.ts';
import { LEAST_SINGULAR_VALUE, reciprocal, type GainRule, type Svd } from './svd.ts';

/** Adds a column [a, b]ᵀ to the Gram matrix. */
const addColumn = vectorised(
  'addColumn',
  (top: Float64Array, bottom: Float64Array, cross: Spectrum, a: Spectrum, b: Spectrum): void => {
    for (let i = 0; i < top.length; i++) {
      top[i] += a.re[i] * a.re[i] + a.im[i] * a.im[i];
      bottom[i] += b.re[i] * b.re[i] + b.im[i] * b.im[i];
      cross.re[i] += a.re[i] * b.re[i] + a.im[i] * b.im[i];
      cross.im[i] += a.im[i] * b.re[i] - a.re[i] * b.im[i];
    }
  },
);

/** Scales the Gram matrix, and writes the roots of its eigenvalues. */
const findValues = vectorised(
  'findValues',
  (
    largest: Float64Array,
    smallest: Float64Array,
    top: Float64Array,
    bottom: Float64Array,
    cross: Spectrum,
    scale: Float64Array,
    least: number,
  ): void => {
    for (let i = 0; i < largest.length; i++) {
      const factor = 1 / (scale[i] * scale[i]);
      top[i] *= factor;
      bottom[i] *= factor;
      cross.re[i] *= factor;
      cross.im[i] *= factor;
      const tilt = top[i] - bottom[i];
      const spread = Math.sqrt(0.25 * tilt * tilt + cross.re[i] * cross.re[i] + cross.im[i] * cross.im[i]);
      const high = 0.5 * (top[i] + bottom[i]) + spread;
      const low = 0.5 * (top[i] + bottom[i]) - spread;
      largest[i] = high > least * least ? Math.sqrt(high) : least;
      smallest[i] = low > least * least ? Math.sqrt(low) : least;
    }
  },
);

/** Turns a copy of the Gram matrix into W, with the scale that is left in Âᴴ taken in. */
const toWeights = vectorised(
  'toWeights',
  (
    top: Float64Array,
    bottom: Float64Array,
    cross: Spectrum,
    largest: Float64Array,
    smallest: Float64Array,
    scale: Float64Array,
    gainOfLargest: Float64Array,
    gainOfSmallest: Float64Array,
  ): void => {
    for (let i = 0; i < top.length; i++) {
      const w1 = gainOfLargest[i] / (largest[i] * scale[i]);
      const w2 = gainOfSmallest[i] / (smallest[i] * scale[i]);
      const low = smallest[i] * smallest[i];
      const gap = largest[i] * largest[i] - low;
      const slope = gap > 1e-14 * low ? (w1 - w2) / gap : 0;
      top[i] = w2 + slope * (top[i] - low);
      bottom[i] = w2 + slope * (bottom[i] - low);
      cross.re[i] *= slope;
      cross.im[i] *= slope;
    }
  },
);

/** [left, right] ← [a*, b*]·W */
const writeRow = vectorised(
  'writeRow',
  (
    left: Spectrum,
    right: Spectrum,
    a: Spectrum,
    b: Spectrum,
    top: Float64Array,
    bottom: Float64Array,
    cross: Spectrum,
  ): void => {
    for (let i = 0; i < left.re.length; i++) {
      const re = cross.re[i];
      const im = cross.im[i];
      left.re[i] = a.re[i] * top[i] + b.re[i] * re - b.im[i] * im;
      left.im[i] = -a.im[i] * top[i] - b.re[i] * im - b.im[i] * re;
      right.re[i] = b.re[i] * bottom[i] + a.re[i] * re + a.im[i] * im;
      right.im[i] = -b.im[i] * bottom[i] + a.re[i] * im - a.im[i] * re;
    }
  },
);

/** For a 2 × K matrix and B = I. */
export class TwoRowSvd implements Svd {
  readonly frequencies: Float64Array;
  readonly largest: Float64Array;
  readonly smallest: Float64Array;
  /** The Gram matrix of Â is [[top, cross], [cross*, bottom]]. */
  readonly top: Float64Array;
  readonly bottom: Float64Array;
  readonly cross: Spectrum;

  constructor(
    private readonly matrix: TransferMatrix,
    readonly scale: Float64Array,
  ) {
    checkShape(matrix, 2);
    this.frequencies = matrix.frequencies;
    [this.largest, this.smallest, this.top, this.bottom] = temporaries(4, scale.length);
    this.cross = temporarySpectrum(scale.length);
    const { largest, smallest, top, bottom, cross } = this;
    for (let k = 0; k < matrix.columns; k++) addColumn(top, bottom, cross, matrix.at(0, k), matrix.at(1, k));
    findValues(largest, smallest, top, bottom, cross, scale, LEAST_SINGULAR_VALUE);
  }

  /** Âᴴ·W, where W = w₂·I + (w₁ − w₂)(Gram − s₂²·I)/(s₁² − s₂²) and wᵢ = gainᵢ/sᵢ. */
  solve(rule: GainRule, ceilings?: Float64Array): TransferMatrix {
    const { matrix, scale, largest, smallest } = this;
    const [first, second] = [rule(largest), rule(smallest)];
    if (ceilings) for (const gains of [first, second]) keepSmaller(gains, ceilings);
    const [top, bottom, re, im] = [this.top, this.bottom, this.cross.re, this.cross.im].map(temporaryCopy);
    const cross = { re, im };
    toWeights(top, bottom, cross, largest, smallest, scale, first, second);
    const inverse = new TransferMatrix(matrix.frequencies, matrix.columns, 2);
    for (let k = 0; k < matrix.columns; k++)
      writeRow(inverse.at(k, 0), inverse.at(k, 1), matrix.at(0, k), matrix.at(1, k), top, bottom, cross);
    return inverse;
  }

  norm(rule: GainRule): Float64Array {
    const gains = rule(this.smallest);
    if (!rule.falls) keepLarger(gains, rule(this.largest));
    return gains;
  }

  projection(k: number): TransferMatrix {
    const column = new TransferMatrix(this.frequencies, 2, 1);
    column.entries.forEach((entry, row) => {
      copySpectrum(entry, this.matrix.at(row, k));
      weigh(entry, reciprocal(this.scale));
    });
    return multiply(this.solve(reciprocal), column);
  }

  changeAt(i: number): number {
    const { top, bottom } = this;
    const { re, im } = this.cross;
    const turn = Math.sqrt((re[i + 1] - re[i]) ** 2 + (im[i + 1] - im[i]) ** 2);
    return (4 * turn) / (top[i] + bottom[i] + top[i + 1] + bottom[i + 1]);
  }
}
