import type { Design } from '../../design/schema.ts';
import { toDb } from '../../numeric/scalar.ts';

export const OBJECTIVES = ['loss', 'sweet-spot', 'balanced', 'people', 'direction'] as const;
export type Objective = (typeof OBJECTIVES)[number];
/** Those that judge on the design's own head. */
export type HeadObjective = Exclude<Objective, PanelObjective>;
export type PanelObjective = 'people' | 'direction';

export const isForPanel = (objective: Objective | undefined): objective is PanelObjective =>
  objective === 'people' || objective === 'direction';

/** With no budget given, `sweet-spot` may spend this much more than the least loss. */
export const DEFAULT_ALLOWANCE_DB = 3;

/** The price of each metre by which drivers overlap, steep enough that no gain pays for it. */
export const CROWDING = 3000;
/** The search aims this far inside the budget (dB) and the spacing (m), so that rounding cannot break them. */
export const BUDGET_MARGIN = 0.015;
export const SPACING_MARGIN = 3e-4;

/** Where one frequency sets the worst loss, this much weight on the rest of the band picks among the ties. */
const TIE_BREAK = 0.01;
/** dB for each factor of e by which a way is wider than the one below it. */
const DISORDER = 30;

interface Figures {
  design: Design;
  exactLossDb: number;
  typicalDb: number;
  sweetSpotM: number;
  loudnessLostDb: number;
}

/** Wide tweeters can hide in one head's shadow, but not in the next listener's. A balance keeps the paper's order. */
function disorder({ ways = [] }: Design): number {
  return ways
    .slice(1)
    .reduce((sum, { span }, i) => sum + Math.max(0, Math.log((span + 1) / (ways[i].span + 1))), 0);
}

/** Lower is better. A balance counts a doubling of the sweet spot as worth 6 dB, of loss and of loudness lost together. */
export function merit(
  objective: HeadObjective,
  { design, exactLossDb, typicalDb, sweetSpotM, loudnessLostDb }: Figures,
): number {
  const loss = exactLossDb + TIE_BREAK * typicalDb;
  if (objective === 'loss') return loss;
  const narrowness = -toDb(sweetSpotM + 1e-4);
  return objective === 'balanced'
    ? narrowness + loss + loudnessLostDb + DISORDER * disorder(design)
    : narrowness + 1e-3 * loss;
}
