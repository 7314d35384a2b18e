// Reverberation that dies away at its own rate in each octave.
import { signalsOf, spectraOf } from '../../dsp/fft.ts';
import { fftAxis } from '../../numeric/axis.ts';
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import { addScaled, emptySpectrum, weigh } from '../../numeric/spectrum.ts';
import { ECHO_RATE } from './echo-kernels.ts';
import { writeOctaves, type ByOctave } from './materials.ts';

/** Samples for which the lowest octave rings. */
const RINGING = 1024;

/**
 * Two responses that die away at the slowest of the T60s, with each octave brought to its own:
 * times 10^(−3t·(1/T − 1/T_slowest)). Their first sample comes `start` seconds after the sound left.
 */
export function withDecay(ears: Float32Array[], t60s: ByOctave, start: number): Float32Array[] {
  const taps = ears[0].length;
  const size = nextPowerOfTwo(taps + RINGING);
  const bins = fftAxis(size, ECHO_RATE);
  const sums = [emptySpectrum(bins.length), emptySpectrum(bins.length)] as const;
  const [left, right, shares] = [
    new Float64Array(taps),
    new Float64Array(taps),
    new Float64Array(bins.length),
  ];
  t60s.forEach((t60, octave) => {
    const perSecond = 3 * Math.LN10 * (1 / t60 - 1 / Math.max(...t60s));
    const step = Math.exp(-perSecond / ECHO_RATE);
    for (
      let i = 0, gain = Math.exp(-perSecond * start);
      i < taps;
      i++, gain = gain > 1e-12 ? gain * step : 0
    ) {
      left[i] = gain * ears[0][i];
      right[i] = gain * ears[1][i];
    }
    writeOctaves(
      shares,
      t60s.map((_, other) => Number(other === octave)),
      bins,
    );
    spectraOf(left, right, size).forEach((spectrum, ear) => {
      weigh(spectrum, shares);
      addScaled(sums[ear], spectrum);
    });
  });
  return signalsOf(...sums).map((signal) => new Float32Array(signal.subarray(0, taps)));
}
