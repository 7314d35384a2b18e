// Which input a file of audio is, and which of its channels is which.
import {
  CHANNEL_NAMES,
  CHANNELS,
  INPUT_CHANNELS,
  INPUT_NAMES,
  SURROUND_ALIASES,
  type ChannelName,
  type InputName,
} from '../design/inputs.ts';
import { InputError } from '../numeric/input-error.ts';

export interface ChannelLayout {
  channels: number;
  /** A WAV file's dwChannelMask. 0 gives no positions. */
  channelMask: number;
}

export interface InputMap {
  input: InputName;
  /** For each of the input's channels, the file's channel that feeds it. Without one it is silent. */
  sources: (number | undefined)[];
  notes: string[];
}

const SURROUND_INPUTS = INPUT_NAMES.slice(2);

/** Each channel's name, or undefined for a position that no input has. The channels take the mask's bits from the lowest. */
function namesOf({ channels, channelMask }: ChannelLayout): (ChannelName | undefined)[] | undefined {
  const bits = Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => (channelMask >>> bit) & 1);
  if (bits.length < channels) return undefined;
  return bits.slice(0, channels).map((bit) => CHANNEL_NAMES.find((name) => CHANNELS[name].bit === bit));
}

/** Undefined unless the input has a place for every one of `names`. */
function fitted(input: InputName, names: (ChannelName | undefined)[]): InputMap['sources'] | undefined {
  const own = names.map((name) => (name && input === '5.1' ? (SURROUND_ALIASES[name] ?? name) : name));
  const sources = INPUT_CHANNELS[input].map((name) => (own.includes(name) ? own.indexOf(name) : undefined));
  return sources.filter((source) => source !== undefined).length === names.length ? sources : undefined;
}

/**
 * `asked` overrides all else. Then the mask of a file of three or more channels is obeyed, and last `usual`, the design's.
 * `howToAsk` words the advice to ask for one of some inputs.
 */
export function mapInput(
  layout: ChannelLayout,
  { asked, usual }: { asked?: InputName; usual?: InputName },
  howToAsk: (inputs: readonly InputName[]) => string,
): InputMap {
  const { channels } = layout;
  const names = channels > 2 ? namesOf(layout) : undefined;
  for (const input of asked ? [asked] : SURROUND_INPUTS) {
    const sources = names && fitted(input, names);
    if (!sources) continue;
    const other = !asked && usual && usual !== input;
    const notes = other
      ? [`has a channel mask that makes it ${input}, so it is not played as ${usual}.`]
      : [];
    return { input, sources, notes };
  }

  const input = asked ?? usual ?? 'binaural';
  const wanted = INPUT_CHANNELS[input];
  if (channels === 1 && wanted.length === 2)
    return { input, sources: [0, 0], notes: ['is mono, so it feeds both inputs.'] };
  if (channels === wanted.length) {
    const notes = names
      ? [`has a channel mask that is not ${input}'s, so its channels are taken in order.`]
      : [];
    return { input, sources: wanted.map((_, n) => n), notes };
  }

  const fitting = INPUT_NAMES.filter((name) => INPUT_CHANNELS[name].length === Math.max(2, channels));
  const cause =
    names && !asked && !usual
      ? `its channel mask, 0x${layout.channelMask.toString(16)}, has positions that no input has`
      : (asked ?? usual)
        ? `${input} has ${wanted.length}`
        : 'no channel mask to say which is which';
  const advice =
    fitting.length > 0
      ? howToAsk(fitting)
      : 'The input must be mono, stereo, 5.1, 7.1 or 7.1.4: convert it first.';
  throw new InputError(`it has ${channels} channel${channels > 1 ? 's' : ''}, and ${cause}. ${advice}`);
}
