// From ideal responses on a long grid to causal filters of a given length.
import { intoRows, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { cutResponse, periodPeak, periodsOf } from '../dsp/synthesis.ts';
import { portion, type Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { drive } from '../solve/drive.ts';
import { onGrid } from '../solve/grid.ts';
import type { FilterFormat } from '../solve/problem.ts';
import type { Solution } from '../solve/solution.ts';

/** One period of each of a matrix's ideal filters, [output][input], with negative times at the end. By default, of X·H. */
export function* idealFilters(
  solution: Solution,
  respond = (axis: Float64Array): TransferMatrix => drive(solution, axis),
): Task<Float64Array[][]> {
  const bins = yield* portion(onGrid(solution, respond), 0, 0.7);
  return intoRows(yield* portion(periodsOf(bins), 0.7, 1), bins.columns);
}

/** Midway between the earliest and the latest peak (Kaminuma). Responses 40 dB under the strongest have no say. */
function commonCentre(periods: Float64Array[]): number {
  const peaks = periods.map(periodPeak);
  const strongest = Math.max(...peaks.map(({ size }) => size));
  const times = peaks.filter(({ size }) => size >= strongest / 100).map(({ time }) => time);
  return Math.round((Math.min(...times) + Math.max(...times)) / 2);
}

/** The latency in samples that puts the filters' common centre in the middle of the taps. */
export function latencyFor({ taps, latencyStepShare }: FilterFormat, periods: Float64Array[][]): number {
  const step = Math.max(1, Math.ceil(taps * latencyStepShare));
  return Math.floor(taps / 2) - step * Math.round(commonCentre(periods.flat()) / step);
}

export interface FilterBank extends FilterMatrix {
  /** The one gain, common to all, that keeps any input at full scale from clipping an output at any frequency. */
  gain: number;
  /** Set if the user chose `gain`: the one that it replaces. */
  safeGain?: number;
  /** Samples from the input to the loudspeakers. */
  latency: number;
}

/** Cuts ideal filters to the format's taps, with time zero at sample `latency`, and no gain. */
export function cutFilters(
  format: FilterFormat,
  periods: Float64Array[][],
  latency = latencyFor(format, periods),
): FilterBank {
  const { sampleRate, taps, fadeShare } = format;
  const fade = Math.floor(taps * fadeShare);
  const cut = { lead: latency, taps, fadeIn: fade, fadeOut: fade };
  const responses = periods.map((row) => row.map((period) => cutResponse(period, cut)));
  return { sampleRate, responses, gain: 1, latency };
}
