import { formatHz } from '../numeric/format.ts';
import { highestPeak } from '../numeric/peak-search.ts';
import { conditionNumbers } from '../solve/inverse.ts';
import { resolvingAxis } from '../solve/worst-loss.ts';
import { COUNT, defineFigure } from './figure.ts';

export const condition = defineFigure({
  ...COUNT,
  rank: 41,
  label: 'Worst condition number',
  help: 'How much a small error can be magnified. 1 is the best possible.',
  format: (value) => (value < 1e4 ? value.toFixed(value < 100 ? 1 : 0) : value.toExponential(1)),
  conditions: { who: 'own' },
  compute(solution) {
    const peak = highestPeak(
      (axis) => conditionNumbers(solution, axis),
      resolvingAxis(solution, solution.band),
    );
    return { value: peak.value, remark: `at ${formatHz(peak.frequency)}` };
  },
});
