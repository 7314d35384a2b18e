// A point source beside a rigid sphere, with the ears at ±90°.
// Duda and Martens, "Range dependence of the response of a spherical head model" (1998):
//   H = −(ρ/μ)·e^{−iμρ} Σ (2m + 1)·Pₘ(cos θ)·hₘ(μρ)/h′ₘ(μ),   μ = ka, ρ = r/a,
// which is relative to the free field at the centre, and is conjugated here for e^{+jωt}.
import { largest } from '../../numeric/axis.ts';
import { memoise } from '../../numeric/memo.ts';
import { TAU } from '../../numeric/scalar.ts';
import { applyDelay, type Spectrum } from '../../numeric/spectrum.ts';
import { vectorised, type Table } from '../../numeric/simd/vectorised.ts';
import { length } from '../geometry.ts';
import type { Arrival, Ears, Head } from './head.ts';

const MAX_TERMS = 4000;
/** The series stops at terms this small, squared. */
const NEGLIGIBLE = 1e-20;

/**
 * Runs hₘ₊₁ = (2m + 1)hₘ/x − hₘ₋₁ at x = μρ (u) and at x = μ (v), each without its factor e^{ix}.
 * The Legendre polynomials are the left ear's. Pₘ(−x) = (−1)ᵐPₘ(x), so the alternating sum is the right ear's.
 */
const sumSeries = vectorised(
  'sumSphereSeries',
  (
    left: Spectrum,
    right: Spectrum,
    frequencies: Float64Array,
    legendre: Table,
    terms: number,
    muPerHertz: number,
    range: number,
  ): void => {
    for (let i = 0; i < left.re.length; i++) {
      const exact = frequencies[i] * muPerHertz;
      const mu = exact > 1e-7 ? exact : 1e-7;
      const far = 1 / (mu * range);
      const near = 1 / mu;
      // The series' factor −ρ/μ is taken into u.
      let uRe = 0;
      let uIm = near * near;
      let uBeforeRe = -near * near;
      let uBeforeIm = 0;
      let vRe = 0;
      let vIm = -near;
      let vBeforeRe = near;
      let vBeforeIm = 0;
      let sumRe = 0;
      let sumIm = 0;
      let alternatingRe = 0;
      let alternatingIm = 0;
      let sign = -1;
      for (let m = 0; m < terms; m++) {
        const order = 2 * m + 1;
        const slopeRe = vBeforeRe - (m + 1) * near * vRe;
        const slopeIm = vBeforeIm - (m + 1) * near * vIm;
        const size = slopeRe * slopeRe + slopeIm * slopeIm;
        const factor = (order * legendre[m]) / size;
        const re = factor * (uRe * slopeRe + uIm * slopeIm);
        const im = factor * (uRe * slopeIm - uIm * slopeRe);
        sumRe += re;
        sumIm += im;
        // This flips the sum at each term, which `sign` undoes at the end.
        sign = -sign;
        alternatingRe = re - alternatingRe;
        alternatingIm = im - alternatingIm;
        if (m > mu && order * order * (uRe * uRe + uIm * uIm) < NEGLIGIBLE * size) break;
        const uNextRe = order * far * uRe - uBeforeRe;
        const uNextIm = order * far * uIm - uBeforeIm;
        const vNextRe = order * near * vRe - vBeforeRe;
        const vNextIm = order * near * vIm - vBeforeIm;
        uBeforeRe = uRe;
        uBeforeIm = uIm;
        vBeforeRe = vRe;
        vBeforeIm = vIm;
        uRe = uNextRe;
        uIm = uNextIm;
        vRe = vNextRe;
        vIm = vNextIm;
        // Only the ratio counts, so both may be scaled down before they overflow.
        if (size > 1e200) {
          uRe *= 1e-100;
          uIm *= 1e-100;
          vRe *= 1e-100;
          vIm *= 1e-100;
          uBeforeRe *= 1e-100;
          uBeforeIm *= 1e-100;
          vBeforeRe *= 1e-100;
          vBeforeIm *= 1e-100;
        }
      }
      left.re[i] = sumRe;
      left.im[i] = sumIm;
      right.re[i] = sign * alternatingRe;
      right.im[i] = sign * alternatingIm;
    }
  },
);

const highestOf = memoise<Float64Array, number>(largest);
const polynomials = new Float64Array(MAX_TERMS);

/** Pₘ(cosine), for more terms than the series can need: past m = 2μ they shrink by about 1/ρ each. */
function legendreTable(cosine: number, highestMu: number, range: number): Table {
  const terms = Math.min(MAX_TERMS, Math.ceil(2 * highestMu + 8 + 32 / Math.log(Math.max(1, range))));
  polynomials[0] = 1;
  polynomials[1] = cosine;
  for (let m = 1; m + 1 < terms; m++)
    polynomials[m + 1] = ((2 * m + 1) * cosine * polynomials[m] - m * polynomials[m - 1]) / (m + 1);
  return polynomials.subarray(0, terms);
}

export class SphereHead implements Head {
  readonly duration: number;
  readonly symmetric = true;

  constructor(readonly radius: number) {
    // A creeping wave is gone after a few turns.
    this.duration = radius / 20;
  }

  respond({ source, frequencies, speedOfSound, advance }: Arrival, ears: Ears): void {
    const distance = length(source);
    const [muPerHertz, range] = [(TAU * this.radius) / speedOfSound, distance / this.radius];
    const legendre = legendreTable(source[1] / distance, muPerHertz * highestOf(frequencies), range);
    sumSeries(...ears, frequencies, legendre, legendre.length, muPerHertz, range);
    // The series left out e^{iμ}: the wave meets the surface one radius before the centre.
    const delay = (distance - this.radius - advance) / speedOfSound;
    for (const ear of ears) applyDelay(ear, frequencies, delay, 1 / distance);
  }
}
