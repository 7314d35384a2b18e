// Complex values over frequency, with time dependence e^{+jωt}.
import { TAU } from './scalar.ts';
import { constant } from './simd/arguments.ts';
import { vectorised, type Table } from './simd/vectorised.ts';
import { temporaries } from './simd/workspace.ts';

export interface Spectrum {
  re: Float64Array;
  im: Float64Array;
}

export const emptySpectrum = (count: number): Spectrum => ({
  re: new Float64Array(count),
  im: new Float64Array(count),
});

/** As `emptySpectrum`, but in the workspace if one is open. */
export function temporarySpectrum(count: number): Spectrum {
  const parts = temporaries(2, count);
  return { re: parts[0], im: parts[1] };
}

export function flatSpectrum(count: number, gain: number): Spectrum {
  const spectrum = emptySpectrum(count);
  spectrum.re.fill(gain);
  return spectrum;
}

export const powerAt = ({ re, im }: Spectrum, i: number): number => re[i] * re[i] + im[i] * im[i];
export const magnitudeAt = (spectrum: Spectrum, i: number): number => Math.sqrt(powerAt(spectrum, i));

export function copySpectrum(target: Spectrum, source: Spectrum): void {
  target.re.set(source.re);
  target.im.set(source.im);
}

/** target ← target × factor */
export const multiplyBy = vectorised('multiplyBy', (target: Spectrum, factor: Spectrum): void => {
  for (let i = 0; i < target.re.length; i++) {
    const re = target.re[i] * factor.re[i] - target.im[i] * factor.im[i];
    target.im[i] = target.re[i] * factor.im[i] + target.im[i] * factor.re[i];
    target.re[i] = re;
  }
});

/** target ← target + a × b */
export const addProduct = vectorised('addProduct', (target: Spectrum, a: Spectrum, b: Spectrum): void => {
  for (let i = 0; i < target.re.length; i++) {
    const re = a.re[i] * b.re[i] - a.im[i] * b.im[i];
    const im = a.re[i] * b.im[i] + a.im[i] * b.re[i];
    target.re[i] += re;
    target.im[i] += im;
  }
});

/** `addProduct` for two targets that share a factor, in one pass. */
export const addProducts = vectorised(
  'addProducts',
  (targetA: Spectrum, targetB: Spectrum, a: Spectrum, b: Spectrum, factor: Spectrum): void => {
    for (let i = 0; i < targetA.re.length; i++) {
      const re = factor.re[i];
      const im = factor.im[i];
      const aRe = a.re[i];
      const aIm = a.im[i];
      targetA.re[i] += aRe * re - aIm * im;
      targetA.im[i] += aRe * im + aIm * re;
      const bRe = b.re[i];
      const bIm = b.im[i];
      targetB.re[i] += bRe * re - bIm * im;
      targetB.im[i] += bRe * im + bIm * re;
    }
  },
);

/** target ← target + gain × source, for real values. */
export const addWeighted = vectorised(
  'addWeighted',
  (target: Float64Array, source: Float64Array, gain: number): void => {
    for (let i = 0; i < target.length; i++) target[i] += gain * source[i];
  },
);

/** target ← target + gain × source */
export function addScaled(target: Spectrum, source: Spectrum, gain = 1): void {
  addWeighted(target.re, source.re, gain);
  addWeighted(target.im, source.im, gain);
}

/** moduli ← moduli + |g| */
export function addModuli(moduli: Float64Array, g: Spectrum): void {
  for (let i = 0; i < moduli.length; i++) moduli[i] += Math.sqrt(g.re[i] * g.re[i] + g.im[i] * g.im[i]);
}

/** power ← power + weight × |spectrum|² */
export const addPower = vectorised(
  'addPower',
  (power: Float64Array, spectrum: Spectrum, weight: number): void => {
    for (let i = 0; i < power.length; i++)
      power[i] += weight * (spectrum.re[i] * spectrum.re[i] + spectrum.im[i] * spectrum.im[i]);
  },
);

/** most ← max(most, other) */
export function keepLarger(most: Float64Array, other: Float64Array): void {
  for (let i = 0; i < most.length; i++) most[i] = other[i] > most[i] ? other[i] : most[i];
}

/** least ← min(least, other) */
export function keepSmaller(least: Float64Array, other: Float64Array): void {
  for (let i = 0; i < least.length; i++) least[i] = other[i] < least[i] ? other[i] : least[i];
}

/** target ← target × a real gain for each frequency */
export const weigh = vectorised('weigh', (target: Spectrum, gains: Float64Array): void => {
  for (let i = 0; i < target.re.length; i++) {
    target.re[i] *= gains[i];
    target.im[i] *= gains[i];
  }
});

const STEPS = 1024;
const COSINES = constant(new Float64Array(STEPS).map((_, i) => Math.cos((TAU * i) / STEPS)));
const SINES = constant(new Float64Array(STEPS).map((_, i) => Math.sin((TAU * i) / STEPS)));

/** A table entry turned by a short series is within 3e-15 of Math.sin, and several times faster. */
const rotate = vectorised(
  'rotate',
  (
    frequencies: Float64Array,
    target: Spectrum,
    cosines: Table,
    sines: Table,
    delay: number,
    gain: number,
  ): void => {
    for (let i = 0; i < frequencies.length; i++) {
      const steps = frequencies[i] * (-delay * STEPS);
      const whole = Math.floor(steps + 0.5);
      const entry = whole & (STEPS - 1);
      const x = (steps - whole) * ((2 * Math.PI) / STEPS);
      const xx = x * x;
      const nearCos = 1 - xx * (0.5 - xx * (1 / 24));
      const nearSin = x - x * xx * (1 / 6);
      const re = gain * (target.re[i] * cosines[entry] - target.im[i] * sines[entry]);
      const im = gain * (target.re[i] * sines[entry] + target.im[i] * cosines[entry]);
      target.re[i] = re * nearCos - im * nearSin;
      target.im[i] = re * nearSin + im * nearCos;
    }
  },
);

/** target ← target × e^{−jφ}, with φ in radians at each frequency. */
export const applyPhase = (target: Spectrum, radians: Float64Array): void =>
  applyDelay(target, radians, 1 / TAU);

/** target ← target × gain × e^{−jωτ}, with τ in seconds. */
export function applyDelay(target: Spectrum, frequencies: Float64Array, delay: number, gain = 1): void {
  if (delay !== 0 || gain !== 1) rotate(frequencies, target, COSINES, SINES, delay, gain);
}

/**
 * Moves target[i] a `share` of the way to other[j], in magnitude and in phase apart.
 * Plain complex interpolation would dig a notch wherever the two phases differ.
 */
export function blendAt(target: Spectrum, i: number, other: Spectrum, j: number, share: number): void {
  const own = magnitudeAt(target, i) + 1e-30;
  const theirs = magnitudeAt(other, j) + 1e-30;
  const re = ((1 - share) * target.re[i]) / own + (share * other.re[j]) / theirs;
  const im = ((1 - share) * target.im[i]) / own + (share * other.im[j]) / theirs;
  const gain = (own + share * (theirs - own)) / Math.sqrt(re * re + im * im + 1e-60);
  target.re[i] = re * gain;
  target.im[i] = im * gain;
}
