// Whether a design's own filters would endanger a driver, for the views in which it is edited.
import { InputError } from '../numeric/input-error.ts';
import type { Task } from '../numeric/task.ts';
import { isBuildable } from '../rig/rig.ts';
import type { Solution } from '../solve/solution.ts';
import { inputCut } from './filters.ts';
import { risksOfLeaks } from './protection-check.ts';

/** What the gate would refuse the design's filters for. Empty if they are safe, or if none can be written. */
export function* driverRisks(solution: Solution): Task<string[]> {
  try {
    return isBuildable(solution.rig) ? risksOfLeaks(solution, (yield* inputCut(solution)).leaks) : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
