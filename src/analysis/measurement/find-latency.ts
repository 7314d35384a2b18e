import { convolveAll } from '../../dsp/convolve-all.ts';
import { energyOf } from '../../dsp/window.ts';
import { indexOfLargest } from '../../numeric/axis.ts';
import type { Task } from '../../numeric/task.ts';
import type { Burst, Signals } from './stimulus.ts';

/** The latency is found to within this many seconds. Loudspeakers 7 m apart in distance still share one step. */
export const LATENCY_STEP = 0.02;

/**
 * Roughly how many samples late the recording is; negative if it started late. A filter matched to one sweep turns
 * every sweep into a click, and the lag that puts a click under each burst wins.
 */
export function* findLatency(bursts: Burst[], { sampleRate, channels }: Signals): Task<number> {
  const widest = bursts[indexOfLargest(bursts.map(({ samples }) => energyOf(samples)))];
  // Differences whiten a pink sweep, so that a tweeter's click is as tall as a woofer's.
  const matched = widest.samples.map((sample, i, all) => sample - (all[i - 1] ?? 0)).reverse();
  const none = new Float32Array(matched.length);
  const clicks = yield* convolveAll(
    {
      sampleRate,
      responses: [
        [matched, none],
        [none, matched],
      ],
    },
    channels,
  );

  const step = Math.round(LATENCY_STEP * sampleRate);
  const peaks = new Float64Array(Math.ceil(channels[0].length / step));
  for (const ear of clicks) {
    for (let i = 0; i < channels[0].length; i++) {
      const cell = Math.floor(i / step);
      peaks[cell] = Math.max(peaks[cell], Math.abs(ear[i + matched.length - 1]));
    }
  }
  // Square roots keep one loud way from outvoting the rest.
  const heights = peaks.map((peak, cell) => Math.sqrt(Math.max(peak, peaks[cell + 1] ?? 0)));
  const earliest = -Math.floor(bursts[bursts.length - 1].start / step);
  const scores = Float64Array.from({ length: heights.length - earliest }, (_, lag) =>
    bursts.reduce((sum, { start }) => sum + (heights[Math.round(start / step) + earliest + lag] ?? 0), 0),
  );
  return (earliest + indexOfLargest(scores)) * step;
}
