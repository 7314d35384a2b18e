// From ideal responses on a long grid to causal filters of a given length.
import { length } from '../acoustics/geometry.ts';
import { intoRows, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { LOOK_AHEAD_SECONDS } from '../dsp/limiter.ts';
import { periodPeak, periodsOf } from '../dsp/synthesis.ts';
import { taper } from '../dsp/window.ts';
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
export function subwooferWarnings({ rig, problem }: Solution): string[] {
  const { taps, sampleRate } = problem.filter;
  const subwoofer = subwooferOf(rig);
  if (!subwoofer) return [];
  const apart = Math.max(
    ...rig.loudspeakers.map(({ position }) => Math.abs(length(position) - length(subwoofer.position))),
  );
  const seconds = apart / rig.speedOfSound;
  const needed = Math.ceil((seconds * sampleRate) / (1 - 2 * problem.filter.fadeShare));
  if (needed <= taps) return [];
  return [
    `${subwoofer.name} plays ${(1000 * seconds).toFixed(1)} ms apart from the other loudspeakers, and ${taps} taps cannot hold both whole. Use ${nextPowerOfTwo(needed)} taps or more, or put it at their distance.`,
  ];
}

export interface FilterBank extends FilterMatrix {
  /** The one gain that is common to all. */
  gain: number;
  /** What it is by default: the standard programme just fills an output. */
  programmeGain: number;
  /** The gain at which full-scale sines on all inputs clip no output at any frequency. */
  sineGain: number;
  /** Set for the filters of a programme, X·H·T. Otherwise their input is binaural. */
  holdsTarget?: boolean;
  /** Samples from the input to the loudspeakers. */
  latency: number;
}

/** Filters as they are cut, with no gain. */
export type CutFilters = Pick<FilterBank, 'sampleRate' | 'responses' | 'latency'>;

/** The share of the lead that fades in, at most. The rest holds the ways' different delays. */
const FADED_LEAD = 0.4;

const fadeInOf = ({ taps, fadeShare }: FilterFormat, latency: number): number =>
  Math.floor(Math.min(taps * fadeShare, FADED_LEAD * latency));

/** The first taps are silent, where a fade would leave little anyway. The limiter looks that far ahead at no cost in latency. */
export const silentTaps = (format: FilterFormat, latency: number): number =>
  Math.floor(Math.min(LOOK_AHEAD_SECONDS * format.sampleRate, fadeInOf(format, latency) / 5));

/** Cuts ideal filters to the format's taps, with time zero at sample `latency`. */
export function cutFilters(
  format: FilterFormat,
  periods: Float64Array[][],
  latency = latencyFor(format, periods),
): CutFilters {
  const { sampleRate, taps, fadeShare } = format;
  const silent = silentTaps(format, latency);
  const fadeOut = Math.floor(Math.min(taps * fadeShare, (taps - 1 - latency) / 2));
  const window = new Float64Array(taps).fill(1, silent);
  taper(window.subarray(silent), fadeInOf(format, latency) - silent, fadeOut);
  const responses = periods.map((row) =>
    row.map((period) => {
      const cut = new Float32Array(taps);
      for (let i = silent; i < taps; i++) cut[i] = window[i] * period[(i - latency) & (period.length - 1)];
      return cut;
    }),
  );
  return { sampleRate, responses, latency };
}
