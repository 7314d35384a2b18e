// From responses over frequency to impulse responses.
import { fftAxis } from '../numeric/axis.ts';
import type { Task } from '../numeric/task.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { inWorkspace, lasting } from '../numeric/simd/workspace.ts';
import { signalsOf } from './fft.ts';
import { cutFrom, peakIndex, taper } from './window.ts';

/** A matrix's responses at the bins of an FFT. `respond` gets `chunk` bins at a time, and its result is copied at once. */
export function* sampleAtBins(
  respond: (frequencies: Float64Array) => TransferMatrix,
  size: number,
  sampleRate: number,
  chunk = 2048,
): Task<TransferMatrix> {
  const axis = fftAxis(size, sampleRate);
  let whole: TransferMatrix | undefined;
  for (let start = 0; ; start += chunk) {
    const last = start + chunk + 1 >= axis.length;
    whole = inWorkspace(() => {
      const part = respond(axis.subarray(start, last ? axis.length : start + chunk));
      const matrix = whole ?? lasting(() => new TransferMatrix(axis, part.rows, part.columns));
      matrix.paste(part, start);
      return matrix;
    });
    if (last) return whole;
    yield start / axis.length;
  }
}

/** Each entry as one period of its impulse response, with negative times at the end. */
export function* periodsOf({ entries }: TransferMatrix): Task<Float64Array[]> {
  const periods: Float64Array[] = [];
  for (let i = 0; i < entries.length; i += 2) {
    periods.push(...signalsOf(entries[i], entries[i + 1] ?? entries[i]));
    yield i / entries.length;
  }
  return periods.slice(0, entries.length);
}

/** A periodic response's largest sample, and when it comes, in samples either side of time zero. */
export function periodPeak(period: Float64Array): { time: number; size: number } {
  const index = peakIndex(period);
  return { time: index < period.length / 2 ? index : index - period.length, size: Math.abs(period[index]) };
}

/** The share of half the sample rate that a band may fill; the rest is room for the filters to settle. */
export const USABLE_NYQUIST = 0.95;

export interface Cut {
  /** The sample at which time zero falls. */
  lead: number;
  taps: number;
  fadeIn: number;
  fadeOut: number;
}

export function cutResponse(period: Float64Array, { lead, taps, fadeIn, fadeOut }: Cut): Float32Array {
  const cut = cutFrom(period, -lead, taps);
  taper(cut, fadeIn, fadeOut);
  return new Float32Array(cut);
}
