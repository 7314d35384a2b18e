import { smoothStep } from '../numeric/scalar.ts';

/** Fades a signal in and out in place, with half cosines of the given lengths in samples. */
export function taper(signal: Float32Array | Float64Array, fadeIn: number, fadeOut: number): void {
  for (let i = 0; i < fadeIn; i++) signal[i] *= smoothStep((i + 0.5) / fadeIn);
  for (let i = 0; i < fadeOut; i++) signal[signal.length - 1 - i] *= smoothStep((i + 0.5) / fadeOut);
}

/** `count` samples of a periodic signal from `start`, which may be negative. Its length is a power of two. */
export function cutFrom(periodic: Float64Array, start: number, count: number): Float64Array {
  const cut = new Float64Array(count);
  for (let i = 0; i < count; i++) cut[i] = periodic[(start + i) & (periodic.length - 1)];
  return cut;
}

/** A copy with silence at its end, `length` samples in all. */
export function paddedTo(length: number, signal: Float32Array): Float32Array {
  const padded = new Float32Array(length);
  padded.set(signal);
  return padded;
}

/** The index of the sample of largest size. */
export function peakIndex(signal: ArrayLike<number>): number {
  let index = 0;
  let peak = 0;
  for (let i = 0; i < signal.length; i++) {
    const size = Math.abs(signal[i]);
    if (size > peak) {
      index = i;
      peak = size;
    }
  }
  return index;
}

export const peakSize = (signal: ArrayLike<number>): number => Math.abs(signal[peakIndex(signal)] ?? 0);

/** The sum of its squares. */
export function energyOf(signal: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < signal.length; i++) sum += signal[i] * signal[i];
  return sum;
}

/** When a response first reaches a `share` of its peak, in samples and between them. */
export function onsetOf(signal: ArrayLike<number>, share: number): number {
  const threshold = share * peakSize(signal);
  let i = 0;
  while (Math.abs(signal[i]) < threshold) i++;
  if (i === 0) return 0;
  const before = Math.abs(signal[i - 1]);
  return i - 1 + (threshold - before) / (Math.abs(signal[i]) - before);
}

/** The largest sample of any channel. */
export const peakOfAll = (channels: Float32Array[]): number => Math.max(...channels.map(peakSize));

export const scaledAll = (channels: Float32Array[], gain: number): Float32Array[] =>
  channels.map((channel) => channel.map((sample) => sample * gain));
