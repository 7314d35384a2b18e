// The eigenvalues and eigenvectors of Hermitian matrices, by Jacobi's method.
import { emptySpectrum, magnitudeAt, type Spectrum } from '../spectrum.ts';
import { checkShape, TransferMatrix } from '../transfer-matrix.ts';

/** Off-diagonal entries under this share of the trace are rounding. */
const NEGLIGIBLE = 1e-17;
/** Convergence is quadratic: even 32 × 32 needs fewer than ten sweeps. */
const MOST_SWEEPS = 30;

/** Columns p and q of a row-major n × n matrix, times the rotation [[c, s], [−s*, c]]. */
function rotateColumns(
  matrix: Spectrum,
  n: number,
  p: number,
  q: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  const { re, im } = matrix;
  for (let a = p, b = q; a < n * n; a += n, b += n) {
    const aRe = re[a];
    const aIm = im[a];
    re[a] = c * aRe - sRe * re[b] - sIm * im[b];
    im[a] = c * aIm - sRe * im[b] + sIm * re[b];
    re[b] = c * re[b] + sRe * aRe - sIm * aIm;
    im[b] = c * im[b] + sRe * aIm + sIm * aRe;
  }
}

/** Makes the row-major n × n `matrix` diagonal, and writes its eigenvectors into the columns of `vectors`. */
function diagonalise(matrix: Spectrum, vectors: Spectrum, n: number): void {
  const { re, im } = matrix;
  let trace = 0;
  vectors.re.fill(0);
  vectors.im.fill(0);
  for (let at = 0; at < n * n; at += n + 1) {
    vectors.re[at] = 1;
    trace += Math.abs(re[at]);
  }
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const size = magnitudeAt(matrix, p * n + q);
        if (!(size > NEGLIGIBLE * trace)) continue;
        rotated = true;
        // The smaller of the two angles that make entry [p, q] zero.
        const first = re[p * n + p];
        const second = re[q * n + q];
        const cotangent = (second - first) / (2 * size);
        const tangent =
          (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        const c = 1 / Math.sqrt(1 + tangent * tangent);
        const sRe = (c * tangent * re[p * n + q]) / size;
        const sIm = (c * tangent * im[p * n + q]) / size;
        rotateColumns(matrix, n, p, q, c, sRe, sIm);
        rotateColumns(vectors, n, p, q, c, sRe, sIm);
        // The result is Hermitian, so rows p and q follow from the columns, but for the four entries that they share.
        for (let k = 0; k < n; k++) {
          re[p * n + k] = re[k * n + p];
          im[p * n + k] = -im[k * n + p];
          re[q * n + k] = re[k * n + q];
          im[q * n + k] = -im[k * n + q];
        }
        re[p * n + p] = first - tangent * size;
        re[q * n + q] = second + tangent * size;
        re[p * n + q] = re[q * n + p] = im[p * n + q] = im[q * n + p] = im[p * n + p] = im[q * n + q] = 0;
      }
    }
  }
}

/** Of an n × n Hermitian matrix at each frequency: its eigenvalues, largest first, and the matching columns of `vectors`. */
export function eigen(hermitian: TransferMatrix): { values: Float64Array[]; vectors: TransferMatrix } {
  const { frequencies, entries, columns: n } = hermitian;
  checkShape(hermitian, n, n);
  const values = Array.from({ length: n }, () => new Float64Array(frequencies.length));
  const vectors = new TransferMatrix(frequencies, n, n);
  const [matrix, found] = [emptySpectrum(n * n), emptySpectrum(n * n)];
  const order = Array.from({ length: n }, (_, k) => k);
  const falling = (a: number, b: number): number => matrix.re[b * (n + 1)] - matrix.re[a * (n + 1)];
  for (let i = 0; i < frequencies.length; i++) {
    for (let at = 0; at < n * n; at++) {
      matrix.re[at] = entries[at].re[i];
      matrix.im[at] = entries[at].im[i];
    }
    diagonalise(matrix, found, n);
    order.sort(falling);
    for (let k = 0; k < n; k++) {
      values[k][i] = matrix.re[order[k] * (n + 1)];
      for (let row = 0; row < n; row++) {
        vectors.entries[row * n + k].re[i] = found.re[row * n + order[k]];
        vectors.entries[row * n + k].im[i] = found.im[row * n + order[k]];
      }
    }
  }
  return { values, vectors };
}
