import { bankOf } from '../judge/conditions.ts';
import { filterReport } from '../judge/filter-report.ts';
import { formatHz } from '../numeric/format.ts';
import { firFilters } from '../realise/filters.ts';
import { prepareSeats } from '../solve/drive.ts';
import { gridSize } from '../solve/sampling.ts';
import { COUNT, defineFigure, NO_FILTERS } from './figure.ts';

const LEAST_TAPS = 64;

export const taps = defineFigure({
  ...COUNT,
  rank: 50,
  label: 'Taps',
  help: 'The length of each filter, as the design sets it.',
  conditions: { filters: 'written' },
  compute: ({ problem: { filter } }, { filters }) =>
    filters === 'ideal' ? NO_FILTERS : { value: filter.taps, remark: `at ${formatHz(filter.sampleRate)}` },
});

export const fewestTaps = defineFigure({
  ...COUNT,
  rank: 51,
  label: 'Fewest taps that would do',
  help: 'The shortest power of two that keeps the separation and protects the drivers.',
  slow: () => true,
  conditions: {},
  *compute(solution) {
    if (!(yield* bankOf(solution, 'written'))) return NO_FILTERS;
    yield* prepareSeats(solution);
    // A longer cut would hold the wrapped-around tails of the ideal filters.
    const longest = gridSize(solution) / 2;
    for (let value = LEAST_TAPS; value <= longest; value *= 2) {
      const shorter = solution.with({ filter: { ...solution.problem.filter, taps: value } });
      if (filterReport(shorter, yield* firFilters(shorter)).warnings.length === 0) return { value };
    }
    return { value: null, remark: `more than ${longest}` };
  },
});
