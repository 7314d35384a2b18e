// Several heads in one seat. Their pinnae give each a phase φ of its own, which nobody hears, since both ears share it.
// Left in, it makes the heads cancel each other in the sum, and the filters lose their treble.
import {
  addPower,
  addProduct,
  addScaled,
  multiplyBy,
  emptySpectrum,
  type Spectrum,
} from '../numeric/spectrum.ts';
import { adjoint, multiply, TransferMatrix } from '../numeric/transfer-matrix.ts';

/** One scene's part of the least-squares problem. */
export interface Part {
  /** Ĉ, 2 × K. */
  plant: TransferMatrix;
  /** w, at each frequency. */
  weights: Float64Array;
}

/** A head whose squared error is well under this keeps its whole weight. */
const TOLERATED_ERROR = 0.1;

/** Turns a plant until trace(Ĉ·other) is real and positive, and returns that trace. `other` is K × 2. */
function turnTowards(plant: TransferMatrix, other: TransferMatrix): Float64Array {
  const count = plant.frequencies.length;
  const turn: Spectrum = emptySpectrum(count);
  for (const ear of [0, 1])
    for (let k = 0; k < plant.columns; k++) addProduct(turn, plant.at(ear, k), other.at(k, ear));
  const trace = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    trace[i] = Math.sqrt(turn.re[i] * turn.re[i] + turn.im[i] * turn.im[i]);
    turn.re[i] = trace[i] > 0 ? turn.re[i] / trace[i] : 1;
    turn.im[i] = trace[i] > 0 ? -turn.im[i] / trace[i] : 0;
  }
  for (const entry of plant.entries) multiplyBy(entry, turn);
  return trace;
}

/** A first φ for each head: its phase against the mean of them all. */
export function alignHeads(heads: readonly Part[]): void {
  const { frequencies, columns } = heads[0].plant;
  const sum = new TransferMatrix(frequencies, 2, columns);
  for (const { plant } of heads) plant.entries.forEach((entry, i) => addScaled(sum.entries[i], entry));
  const conjugate = adjoint(sum);
  for (const { plant } of heads) turnTowards(plant, conjugate);
}

/**
 * Given first filters H, K × 2, takes φ as arg trace(Ĉ·H), and moves weight from the heads that they fail to those that
 * they serve. A squared error would let one head's notch, which no shared filter can mend, spoil a frequency for all.
 */
export function refineHeads(heads: readonly Part[], filters: TransferMatrix): void {
  const count = filters.frequencies.length;
  const [before, after] = [new Float64Array(count), new Float64Array(count)];
  for (const { plant, weights } of heads) {
    const trace = turnTowards(plant, filters);
    const power = new Float64Array(count);
    for (const entry of multiply(plant, filters).entries) addPower(power, entry, 1);
    for (let i = 0; i < count; i++) {
      before[i] += weights[i];
      // ‖R − I‖² = ‖R‖² − 2·trace(R) + 2
      weights[i] /= TOLERATED_ERROR + Math.max(0, power[i] - 2 * trace[i] + 2);
      after[i] += weights[i];
    }
  }
  // The seat keeps its weight among the others.
  for (const { weights } of heads) for (let i = 0; i < count; i++) weights[i] *= before[i] / after[i];
}
