import { fftAxis } from '../numeric/axis.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import { addModuli, keepLarger, powerAt, type Spectrum } from '../numeric/spectrum.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { inPairs, spectraOf, spectrumOf } from './fft.ts';
import { intoRows, longest, type FilterMatrix } from './filter-matrix.ts';

const LOUDNESS_BAND = [100, 10000];
/** Music lies between one signal on both inputs (1) and unrelated signals (0). */
const INPUT_CORRELATION = 0.5;

export const amplified = ({ sampleRate, responses }: FilterMatrix, gain: number): FilterMatrix => ({
  sampleRate,
  responses: responses.map((row) => row.map((taps) => taps.map((tap) => tap * gain))),
});

/** W(f), the standard programme's amplitude in each band of equal log frequency: pink to 1 kHz, and 3 dB an octave less above. */
export const programmeWeight = (frequency: number): number =>
  frequency > 1000 ? Math.sqrt(1000 / frequency) : 1;

/** What the outputs must not clip on: the standard programme, or full-scale sines on all inputs at once. */
export type Load = 'programme' | 'sine';

/** W·A at each frequency, where A is the sum of the three largest |F[m,n]| of one output's `row`. */
function programmeGains(row: Spectrum[], frequencies: Float64Array): Float64Array {
  const gains = new Float64Array(frequencies.length);
  if (row.length <= 3) for (const entry of row) addModuli(gains, entry);
  else
    for (let i = 0; i < gains.length; i++) {
      let first = 0;
      let second = 0;
      let third = 0;
      for (let n = 0; n < row.length; n++) {
        const power = powerAt(row[n], i);
        third = Math.max(third, Math.min(second, power));
        second = Math.max(second, Math.min(first, power));
        first = Math.max(first, power);
      }
      gains[i] = Math.sqrt(first) + Math.sqrt(second) + Math.sqrt(third);
    }
  for (let i = 0; i < gains.length; i++) gains[i] *= programmeWeight(frequencies[i]);
  return gains;
}

/** What one output reaches under a load at each frequency, given its filter from each input. For sines it is Σₙ|F[m,n]|. */
export function loadGains(row: Spectrum[], frequencies: Float64Array, load: Load): Float64Array {
  if (load === 'programme') return programmeGains(row, frequencies);
  const gains = new Float64Array(frequencies.length);
  for (const entry of row) addModuli(gains, entry);
  return gains;
}

/** The same over all outputs of M × N filters. */
export function loadOn({ entries, columns, frequencies }: TransferMatrix, load: Load): Float64Array {
  const [most, ...others] = intoRows(entries, columns).map((row) => loadGains(row, frequencies, load));
  for (const other of others) keepLarger(most, other);
  return most;
}

/** Σₙ|F[m,n]| of one output, at the bins of an FFT: what full-scale tones on all inputs can reach. */
export function worstGains(row: Float32Array[], size: number): Float64Array {
  const gains = new Float64Array(size / 2 + 1);
  for (const spectrum of spectraOfRow(row, size)) addModuli(gains, spectrum);
  return gains;
}

const spectraOfRow = (row: Float32Array[], size: number): Spectrum[] =>
  inPairs(row, (a, b) => spectraOf(a, b, size));

/** The top of a curve. A parabola through three bins finds it between them. */
function topOf(gains: Float64Array): number {
  let top = Math.max(gains[0], gains[gains.length - 1]);
  for (let k = 1; k + 1 < gains.length; k++) {
    const before = gains[k - 1];
    const here = gains[k];
    const after = gains[k + 1];
    const summit = here > before && here > after;
    top = Math.max(top, summit ? here + (after - before) ** 2 / (8 * (2 * here - before - after)) : here);
  }
  return top;
}

/** The most that any output reaches under each load, from an FFT of `size` points. */
export function peakGains(
  { responses, sampleRate }: FilterMatrix,
  size = nextPowerOfTwo(Math.max(1024, 2 * longest(responses))),
): Record<Load, number> {
  const axis = fftAxis(size, sampleRate);
  const peaks = { programme: 0, sine: 0 };
  for (const row of responses) {
    const spectra = spectraOfRow(row, size);
    for (const load of ['programme', 'sine'] as const)
      peaks[load] = Math.max(peaks[load], topOf(loadGains(spectra, axis, load)));
  }
  return peaks;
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
