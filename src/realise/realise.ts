import type { ProcessorSpec } from '../dsp/processor-spec.ts';
import { portion, type Task } from '../numeric/task.ts';
import { keptTask, type Solution } from '../solve/solution.ts';
import type { FilterBank } from './filter-cut.ts';
import { firFilters } from './filters.ts';
import { designHybrid, isSteered } from './hybrid.ts';

/** What plays a solution: its FIR filters, or the hybrid that is built on them. */
export interface Realised {
  spec: ProcessorSpec;
  /** The fixed filters. */
  bank: FilterBank;
  /** The common gain that `spec` holds. */
  gain: number;
  warnings: string[];
}

const keptRealisation = keptTask(function* (solution): Task<Realised> {
  const steered = isSteered(solution);
  const bank = yield* portion(firFilters(solution), 0, steered ? 0.4 : 1);
  if (!steered) return { spec: { kind: 'fir', filters: bank }, bank, gain: bank.gain, warnings: [] };
  return { bank, ...(yield* portion(designHybrid(solution, bank), 0.4, 1)) };
});

export const realise = (solution: Solution): Task<Realised> => keptRealisation(solution).task();
