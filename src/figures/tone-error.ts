import { seatedFigures } from '../judge/people/hearing.ts';
import { DECIBELS, defineFigure, FOR_PEOPLE } from './figure.ts';

export const toneErrorDb = defineFigure({
  ...DECIBELS,
  rank: 30,
  label: 'Tone error',
  help: 'RMS from the target tone, at the ears: the panel’s median.',
  slight: 0.5,
  conditions: FOR_PEOPLE,
  *compute(solution, conditions) {
    const value = (yield* seatedFigures(solution, conditions)).toneErrorDb.p50;
    const { response, panel } = solution.problem;
    const equalised = response === 'neutral' && panel?.includes(conditions.panel.people[0].head);
    return { value, remark: equalised ? 'equalised for these people' : undefined };
  },
});
