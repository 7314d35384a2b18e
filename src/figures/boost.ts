import { boostDbOf } from '../solve/neutral.ts';
import { DECIBELS, defineFigure, ON_PAPER } from './figure.ts';

export const boostDb = defineFigure({
  ...DECIBELS,
  rank: 11,
  label: 'Boost',
  help: 'The most that the equaliser adds on top of that loss.',
  cost: true,
  // A smaller one would read 0.0 dB.
  shown: (values) => values.some((db) => (db ?? 0) >= 0.05),
  conditions: ON_PAPER,
  compute: (solution) => ({ value: boostDbOf(solution) }),
});
