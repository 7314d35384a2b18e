// The wave that a rigid sphere scatters from point sources, anywhere outside it (Morse and Ingard, Theoretical
// Acoustics, §8.2). With h the outgoing spherical Hankel function, a source e^{−jkR}/R at distance ρ gives
//   p(r, θ) = jk Σ (2n + 1) · j′ₙ(ka)/h′ₙ(ka) · hₙ(kρ) · hₙ(kr) · Pₙ(cos θ).
import { length, unit, type Vec3 } from '../geometry.ts';
import { times, type Complex } from '../../numeric/complex.ts';
import { vectorised, type Table } from '../../numeric/simd/vectorised.ts';
import type { Spectrum } from '../../numeric/spectrum.ts';
import { sphericalWave, type Points } from './spherical-wave.ts';

const TOLERANCE = 1e-7;
/** Orders beyond ka. It keeps hₙ(ka) finite, and binds only for a source within a radius or so of the surface. */
const MOST_EXTRA_ORDERS = 24;

/** hₙ(x) = jₙ(x) − j·yₙ(x) for every order that `re` has room for, by upward recurrence. */
function fillHankel(x: number, re: Float64Array, im: Float64Array): void {
  re[0] = Math.sin(x) / x;
  im[0] = Math.cos(x) / x;
  re[1] = re[0] / x - im[0];
  im[1] = im[0] / x + re[0];
  for (let n = 1; n < re.length - 1; n++) {
    const factor = (2 * n + 1) / x;
    re[n + 1] = factor * re[n] - re[n - 1];
    im[n + 1] = factor * im[n] - im[n - 1];
  }
}

/** j′ₙ(x)/h′ₙ(x). Upward recurrence loses jₙ beyond n = x, so it comes from a continued fraction and the Wronskian. */
function reflections(x: number, orders: number): Complex[] {
  const minusY = new Float64Array(orders + 1);
  fillHankel(x, new Float64Array(orders + 1), minusY);
  const result: Complex[] = [];
  let ratio = 0;
  for (let n = orders + 30; n >= 0; n--) {
    ratio = 1 / ((2 * n + 3) / x - ratio); // jₙ₊₁/jₙ
    if (n >= orders) continue;
    const j = 1 / (x * x * (minusY[n + 1] - ratio * minusY[n]));
    const re = j * (n / x - ratio);
    const im = (n / x) * minusY[n] - minusY[n + 1];
    const size = Math.hypot(re, im);
    result[n] = [(re / size) ** 2, (-re / size) * (im / size)];
  }
  return result;
}

/** Adds Σ wₙ·hₙ(kr)·Pₙ(cos θ) for a source in a unit direction. `first` is h₀, and h₋₁ = −j·h₀. */
const addSeries = vectorised(
  'addScatteredSeries',
  (
    pressure: Spectrum,
    first: Spectrum,
    r: Float64Array,
    x: Float64Array,
    y: Float64Array,
    z: Float64Array,
    towardX: number,
    towardY: number,
    towardZ: number,
    weightsRe: Table,
    weightsIm: Table,
    rising: Table,
    orders: number,
    wavenumber: number,
  ): void => {
    for (let i = 0; i < pressure.re.length; i++) {
      const cosine = (towardX * x[i] + towardY * y[i] + towardZ * z[i]) / r[i];
      const perKr = 1 / (wavenumber * r[i]);
      let hRe = first.re[i];
      let hIm = first.im[i];
      let hBeforeRe = hIm;
      let hBeforeIm = -hRe;
      let legendre = 1;
      let previous = 0;
      let re = 0;
      let im = 0;
      for (let n = 0; n < orders; n++) {
        re += legendre * (weightsRe[n] * hRe - weightsIm[n] * hIm);
        im += legendre * (weightsRe[n] * hIm + weightsIm[n] * hRe);
        const next = rising[n] * (cosine * legendre - previous) + previous;
        const hNextRe = (2 * n + 1) * perKr * hRe - hBeforeRe;
        const hNextIm = (2 * n + 1) * perKr * hIm - hBeforeIm;
        previous = legendre;
        legendre = next;
        hBeforeRe = hRe;
        hBeforeIm = hIm;
        hRe = hNextRe;
        hIm = hNextIm;
      }
      pressure.re[i] += re;
      pressure.im[i] += im;
    }
  },
);

/** Positions are from the sphere's centre. The result adds the scattered pressure at points. */
export function sphereScattering(
  radius: number,
  wavenumber: number,
  sources: { position: Vec3; strength: Complex }[],
): (points: Points, pressure: Spectrum) => void {
  const ka = wavenumber * radius;
  const nearest = Math.min(...sources.map(({ position }) => length(position)));
  const nearField = Math.log(TOLERANCE) / Math.log(Math.min(0.99, radius / nearest));
  const orders = 2 + Math.ceil(ka + 4 * Math.cbrt(ka) + Math.min(nearField, MOST_EXTRA_ORDERS));
  const reflected = reflections(ka, orders);
  const hRe = new Float64Array(orders);
  const hIm = new Float64Array(orders);
  const rising = Float64Array.from(hRe, (_, n) => (2 * n + 1) / (n + 1));
  const series = sources.map(({ position, strength }) => {
    fillHankel(wavenumber * length(position), hRe, hIm);
    const weights = reflected.map((reflection, n) =>
      times(times(reflection, [hRe[n], hIm[n]]), times([0, wavenumber * (2 * n + 1)], strength)),
    );
    const [re, im] = [0, 1].map((part) => Float64Array.from(weights, (weight) => weight[part]));
    return { direction: unit(position), re, im };
  });

  return (points, pressure) => {
    // h₀(kr) = j·e^{−jkr}/(kr)
    const { wave, distance } = sphericalWave(points, wavenumber, [0, 0, 0], [0, 1 / wavenumber]);
    for (const { direction, re, im } of series)
      addSeries(pressure, wave, distance, ...points, ...direction, re, im, rising, orders, wavenumber);
  };
}
