import { bankOf } from '../judge/conditions.ts';
import { defineFigure, NO_FILTERS } from './figure.ts';
import { inputFilters } from '../realise/filters.ts';

export const latencyMs = defineFigure({
  rank: 54,
  label: 'Latency',
  unit: 'ms',
  help: 'The delay through the filters.',
  better: 'lower',
  format: (ms) => `${ms.toFixed(1)} ms`,
  conditions: { filters: 'written', input: true },
  *compute(solution, { filters }) {
    if (!(yield* bankOf(solution, filters))) return NO_FILTERS;
    if (solution.problem.steering) return { value: null, remark: 'set by the hybrid processor' };
    const { latency, sampleRate } = typeof filters === 'string' ? yield* inputFilters(solution) : filters;
    return { value: (1000 * latency) / sampleRate };
  },
});
