import { channelsOf, type ChannelName, type InputName } from '../design/inputs.ts';
import type { Design } from '../design/schema.ts';
import type { PlaybackState } from './playback-state.ts';

type Source = Pick<PlaybackState, 'source' | 'input' | 'surround'>;

const TWO_CHANNELS = ['stereo', 'binaural'] as const;
const SURROUND = ['5.1', '7.1', '7.1.4'] as const;

/** What a source may hold, the most likely first. */
export function inputChoices({ source, surround }: Source): readonly InputName[] {
  if (source === 'file') return surround ? [surround.input] : TWO_CHANNELS;
  if (source === 'live') return [...TWO_CHANNELS, ...SURROUND];
  return source === 'tour' ? [...SURROUND, 'stereo'] : ['binaural'];
}

/** What the source holds: the listener's choice or else the design's, if the source can hold that. */
export function playedInput(state: Source, design: Design): InputName {
  const choices = inputChoices(state);
  return [state.input, design.input].find((input) => input && choices.includes(input)) ?? choices[0];
}

export const playedChannels = (state: Source, design: Design): readonly ChannelName[] =>
  channelsOf(playedInput(state, design));
