// No filter may pass 0 Hz, and short ones smear a roll-off in the deep bass. This takes what they let through back out of the taps.
import { taper } from '../dsp/window.ts';
import type { Solution } from '../solve/solution.ts';
import { silentTaps, type CutFilters } from './filter-cut.ts';
import { getsBass, protectedBelow } from './protection-check.ts';

const MOST_ZEROS = 6;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtract(from: Float32Array | Float64Array, part: Float64Array, share: number): void {
  for (let i = 0; i < from.length; i++) from[i] -= share * part[i];
}

/**
 * What gives any filter `zeros` zeros between ±`top` radians a sample. They are spread nearly as Chebyshev's nodes, which hold
 * the whole range down best, but closer to 0 Hz, where the limit is lower. It subtracts tones under `window`, and so changes
 * only the first few bins.
 */
export function notch(
  window: Float64Array,
  top: number,
  zeros: number,
): (filter: Float32Array) => Float32Array {
  const waves: ((time: number) => number)[] = zeros % 2 ? [() => 1] : [];
  for (let node = 1; waves.length < zeros; node++) {
    const step = top * Math.cos((Math.PI * (node - 0.5)) / zeros) ** (zeros % 2 ? 1 : 2);
    waves.push(
      (time) => Math.cos(step * time),
      (time) => Math.sin(step * time),
    );
  }
  // Gram-Schmidt under the window: then taking out one tone puts none of another back.
  const tones: { tone: Float64Array; windowed: Float64Array }[] = [];
  for (const wave of waves) {
    const tone = window.map((_, i) => wave(i - window.length / 2));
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

/** It peaks at time zero, where the leak is. A correction that came much later would comb the bass. */
function windowFor({ problem: { filter } }: Solution, latency: number): Float64Array {
  const silent = silentTaps(filter, latency);
  const window = new Float64Array(filter.taps).fill(1, silent);
  taper(window.subarray(silent), latency - silent, filter.taps - 1 - latency);
  return window;
}

/**
 * The filters with the fewest zeros that keep bass out of the lowest loudspeakers. Those that are so short that the
 * zeros would spoil more than the band's first octave only lose 0 Hz: the check then names the drivers.
 */
export function withBassNotched(solution: Solution, cut: CutFilters): CutFilters {
  const { rig, band, problem } = solution;
  const { sampleRate, taps } = problem.filter;
  const window = windowFor(solution, cut.latency);
  const withoutDirect = notch(window, 0, 1);
  const filters = { ...cut, responses: cut.responses.map((row) => row.map(withoutDirect)) };
  filters.responses.forEach((row, m, rows) => {
    const top = protectedBelow(rig, m);
    if (top === 0 || rig.loudspeakers[m].feed.crossover.some(({ pass }) => pass === 'high')) return;
    if (!getsBass(solution, filters, m)) return;
    for (let zeros = 2; zeros <= MOST_ZEROS && ((zeros + 2) * sampleRate) / taps <= 4 * band[0]; zeros++) {
      rows[m] = cut.responses[m].map(notch(window, (2 * Math.PI * top) / sampleRate, zeros));
      if (!getsBass(solution, filters, m)) return;
    }
    rows[m] = row;
  });
  return filters;
}
