// The figures that only the written filters can give: their one gain sets the level, and their cut decides how much of a room they undo.
import type { Scene } from '../acoustics/plant.ts';
import { responseOf } from '../dsp/filter-matrix.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { firFilters } from '../realise/filters.ts';
import { isBuildable } from '../rig/rig.ts';
import type { Solution } from '../solve/solution.ts';
import { earlySeparation, type EarlySeparation } from './early-separation.ts';
import { levelCostDb, reportAxis } from './filter-report.ts';
import { cappedMean } from './separation.ts';

export interface WrittenFigures {
  /** How much quieter centre content is than without cancellation. Absent if no filters can be written. */
  levelCostDb?: number;
  /** In a room, simulated or measured: the separation within 5 ms of the direct sound. */
  earlySeparationDb?: number;
}

/** A design may be studied though its filters cannot be written: a continuous layout, or one with too many taps. */
function* filtersIfAny(solution: Solution): Task<FilterBank | undefined> {
  try {
    return isBuildable(solution.rig) ? yield* firFilters(solution) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The early separation of the written filters, or of the ideal ones if there are none. */
export function* writtenEarlySeparation(solution: Solution, scene: Scene): Task<EarlySeparation> {
  const bank = yield* filtersIfAny(solution);
  return yield* earlySeparation(solution, scene, bank);
}

export function* writtenEarlySeparationDb(solution: Solution, scene: Scene): Task<number> {
  return cappedMean((yield* writtenEarlySeparation(solution, scene)).separationDb);
}

/** At the first seat. */
export function* writtenLevelCostDb(solution: Solution): Task<number | undefined> {
  const bank = yield* filtersIfAny(solution);
  if (!bank) return undefined;
  yield* solution.seat.plantOf(solution.rig).prepare();
  return levelCostDb(solution, responseOf(bank, reportAxis(solution.band, bank.sampleRate)));
}

/** `scene` is who hears the early sound. */
export function* writtenFigures(solution: Solution, scene: Scene): Task<WrittenFigures> {
  const figures: WrittenFigures = {};
  if (scene.plantOf(solution.rig).echoTime > 0)
    figures.earlySeparationDb = yield* writtenEarlySeparationDb(solution, scene);
  const costDb = yield* writtenLevelCostDb(solution);
  return costDb === undefined ? figures : { levelCostDb: costDb, ...figures };
}
