import { SWEET_DB, sweetWidth } from '../judge/sweet-spot.ts';
import { defineFigure, LENGTH, ONE_PLACE } from './figure.ts';

export const sweetSpotM = defineFigure({
  ...LENGTH,
  rank: 31,
  label: 'Sweet spot',
  help: `Side to side, while one head keeps ${SWEET_DB} dB.`,
  better: 'higher',
  slight: 0.01,
  conditions: { who: 'listener', sound: 'early', filters: 'written' },
  *compute(solution, conditions) {
    if (!conditions.scene.simulated) return ONE_PLACE;
    const value = yield* sweetWidth(solution, conditions);
    return { value, remark: value > 0 ? undefined : `under ${SWEET_DB} dB even in the seat` };
  },
});
