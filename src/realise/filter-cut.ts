// From ideal responses on a long grid to causal filters of a given length.
import { length } from '../acoustics/geometry.ts';
import { intoRows, tapsOf, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { cutResponse, periodPeak, periodsOf } from '../dsp/synthesis.ts';
import { clamp, nextPowerOfTwo } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { drive } from '../solve/drive.ts';
import { subwooferOf } from '../rig/rig.ts';
import type { FilterFormat } from '../solve/problem.ts';
import { onGrid } from '../solve/sampling.ts';
import type { Solution } from '../solve/solution.ts';

/** One period of each of a matrix's ideal filters, [output][input], with negative times at the end. By default, of X·H. */
export function* idealFilters(
  solution: Solution,
  respond = (axis: Float64Array): TransferMatrix => drive(solution, axis),
): Task<Float64Array[][]> {
  const bins = yield* onGrid(solution, respond);
  return intoRows(yield* periodsOf(bins), bins.columns);
}

/** When the filters peak, in samples. Responses 40 dB under the strongest have no say. */
function peakTimes(periods: Float64Array[]): number[] {
  const peaks = periods.map(periodPeak);
  const strongest = Math.max(...peaks.map(({ size }) => size));
  return peaks.filter(({ size }) => size >= strongest / 100).map(({ time }) => time);
}

const midway = (times: number[]): number => Math.round((Math.min(...times) + Math.max(...times)) / 2);

/**
 * The latency in samples that puts the filters' common centre in the middle of the taps: midway between the earliest
 * and the latest peak (Kaminuma). It always lies within the taps.
 */
export function latencyFor(format: FilterFormat, periods: Float64Array[][]): number {
  const { taps, sampleRate, latencyStepShare, subwooferTime } = format;
  const times = peakTimes(periods.flat());
  // A subwoofer near the middle is held whole as it is.
  if (subwooferTime !== undefined && Math.abs(subwooferTime * sampleRate - midway(times)) > taps / 8)
    times.push(subwooferTime * sampleRate);
  const step = Math.max(1, Math.ceil(taps * latencyStepShare));
  return clamp(Math.floor(taps / 2) - step * Math.round(midway(times) / step), 0, taps - 1);
}

/** Says so if a subwoofer and the other loudspeakers play too far apart in time to share the unfaded taps. */
export function subwooferWarnings({ rig, problem }: Solution, bank: FilterMatrix): string[] {
  const subwoofer = subwooferOf(rig);
  if (!subwoofer) return [];
  const apart = Math.max(
    ...rig.loudspeakers.map(({ position }) => Math.abs(length(position) - length(subwoofer.position))),
  );
  const seconds = apart / rig.speedOfSound;
  const needed = Math.ceil((seconds * bank.sampleRate) / (1 - 2 * problem.filter.fadeShare));
  if (needed <= tapsOf(bank)) return [];
  return [
    `${subwoofer.name} plays ${(1000 * seconds).toFixed(1)} ms apart from the other loudspeakers, and ${tapsOf(bank)} taps cannot hold both whole. Use ${nextPowerOfTwo(needed)} taps or more, or put it at their distance.`,
  ];
}

export interface FilterBank extends FilterMatrix {
  /** The one gain, common to all, that keeps any input at full scale from clipping an output at any frequency. */
  gain: number;
  /** Set if the user chose `gain`: the one that it replaces. */
  safeGain?: number;
  /** Set for the filters of a programme, X·H·T. Otherwise their input is binaural. */
  holdsTarget?: boolean;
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
