// How much bass a set of filters sends to drivers that are crossed over above it.
import { tapsOf, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { worstGains } from '../dsp/levels.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import { nextPowerOfTwo, toDb } from '../numeric/scalar.ts';
import { magnitudeAt } from '../numeric/spectrum.ts';
import { crossoverResponse, type CrossoverHalf } from '../rig/crossover.ts';
import type { Solution } from '../solve/solution.ts';

const MAX_LEAK_DB = -30;
/** Two octaves down, fourth-order crossovers pass less than this. A gentler one is a choice to let bass through. */
const STEEP_DB = -40;

export interface BassLeak {
  output: number;
  /** Two octaves below the output's lower crossover. */
  belowHz: number;
  /** The most gain at or below that, relative to the RMS gain of the pass band or of its first octave, whichever is less. */
  leakDb: number;
}

const isSteep = (half: CrossoverHalf): boolean =>
  toDb(magnitudeAt(crossoverResponse([half], Float64Array.of(half.frequency / 4)), 0)) < STEEP_DB;

/** For each output above a crossover of fourth order or steeper. Its gain is Σₙ|F[m,n]|, the worst of any input. */
export function bassLeaks({ rig: { loudspeakers }, band }: Solution, filters: FilterMatrix): BassLeak[] {
  const size = nextPowerOfTwo(Math.max(16384, 4 * tapsOf(filters)));
  const binOf = (hz: number): number => Math.min(size / 2, Math.ceil((hz * size) / filters.sampleRate));
  return loudspeakers.flatMap(({ feed: { crossover } }, output) => {
    const lower = crossover.filter(({ pass }) => pass === 'high').at(-1);
    if (!lower || !isSteep(lower)) return [];
    const top =
      crossover.find(({ pass }) => pass === 'low')?.frequency ?? Math.max(band[1], 2 * lower.frequency);
    const gains = worstGains(filters.responses[output], size);
    const belowHz = lower.frequency / 4;
    let leak = 0;
    for (let k = 0; k <= binOf(belowHz); k++) leak = Math.max(leak, gains[k]);
    const levelUpTo = (hz: number): number => {
      let power = 0;
      let weight = 0;
      for (let k = binOf(lower.frequency); k <= binOf(hz); k++) {
        power += gains[k] ** 2 / k;
        weight += 1 / k;
      }
      return Math.sqrt(power / weight);
    };
    // A boost far up the band must not excuse a leak.
    const passBand = Math.min(levelUpTo(top), levelUpTo(Math.min(top, 2 * lower.frequency)));
    return leak > 0 ? [{ output, belowHz, leakDb: toDb(leak) - toDb(passBand) }] : [];
  });
}

/** Names the worst output, if any gets more bass than is safe. */
export function bassLeakWarning(solution: Solution, filters: FilterMatrix): string | undefined {
  const worst = bassLeaks(solution, filters)
    .sort((a, b) => b.leakDb - a.leakDb)
    .at(0);
  if (!worst || worst.leakDb <= MAX_LEAK_DB) return undefined;
  return `${solution.rig.loudspeakers[worst.output].name} would get bass: below ${formatHz(worst.belowHz)} its filters reach ${formatDb(worst.leakDb)} relative to its pass band, and the limit is ${formatDb(MAX_LEAK_DB)}. Use more taps, more regularisation or a steeper crossover.`;
}
