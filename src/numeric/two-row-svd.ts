// The singular values and pseudo-inverse of a 2 × K matrix, in closed form through its Gram matrix C·Cᴴ.
import { temporarySpectrum, type Spectrum } from './spectrum.ts';
import { TransferMatrix } from './transfer-matrix.ts';
import { vectorised } from './vectorised.ts';
import { temporaries, temporaryCopy } from './workspace.ts';

/** Singular values are held above this share of the scale, so a singular matrix has a finite inverse (120 dB). */
const FLOOR = 1e-6;

/** Of C/scale, at each frequency. The Gram matrix is [[top, cross], [cross*, bottom]]. */
export interface TwoRowSvd {
  matrix: TransferMatrix;
  scale: Float64Array;
  largest: Float64Array;
  smallest: Float64Array;
  top: Float64Array;
  bottom: Float64Array;
  cross: Spectrum;
}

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
      largest[i] = high > FLOOR * FLOOR ? Math.sqrt(high) : FLOOR;
      smallest[i] = low > FLOOR * FLOOR ? Math.sqrt(low) : FLOOR;
    }
  },
);

export function decompose(matrix: TransferMatrix, scale: Float64Array): TwoRowSvd {
  const [largest, smallest, top, bottom] = temporaries(4, scale.length);
  const cross = temporarySpectrum(scale.length);
  for (let k = 0; k < matrix.columns; k++) addColumn(top, bottom, cross, matrix.at(0, k), matrix.at(1, k));
  findValues(largest, smallest, top, bottom, cross, scale);
  return { matrix, scale, largest, smallest, top, bottom, cross };
}

/** Turns a copy of the Gram matrix into W, with the scale that is left in Ĉᴴ taken in. */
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

/**
 * The K × 2 pseudo-inverse of Ĉ = C/scale with 1/s₁ and 1/s₂ replaced by the given gains:
 * Ĉᴴ·W, where W = w₂·I + (w₁ − w₂)(Gram − s₂²·I)/(s₁² − s₂²) and wᵢ = gainᵢ/sᵢ.
 */
export function pseudoInverse(
  svd: TwoRowSvd,
  gainOfLargest: Float64Array,
  gainOfSmallest: Float64Array,
): TransferMatrix {
  const { matrix, scale, largest, smallest } = svd;
  const [top, bottom, re, im] = [svd.top, svd.bottom, svd.cross.re, svd.cross.im].map(temporaryCopy);
  const cross = { re, im };
  toWeights(top, bottom, cross, largest, smallest, scale, gainOfLargest, gainOfSmallest);
  const inverse = new TransferMatrix(matrix.frequencies, matrix.columns, 2);
  for (let k = 0; k < matrix.columns; k++)
    writeRow(inverse.at(k, 0), inverse.at(k, 1), matrix.at(0, k), matrix.at(1, k), top, bottom, cross);
  return inverse;
}
