import { bandRadiation } from '../judge/radiation.ts';
import { DECIBELS, defineFigure, ON_PAPER, ONE_PLACE } from './figure.ts';

export const spillDb = defineFigure({
  ...DECIBELS,
  rank: 42,
  label: 'Sound spilled into the room',
  help: 'Sound power, against one loudspeaker that is as loud at the ear.',
  slow: () => true,
  conditions: { ...ON_PAPER, sound: 'direct' },
  *compute(solution) {
    return solution.seat.simulated ? { value: (yield* bandRadiation(solution)).spillDb } : ONE_PLACE;
  },
});
