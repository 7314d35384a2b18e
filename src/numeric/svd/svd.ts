import type { TransferMatrix } from '../transfer-matrix.ts';

/** Singular values are held at or above this, so that a singular matrix has a finite inverse (120 dB). */
export const LEAST_SINGULAR_VALUE = 1e-6;

/** What replaces 1/s in a pseudo-inverse, for one singular value s at each frequency. It returns a new array. */
export interface GainRule {
  (values: Float64Array): Float64Array;
  /** Set if a larger singular value never gets a larger gain, so that the smallest alone decides the norm. */
  falls?: boolean;
}

/** The least-squares problem Â·H ≈ B at each frequency, where Â = A/scale is R × K and B is R × N. */
export interface Svd {
  readonly frequencies: Float64Array;
  readonly scale: Float64Array;
  /** Of Â's singular values. */
  readonly largest: Float64Array;
  readonly smallest: Float64Array;
  /** H = Â⁺·B, K × N, with the rule's gains in place of 1/s. Given `ceilings`, ‖H‖₂ stays within them. */
  solve(rule: GainRule, ceilings?: Float64Array): TransferMatrix;
  /** ‖H‖₂ of `solve(rule)`. */
  norm(rule: GainRule): Float64Array;
  /** Column k of the exact projector Â⁺·Â, K × 1. */
  projection(k: number): TransferMatrix;
  /** How much Â changes from frequency i to i + 1, relative to its size. */
  changeAt(i: number): number;
}

export const reciprocal: GainRule = (values) => values.map((s) => 1 / s);
