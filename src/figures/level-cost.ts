import { FINE_POINTS, overBand } from '../judge/conditions.ts';
import { levelCostDb as costOf } from '../judge/filter-report.ts';
import { prepareSeats } from '../solve/drive.ts';
import { DECIBELS, defineFigure, NO_FILTERS } from './figure.ts';

export const levelCostDb = defineFigure({
  ...DECIBELS,
  rank: 53,
  label: 'Level cost',
  help: 'How much quieter centre content is than without cancelling, until the amplifier is turned up.',
  cost: true,
  conditions: { who: 'own', sound: 'whole', filters: 'written' },
  *compute(solution, { filters }) {
    if (filters === 'ideal') return NO_FILTERS;
    yield* prepareSeats(solution);
    return { value: costOf(solution, yield* overBand(solution, filters, FINE_POINTS)) };
  },
});
