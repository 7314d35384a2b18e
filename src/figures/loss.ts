import { failsItsSeats } from '../judge/sweet-spot.ts';
import { formatHz } from '../numeric/format.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import { DECIBELS, defineFigure, ON_PAPER } from './figure.ts';

export const lossDb = defineFigure({
  ...DECIBELS,
  rank: 10,
  label: 'Dynamic range loss',
  help: 'How much louder the drivers must play to cancel, at worst.',
  cost: true,
  unequalised: true,
  conditions: ON_PAPER,
  *compute(solution) {
    const { lossDb: value, frequency } = worstLoss(solution);
    const fails = yield* failsItsSeats(solution);
    return {
      value,
      remark: fails ? 'low only because the seats are not separated' : `worst at ${formatHz(frequency)}`,
    };
  },
});
