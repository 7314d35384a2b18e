// The sound that the study of an array's methods plays on headphones.
import { signalOf, spectrumOf } from '../../dsp/fft.ts';
import { pinkNoise } from '../../dsp/signals.ts';
import { fftAxis, type Band } from '../../numeric/axis.ts';
import { fromDb, nextPowerOfTwo, smoothStep } from '../../numeric/scalar.ts';
import { weigh } from '../../numeric/spectrum.ts';

/** Seconds. */
const TAPS = { count: 3, lead: 0.02, period: 0.2, decay: 0.005 };
/** Octaves over which the sound fades in from each edge of the band. */
const BAND_EDGE = 0.5;
const INAUDIBLE = fromDb(-60);

/** Three drum-like taps of pink noise, kept to the band. */
export function drumTaps([low, high]: Band, sampleRate: number): Float32Array {
  const frames = Math.round(TAPS.count * TAPS.period * sampleRate);
  const taps = pinkNoise(frames, sampleRate, 1).map((x, i) => {
    const time = ((i / sampleRate) % TAPS.period) - TAPS.lead;
    return time < 0 ? 0 : x * Math.exp(-time / TAPS.decay);
  });
  const size = nextPowerOfTwo(frames);
  const spectrum = spectrumOf(taps, size);
  const inside = (f: number): number => Math.log2(Math.min(f / low, high / f)) / BAND_EDGE;
  weigh(
    spectrum,
    fftAxis(size, sampleRate).map((f) => smoothStep(inside(f))),
  );
  return new Float32Array(signalOf(spectrum).subarray(0, frames));
}

/** Scales two ear signals together to `peak`, and drops the silence at both ends. */
export function trimmedTo(peak: number, [left, right]: Float32Array[]): Float32Array[] {
  const sizes = left.map((x, i) => Math.max(Math.abs(x), Math.abs(right[i])));
  const largest = sizes.reduce((a, b) => Math.max(a, b), 1e-30);
  const audible = (size: number): boolean => size > INAUDIBLE * largest;
  const [first, last] = [sizes.findIndex(audible), sizes.findLastIndex(audible)];
  return [left, right].map((ear) => ear.subarray(first, last + 1).map((x) => (x * peak) / largest));
}
