import { largest } from '../numeric/axis.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import { inWorkspace, temporary } from '../numeric/simd/workspace.ts';
import { addModuli, powerAt, temporarySpectrum } from '../numeric/spectrum.ts';
import { inPairs, spectraOf, spectrumOf } from './fft.ts';
import { longest, type FilterMatrix } from './filter-matrix.ts';

const LOUDNESS_BAND = [100, 10000];
/** Music lies between one signal on both inputs (1) and unrelated signals (0). */
const INPUT_CORRELATION = 0.5;

export const amplified = ({ sampleRate, responses }: FilterMatrix, gain: number): FilterMatrix => ({
  sampleRate,
  responses: responses.map((row) => row.map((taps) => taps.map((tap) => tap * gain))),
});

/** Σₙ|F[m,n]| of one output, at the bins of an FFT: what full-scale tones on all inputs can reach. */
export const worstGains = (row: Float32Array[], size: number): Float64Array =>
  inWorkspace(() => {
    const gains = temporary(size / 2 + 1);
    for (const spectrum of inPairs(row, (a, b) => spectraOf(a, b, size, temporarySpectrum)))
      addModuli(gains, spectrum);
    return gains;
  });

/** The largest of `worstGains` over outputs, on a coarse grid. */
export function peakGain({ responses }: FilterMatrix): number {
  const size = nextPowerOfTwo(Math.max(1024, longest(responses)));
  return Math.max(0, ...responses.map((row) => largest(worstGains(row, size))));
}

/** The RMS gain, averaged over outputs, for half-correlated pink noise from 100 Hz to 10 kHz on all inputs. */
export function pinkGain({ responses, sampleRate }: FilterMatrix): number {
  const size = nextPowerOfTwo(Math.max(4096, longest(responses)));
  const [first, last] = LOUDNESS_BAND.map((hz) => Math.min(size / 2, Math.ceil((hz * size) / sampleRate)));
  let power = 0;
  let weight = 0;
  for (const row of responses) {
    const spectra = row.map((taps) => spectrumOf(taps, size));
    for (let k = first; k <= last; k++) {
      let [apart, re, im] = [0, 0, 0];
      for (const spectrum of spectra) {
        apart += powerAt(spectrum, k);
        re += spectrum.re[k];
        im += spectrum.im[k];
      }
      power += ((1 - INPUT_CORRELATION) * apart + INPUT_CORRELATION * (re * re + im * im)) / k;
      weight += 1 / k;
    }
  }
  return Math.sqrt(power / weight);
}
