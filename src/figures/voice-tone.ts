import { inputOf } from '../design/inputs.ts';
import { voiceToneDb } from '../judge/localisation/channels.ts';
import { DECIBELS, defineFigure, FOR_PEOPLE } from './figure.ts';

export const voiceToneErrorDb = defineFigure({
  ...DECIBELS,
  rank: 30.5,
  label: 'Tone error, centred voice',
  help: 'How far a voice in both channels of stereo departs from a real centre loudspeaker’s tone.',
  slight: 0.5,
  shown: (values) => values.some((value) => value !== null),
  conditions: { ...FOR_PEOPLE, input: true },
  *compute(solution, conditions, design) {
    if (inputOf(design) !== 'stereo') return { value: null, remark: 'for stereo input only' };
    return { value: yield* voiceToneDb(solution, conditions) };
  },
});
