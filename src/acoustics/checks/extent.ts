// Where a group of impulse responses holds sound: in time, and in frequency.
import { inPairs, spectraOf } from '../../dsp/fft.ts';
import { onsetOf, peakSize, taper } from '../../dsp/window.ts';
import { largest } from '../../numeric/axis.ts';
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import { powerAt } from '../../numeric/spectrum.ts';
import type { EarFault } from './findings.ts';
import { LONGEST_LEAD } from './interaural.ts';

/** A response with 60 dB less energy than is usual for its group is silent. */
export const SILENT_POWER = 1e-6;
/** Seconds at either end: where a wrapped peak may lie, and where a sound that runs across the joint shows. */
const EDGE = 0.0015;
const JOINT = 0.00005;
/** Shares of a response's peak: what counts as sound at its end, and where that sound begins. */
const LOUD_END = 0.1;
const BEGINS = 0.01;
/** The spectrum ends where it stays 45 dB under its strongest part. */
const NO_SOUND_POWER = 10 ** -4.5;
const SPECTRUM_SECONDS = 0.02;

/** Samples by which the end of the responses belongs before their start, as an inverse FFT with no delay leaves them. */
function wrappedSamples(responses: readonly Float32Array[], sampleRate: number): number {
  const taps = responses[0].length;
  const quarter = taps >> 2;
  // In so short a response, the far ear's own delay reaches the last quarter.
  if (taps - quarter < LONGEST_LEAD * sampleRate) return 0;
  const edge = Math.min(quarter, Math.ceil(EDGE * sampleRate));
  const joint = Math.min(edge, Math.ceil(JOINT * sampleRate));
  const wrapped = responses.filter((response) => {
    const [peak, end] = [peakSize(response), peakSize(response.subarray(taps - edge))];
    const atJoint = Math.min(
      peakSize(response.subarray(0, joint)),
      peakSize(response.subarray(taps - joint)),
    );
    // A response that is only cut short is as loud before its end as at it.
    const rises = end > 4 * peakSize(response.subarray(2 * quarter, 3 * quarter));
    return rises && (end === peak || atJoint > LOUD_END * peak);
  });
  const startsAtOnce = (response: Float32Array): boolean =>
    peakSize(response.subarray(0, edge)) > LOUD_END * peakSize(response);
  if (wrapped.length === 0 || !responses.some(startsAtOnce)) return 0;
  return wrapped.reduce(
    (most, response) =>
      Math.max(most, quarter - Math.floor(onsetOf(response.subarray(taps - quarter), BEGINS))),
    0,
  );
}

/** The responses are of one length. If they wrap round, all are turned alike, which keeps every difference of time. */
export function unwrapped<Group extends Float32Array[]>(
  groups: Group[],
  sampleRate: number,
): { groups: Group[]; faults: EarFault[] } {
  const shift = wrappedSamples(groups.flat() as Float32Array[], sampleRate);
  if (shift === 0) return { groups, faults: [] };
  const turned = (response: Float32Array): Float32Array =>
    response.map((_, i) => response[(i + response.length - shift) % response.length]);
  const message = `Its responses wrap round from their end to their start, so the last ${shift} samples of each are moved to the front.`;
  return {
    groups: groups.map((group) => group.map(turned) as Group),
    faults: [{ kind: 'wrapped', message }],
  };
}

/** The frequency in Hz above which none of them holds sound. */
export function highestSound(responses: readonly Float32Array[], sampleRate: number): number {
  const count = Math.ceil(SPECTRUM_SECONDS * sampleRate);
  const size = nextPowerOfTwo(count);
  const cuts = responses.map((response) => {
    const start = Math.max(0, Math.floor(onsetOf(response, 0.3) - count / 4));
    const cut = response.slice(start, start + count);
    taper(cut, start > 0 ? count >> 3 : 0, cut.length >> 3);
    return cut;
  });
  const powers = new Float64Array(size / 2 + 1);
  for (const spectrum of inPairs(cuts, (a, b) => spectraOf(a, b, size)))
    powers.forEach((power, k) => (powers[k] = Math.max(power, powerAt(spectrum, k))));
  const floor = NO_SOUND_POWER * largest(powers);
  return (powers.findLastIndex((power) => power >= floor) * sampleRate) / size;
}
