import { memoise } from '../../numeric/memo.ts';
import { applyDelay } from '../../numeric/spectrum.ts';
import { scale } from '../geometry.ts';
import type { Head } from './head.ts';

/** By similarity, a head s times as large hears at (r, f) what this one hears at (r/s, s·f), s times weaker. */
export function scaledHead(head: Head, size: number): Head {
  if (size === 1) return head;
  const scaledAxis = memoise((frequencies: Float64Array) => frequencies.map((f) => f * size));
  return {
    radius: head.radius * size,
    duration: head.duration * size,
    respond({ source, frequencies, speedOfSound, advance }, ears): void {
      const similar = { source: scale(source, 1 / size), frequencies: scaledAxis(frequencies) };
      head.respond({ ...similar, speedOfSound, advance: advance / size }, ears);
      for (const ear of ears) applyDelay(ear, frequencies, 0, 1 / size);
    },
  };
}
