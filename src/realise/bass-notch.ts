// Short filters smear a roll-off in the deep bass. This takes what they let through back out of the taps.
import { tapsOf, type FilterMatrix } from '../dsp/filter-matrix.ts';
import type { Solution } from '../solve/solution.ts';
import { getsBass, protectedBelow } from './protection-check.ts';

const MOST_ZEROS = 3;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtract(from: Float32Array | Float64Array, part: Float64Array, share: number): void {
  for (let i = 0; i < from.length; i++) from[i] -= share * part[i];
}

/**
 * What gives any filter `zeros` zeros under `top` radians a sample, at Chebyshev's nodes, where they hold the whole range
 * down best. It subtracts Hann-windowed tones, so the change stays within zeros + 1 bins of them.
 */
function notch(taps: number, top: number, zeros: number): (filter: Float32Array) => Float32Array {
  const times = Float64Array.from({ length: taps }, (_, i) => i - (taps - 1) / 2);
  const window = times.map((time) => Math.cos((Math.PI * time) / taps) ** 2);
  // Gram-Schmidt under the window: then taking out one tone puts none of another back.
  const tones: { tone: Float64Array; windowed: Float64Array }[] = [];
  for (let zero = 0; zero < zeros; zero++)
    for (const wave of [Math.cos, Math.sin]) {
      const step = top * Math.cos((Math.PI * (2 * zero + 1)) / (4 * zeros));
      const tone = times.map((time) => wave(step * time));
      for (const earlier of tones) subtract(tone, earlier.tone, dot(tone, earlier.windowed));
      const windowed = tone.map((value, i) => value * window[i]);
      const energy = dot(tone, windowed);
      tones.push({ tone, windowed: windowed.map((value) => value / energy) });
    }
  return (filter) => {
    const notched = filter.slice();
    for (const { tone, windowed } of tones) subtract(notched, windowed, dot(notched, tone));
    return notched;
  };
}

/**
 * The filters with the fewest zeros that keep bass out of the lowest loudspeakers. They come back unchanged if they are
 * safe, or so short that the zeros would spoil more than the band's first octave: the check then names the drivers.
 */
export function withBassNotched<Filters extends FilterMatrix>(solution: Solution, filters: Filters): Filters {
  const { rig, band } = solution;
  const { sampleRate, responses } = filters;
  const taps = tapsOf(filters);
  const tops = responses.map((_, m) =>
    rig.loudspeakers[m].feed.crossover.some(({ pass }) => pass === 'high') ? 0 : protectedBelow(rig, m),
  );
  const exposed = (tried: FilterMatrix, m: number): boolean => tops[m] > 0 && getsBass(solution, tried, m);
  const rows = [...responses];
  let left = [...responses.keys()].filter((m) => exposed(filters, m));
  if (left.length === 0) return filters;
  for (let zeros = 1; zeros <= MOST_ZEROS && ((zeros + 1) * sampleRate) / taps <= 2 * band[0]; zeros++) {
    const tried = [...rows];
    for (const top of new Set(left.map((m) => tops[m]))) {
      const apply = notch(taps, (2 * Math.PI * top) / sampleRate, zeros);
      for (const m of left) if (tops[m] === top) tried[m] = responses[m].map(apply);
    }
    left = left.filter((m) => exposed({ sampleRate, responses: tried }, m));
    tried.forEach((row, m) => (rows[m] = left.includes(m) ? responses[m] : row));
  }
  return { ...filters, responses: rows };
}
