import { peakGains } from '../dsp/levels.ts';
import type { ProcessorSpec } from '../dsp/processor-spec.ts';
import type { Task } from '../numeric/task.ts';
import { doneOnce } from '../solve/solution.ts';
import type { FilterBank } from './filter-cut.ts';
import { atChosenGain, firFilters, inputFilters } from './filters.ts';
import { amplifiedHybrid, designHybrid, isSteered } from './hybrid.ts';
import { targetResponses } from './responses.ts';

/** What plays a solution: its FIR filters, or the hybrid that is built on them. */
export interface Realised {
  spec: ProcessorSpec;
  /** The fixed filters. */
  bank: FilterBank;
  /** The common gain that `spec` holds. */
  gain: number;
  warnings: string[];
}

export const realise = doneOnce(function* (solution): Task<Realised> {
  if (!isSteered(solution)) {
    const bank = yield* inputFilters(solution);
    return { spec: { kind: 'fir', filters: bank }, bank, gain: bank.gain, warnings: [] };
  }
  const { gain: chosen } = solution.problem.filter;
  const load = chosen === 'sine' ? 'sine' : 'programme';
  const fixed = yield* firFilters(solution);
  const bank = load === 'sine' ? atChosenGain(solution, fixed) : fixed;
  const hybrid = yield* designHybrid(solution, bank);
  // The hybrid steers a binaural signal, so T runs ahead of it.
  const before = targetResponses(solution);
  const gain = typeof chosen === 'number' ? chosen : hybrid.gain / (before ? peakGains(before)[load] : 1);
  const spec = gain === hybrid.gain ? hybrid.spec : amplifiedHybrid(hybrid.spec, gain / hybrid.gain);
  return { bank, spec: { ...spec, before }, gain, warnings: hybrid.warnings };
});
