// Minimum-phase low- and high-passes as cascades of first- and second-order sections.
import { bisect } from '../numeric/bisect.ts';
import { times, type Complex } from '../numeric/complex.ts';
import { memoiseByValue } from '../numeric/memo.ts';
import { flatSpectrum, type Spectrum } from '../numeric/spectrum.ts';

/** Of a low-pass with its corner at 1. A section without `q` is of first order. */
export interface Section {
  frequency: number;
  q?: number;
}

function butterworth(order: number): Section[] {
  const pairs = Array.from({ length: order >> 1 }, (_, k) => ({
    frequency: 1,
    q: 1 / (2 * Math.sin(((2 * k + 1) * Math.PI) / (2 * order))),
  }));
  return order % 2 ? [{ frequency: 1 }, ...pairs] : pairs;
}

/** The roots of a monic polynomial whose coefficients are given from the highest power (Durand-Kerner). */
function rootsOf(coefficients: number[]): Complex[] {
  const roots = coefficients
    .slice(1)
    .map((_, k): Complex => [4 * Math.cos(0.4 + 0.75 * k), 4 * Math.sin(0.4 + 0.75 * k)]);
  for (let pass = 0; pass < 100; pass++) {
    roots.forEach((root, k) => {
      let value: Complex = [0, 0];
      for (const coefficient of coefficients) {
        const [re, im] = times(value, root);
        value = [re + coefficient, im];
      }
      const [re, im] = roots.reduce<Complex>(
        (product, other, j) => (j === k ? product : times(product, [root[0] - other[0], root[1] - other[1]])),
        [1, 0],
      );
      const step = times(value, [re / (re * re + im * im), -im / (re * re + im * im)]);
      roots[k] = [root[0] - step[0], root[1] - step[1]];
    });
  }
  return roots;
}

/** From the reverse Bessel polynomial, scaled to be 3 dB down at the corner. */
function bessel(order: number): Section[] {
  const coefficients = [1];
  for (let k = 1; k <= order; k++)
    coefficients[k] = (coefficients[k - 1] * (order + k) * (order - k + 1)) / (2 * k);
  const poles = rootsOf(coefficients);
  const powerAt = (w: number): number =>
    poles.reduce((power, [re, im]) => (power * (re * re + im * im)) / (re * re + (w - im) ** 2), 1);
  const corner = bisect((w) => powerAt(w) >= 0.5, 0, 10, 1e-13);
  return poles
    .filter(([, im]) => im > -1e-6)
    .map(([re, im]) => {
      const size = Math.hypot(re, im);
      return im < 1e-6 ? { frequency: size / corner } : { frequency: size / corner, q: size / (-2 * re) };
    });
}

const FAMILIES: Record<string, (order: number) => Section[]> = {
  butterworth,
  bessel,
  'linkwitz-riley': (order) => [...butterworth(order / 2), ...butterworth(order / 2)],
};

/** The sections of a filter named family-order, such as "bessel-4". */
export const prototypeOf = memoiseByValue((name: string) =>
  FAMILIES[name.slice(0, -2)](Number(name.slice(-1))),
);

/** The high-pass is the low-pass with s → 1/s, and is not inverted. */
export function analogueResponse(
  sections: readonly Section[],
  pass: 'low' | 'high',
  corner: number,
  frequencies: Float64Array,
): Spectrum {
  const response = flatSpectrum(frequencies.length, 1);
  const { re, im } = response;
  for (const { frequency, q } of sections) {
    for (let i = 0; i < frequencies.length; i++) {
      // The section is 1/(1 + jx) or 1/(1 − x² + jx/Q).
      const x =
        (pass === 'low' ? frequencies[i] / corner : -corner / Math.max(frequencies[i], 1e-6)) / frequency;
      const a = q === undefined ? 1 : 1 - x * x;
      const b = q === undefined ? x : x / q;
      const scale = 1 / (a * a + b * b);
      const before = re[i];
      re[i] = (before * a + im[i] * b) * scale;
      im[i] = (im[i] * a - before * b) * scale;
    }
  }
  return response;
}
