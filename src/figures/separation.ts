import { seatedFigures, swayingSeparations } from '../judge/people/hearing.ts';
import { spreadOf } from '../judge/people/percentiles.ts';
import { defineFigure, FOR_PEOPLE, SEPARATION } from './figure.ts';

export const typicalSeparationDb = defineFigure({
  ...SEPARATION,
  rank: 20,
  label: 'Separation, typical person',
  help: 'A channel at its own ear, over the other: the panel’s median.',
  conditions: FOR_PEOPLE,
  *compute(solution, conditions) {
    return { value: (yield* seatedFigures(solution, conditions)).separationDb.p50 };
  },
});

export const unluckySeparationDb = defineFigure({
  ...SEPARATION,
  rank: 21,
  label: 'Separation, unlucky person',
  help: 'One person in ten gets less.',
  conditions: FOR_PEOPLE,
  *compute(solution, conditions) {
    return { value: (yield* seatedFigures(solution, conditions)).separationDb.p10 };
  },
});

export const swaySeparationDb = defineFigure({
  ...SEPARATION,
  rank: 22,
  label: 'Separation with sway',
  help: 'For a typical person who moves as seated people do.',
  conditions: FOR_PEOPLE,
  *compute(solution, conditions) {
    return { value: spreadOf(yield* swayingSeparations(solution, conditions)).p50 };
  },
});
