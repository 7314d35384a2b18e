// The ideal filters, made causal and finite.
import type { FilterMatrix } from '../dsp/filter-matrix.ts';
import { worstGains } from '../dsp/levels.ts';
import { InputError } from '../numeric/input-error.ts';
import { clamp, nextPowerOfTwo } from '../numeric/scalar.ts';
import { portion, type Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { bypassDrive, drive } from './drive.ts';
import { cutFilters, designSize, idealFilters, latencyFor } from './filter-cut.ts';
import type { System } from './system.ts';

export interface FilterBank extends FilterMatrix {
  /** The one gain, common to all, that keeps any input at full scale from clipping an output at any frequency. */
  gain: number;
  /** Samples from the input to the loudspeakers. */
  latency: number;
}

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

/** The largest |F[m,0]| + |F[m,1]| over outputs and frequency. */
function* truePeakGain(responses: Float32Array[][], size: number): Task<number> {
  let peak = 0;
  for (const [m, row] of responses.entries()) {
    peak = Math.max(peak, topOf(worstGains(row, size)));
    yield m / responses.length;
  }
  return peak;
}

/** X·H as FIR filters, or any other M × 2 response on the same terms. */
export function* writeFilters(
  system: System,
  respond = (axis: Float64Array): TransferMatrix => drive(system, axis),
): Task<FilterBank> {
  const { sampleRate, taps } = system.design.filter;
  const periods = yield* portion(idealFilters(system, respond), 0, 0.8);
  const latency = latencyFor(system, periods, taps);
  const responses = cutFilters(system, periods, taps, latency);
  const peak = yield* portion(
    truePeakGain(responses, Math.max(designSize(system), nextPowerOfTwo(8 * taps))),
    0.8,
    1,
  );
  if (!(peak > 1e-12 && peak < Infinity))
    throw new InputError('the filters are silent: no driver plays anything in the band.');
  return { sampleRate, responses: scaled(responses, 1 / peak), gain: 1 / peak, latency };
}

function scaled(responses: Float32Array[][], gain: number): Float32Array[][] {
  for (const response of responses.flat()) for (let i = 0; i < response.length; i++) response[i] *= gain;
  return responses;
}

/** The whole chain X·H. With `bypass`, the crossovers alone, at the same gain and latency. */
export function* designFilters(system: System, { bypass = false } = {}): Task<FilterBank> {
  if (system.loudspeakers.some(({ track }) => track)) {
    throw new InputError(
      'a continuous layout has no loudspeakers to filter for. Turn it into ways first, with `osd design`.',
    );
  }
  if (system.design.emphasis?.mode === 'hybrid' && !bypass) {
    throw new InputError(
      'emphasis: the hybrid method follows the sound from moment to moment, so it has no fixed filters. Play it in the Listen view or run `osd render`, or choose another emphasis.',
    );
  }
  const bank = yield* writeFilters(system);
  if (!bypass) return bank;
  const { taps } = system.design.filter;
  const periods = yield* idealFilters(system, (axis) => bypassDrive(system, axis));
  const latency = clamp(bank.latency, Math.floor(taps / 4), Math.floor((3 * taps) / 4));
  return { ...bank, latency, responses: scaled(cutFilters(system, periods, taps, latency), bank.gain) };
}
