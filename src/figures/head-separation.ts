import { hasEchoes } from '../judge/early-separation.ts';
import { separationUnder } from '../judge/heard.ts';
import { defineFigure, SEPARATION } from './figure.ts';

export const headSeparationDb = defineFigure({
  ...SEPARATION,
  rank: 23,
  label: 'Separation, one head',
  help: 'The same for one head. The one that the filters were made for does better than anyone will.',
  // That head proves nothing, and designs are compared on no other.
  better: undefined,
  shown: () => false,
  conditions: { who: 'listener', pose: true, sound: 'early', filters: 'written' },
  *compute(solution, conditions) {
    const value = yield* separationUnder(solution, conditions);
    const madeFor = solution.problem.seats.includes(conditions.scene);
    return { value, remark: madeFor ? 'the filters were made for this head' : undefined };
  },
});

export const earlySeparationDb = defineFigure({
  ...headSeparationDb,
  rank: 24,
  label: 'Early separation',
  help: 'For one head, within 5 ms of the direct sound.',
  shown: (values) => values.some((value) => value !== null),
  compute: (solution, conditions, design) =>
    hasEchoes(solution.rig, conditions.scene)
      ? headSeparationDb.compute(solution, conditions, design)
      : { value: null, remark: 'in no room' },
});
