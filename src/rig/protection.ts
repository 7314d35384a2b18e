import { magnitudeAt } from '../numeric/spectrum.ts';
import { crossoverResponse, type CrossoverHalf } from './crossover.ts';
import type { Rig } from './rig.ts';

/**
 * The most of each frequency that a test signal may send to loudspeaker m, from 0 to 1: no more bass than its own
 * crossover lets through, and next to none below its usable range.
 */
export function safeGains({ loudspeakers }: Rig, m: number, frequencies: Float64Array): Float64Array {
  const { feed, range } = loudspeakers[m];
  const guards: CrossoverHalf[] = feed.crossover
    .filter(({ pass }) => pass === 'high')
    // A brick wall would ring for the whole length of a test signal.
    .map((half) => (half.type === 'brick-wall' ? { ...half, type: 'LR8' } : half));
  if (range) guards.push({ type: 'LR4', frequency: range[0] / 1.5, pass: 'high' });
  const response = crossoverResponse(guards, frequencies);
  return frequencies.map((_, i) => magnitudeAt(response, i));
}
