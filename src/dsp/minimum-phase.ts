import { signalOf, spectrumOf } from './fft.ts';

/**
 * The minimum phase, in radians, that goes with natural-log magnitudes on a logarithmic frequency axis.
 * Bode's integral: φ = (1/π) ∫ (d ln|H|/du) ln coth|u/2| du, with u = ln f. The end slopes go on for ever.
 */
export function minimumPhase(axis: Float64Array, logMagnitudes: Float64Array): Float64Array {
  const cells = axis.length - 1;
  const step = Math.log(axis[cells] / axis[0]) / cells;
  const kernel = (u: number): number => -Math.log(Math.tanh(u / 2));
  // The kernel's integral over each cell, by two-point Gauss; the first holds the singularity, and has a series.
  const weights = Float64Array.from({ length: cells }, (_, j) =>
    j === 0
      ? step * (1 + Math.log(2 / step)) + step ** 3 / 36
      : (step / 2) * (kernel((j + 0.2113248654) * step) + kernel((j + 0.7886751346) * step)),
  );
  const beyond = new Float64Array(cells + 1).fill(Math.PI ** 2 / 4);
  for (let j = 0; j < cells; j++) beyond[j + 1] = beyond[j] - weights[j];
  const slopes = weights.map((_, j) => (logMagnitudes[j + 1] - logMagnitudes[j]) / step);

  const phases = new Float64Array(cells + 1);
  for (let i = 0; i <= cells; i++) {
    let sum = slopes[0] * beyond[i] + slopes[cells - 1] * beyond[cells - i];
    for (let j = 0; j < i; j++) sum += slopes[j] * weights[i - 1 - j];
    for (let j = i; j < cells; j++) sum += slopes[j] * weights[j - i];
    phases[i] = sum / Math.PI;
  }
  return phases;
}

/** The same at the bins of an FFT, from 0 Hz to half the rate: the cepstrum's negative times are folded onto the positive. */
export function minimumPhaseOfBins(logMagnitudes: Float64Array): Float64Array {
  const cepstrum = signalOf({ re: logMagnitudes, im: new Float64Array(logMagnitudes.length) });
  const causal = cepstrum.subarray(0, cepstrum.length / 2).map((value) => 2 * value);
  return spectrumOf(causal, cepstrum.length).im;
}
