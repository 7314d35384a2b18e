import { bankOf } from '../judge/conditions.ts';
import { toDb } from '../numeric/scalar.ts';
import { realise } from '../realise/realise.ts';
import { DECIBELS, defineFigure, NO_FILTERS } from './figure.ts';

export const attenuationDb = defineFigure({
  ...DECIBELS,
  rank: 52,
  label: 'Attenuation',
  help: 'How far the filters are turned down so as not to clip. The amplifier’s knob gives it back.',
  cost: true,
  conditions: { filters: 'written', input: true },
  *compute(solution, { filters }) {
    return (yield* bankOf(solution, filters))
      ? { value: -toDb((yield* realise(solution)).gain) }
      : NO_FILTERS;
  },
});
