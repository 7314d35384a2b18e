// Seeded designs of 1 to 4 ways, as varied as people's own.
import { makeDesign } from '../../src/design/parse.ts';
import type { Design } from '../../src/design/schema.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { round } from '../../src/numeric/scalar.ts';

const SEED = 2;

/** The ranges of span for each number of ways, in degrees, lowest way first. */
const SPANS = [
  [[8, 140]],
  [
    [25, 160],
    [5, 24],
  ],
  [
    [60, 180],
    [18, 50],
    [4, 14],
  ],
  [
    [100, 180],
    [40, 80],
    [14, 30],
    [4, 10],
  ],
];
/** The ranges of the crossovers, in Hz. */
const CROSSOVERS = [
  [],
  [[700, 4000]],
  [
    [400, 1200],
    [2000, 5000],
  ],
  [
    [350, 650],
    [1000, 2200],
    [3500, 7000],
  ],
];

/** In turn 1, 2, 3 and 4 ways, on KEMAR with the exact inverse. */
export function trialDesigns(count: number): Design[] {
  const random = seededRandom(SEED);
  const within = ([low, high]: number[]): number => round(low * (high / low) ** random(), 1);
  return Array.from({ length: count }, (_, i) => {
    const distance = within([0.7, 2.5]);
    const elevation = random() < 0.6 ? 0 : Math.round(35 * random() - 20);
    return makeDesign({
      head: { model: 'kemar' },
      ways: SPANS[i % 4].map((range) => ({ span: within(range), distance, elevation })),
      crossovers: CROSSOVERS[i % 4].map((range) => ({ frequency: Math.round(within(range)) })),
      band: random() < 0.75 ? [200, 16000] : [300, 8000],
    });
  });
}
