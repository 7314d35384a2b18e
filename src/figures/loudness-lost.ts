import { loudnessLost, type LoudnessLost } from '../judge/loudness.ts';
import { DECIBELS, defineFigure, type Figure } from './figure.ts';

const lostFor = (content: keyof LoudnessLost, sound: string): Figure =>
  defineFigure({
    ...DECIBELS,
    rank: content === 'centre' ? 12 : 13,
    label: `Loudness lost, ${content}`,
    help: `The extra amplifier power that ${sound} needs to be as loud as without cancelling.`,
    cost: true,
    conditions: { who: 'own', sound: 'whole', filters: 'written', input: true },
    *compute(solution, conditions) {
      return { value: (yield* loudnessLost(solution, conditions))[content] };
    },
  });

export const loudnessLostDb = lostFor('centre', 'a sound in the centre');
export const sideLoudnessLostDb = lostFor('side', 'a sound at one side');
