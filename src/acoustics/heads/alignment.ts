// Neighbouring directions must be lined up in time before they are mixed. Their onsets mostly do that, but an onset slips
// by up to a millisecond where a response rings before its peak, so each pair is checked by cross-correlation.
import { indexOfLargest } from '../../numeric/axis.ts';

export interface TimedResponse {
  samples: Float32Array;
  /** Its onset, in samples. */
  arrival: number;
}

/** Seconds: how far before and after the onsets the responses are compared. */
const BEFORE = 0.001;
const AFTER = 0.003;
/** Seconds by which the true lag may lie beyond both 0 and the onsets' difference. */
const MARGIN = 0.0005;
/** A smaller slip, in seconds, is within what the onsets can tell: that of a clean impulse moves by two samples as it falls between them. */
const LEAST_SLIP = 50e-6;
/** Responses that correlate less than this at any lag are too unlike to overrule their onsets. */
const LEAST_LIKENESS = 0.5;

/** Σ a[i]·b[i − lag] over a's samples from `from` up to `to`. */
function correlation(a: Float32Array, b: Float32Array, lag: number, from: number, to: number): number {
  let sum = 0;
  const end = Math.min(to, a.length, b.length + lag);
  for (let i = Math.max(from, 0, lag); i < end; i++) sum += a[i] * b[i - lag];
  return sum;
}

/** How many samples later `a` lies after `b` than their onsets say. It is 0 where the onsets hold. */
export function onsetSlip(a: TimedResponse, b: TimedResponse, sampleRate: number): number {
  // One order for both calls, so that the slip from b to a is exactly the opposite.
  if (a.arrival < b.arrival) return -onsetSlip(b, a, sampleRate);
  const apart = a.arrival - b.arrival;
  const [from, to] = [b.arrival - BEFORE * sampleRate, a.arrival + AFTER * sampleRate].map(Math.round);
  const margin = Math.ceil(MARGIN * sampleRate);
  const values = Float64Array.from({ length: Math.ceil(apart) + 2 * margin + 1 }, (_, i) =>
    correlation(a.samples, b.samples, i - margin, from, to),
  );
  const best = indexOfLargest(values);
  const energy = ({ samples }: TimedResponse): number => correlation(samples, samples, 0, from, to);
  if (best === 0 || best === values.length - 1) return 0;
  if (!(values[best] > LEAST_LIKENESS * Math.sqrt(energy(a) * energy(b)))) return 0;
  const [before, top, after] = values.subarray(best - 1, best + 2);
  const slip = best - margin + (after - before) / (2 * (2 * top - before - after)) - apart;
  return Math.abs(slip) > LEAST_SLIP * sampleRate ? slip : 0;
}
