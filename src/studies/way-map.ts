import type { Head } from '../acoustics/heads/head.ts';
import { compileOn } from '../design/compile.ts';
import { widestSpan } from '../design/mount.ts';
import type { Design } from '../design/schema.ts';
import { toDb } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import { conditionNumbers, lossGains } from '../solve/inverse.ts';

export type MapQuantity = 'loss' | 'condition';

/**
 * The loss or the condition number, in dB, of a one-way design at each span, with its mount, elevation and centre
 * driver (Takeuchi and Nelson, Figs. 12 and 13). The index is span × frequencies.length + frequency.
 */
export function* wayMap(
  design: Design,
  head: Head,
  spans: Float64Array,
  frequencies: Float64Array,
  quantity: MapQuantity,
): Task<Float32Array> {
  const map = new Float32Array(spans.length * frequencies.length);
  for (const [row, span] of spans.entries()) {
    const ways = design.ways?.map((way) => ({ ...way, span: Math.min(span, widestSpan(design.mount)) }));
    const solution = compileOn({ ...design, ways }, head);
    const values = (quantity === 'loss' ? lossGains : conditionNumbers)(solution, frequencies);
    for (let i = 0; i < values.length; i++) map[row * values.length + i] = toDb(values[i]);
    yield;
  }
  return map;
}
