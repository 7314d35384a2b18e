// From responses over frequency to impulse responses.
import { fftAxis } from '../numeric/axis.ts';
import type { Task } from '../numeric/task.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { inWorkspace, lasting } from '../numeric/workspace.ts';
import { signalsOf } from './fft.ts';
import { cutFrom, taper } from './window.ts';

/** Bins evaluated at once: few enough to stay in the cache, and to yield often. */
const CHUNK = 2048;

/** A matrix's responses at the bins of an FFT. `respond` runs in the workspace. */
export function* sampleAtBins(
  respond: (frequencies: Float64Array) => TransferMatrix,
  size: number,
  sampleRate: number,
): Task<TransferMatrix> {
  const axis = fftAxis(size, sampleRate);
  let whole: TransferMatrix | undefined;
  for (let start = 0; ; start += CHUNK) {
    const last = start + CHUNK + 1 >= axis.length;
    whole = inWorkspace(() => {
      const part = respond(axis.subarray(start, last ? axis.length : start + CHUNK));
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
