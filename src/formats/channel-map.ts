// Which input a file of audio is, and which of its channels is which.
import {
  channelsOf,
  INPUT_NAMES,
  inputNamed,
  isStandard,
  MASK_CHANNELS,
  placesIn,
  type ChannelName,
  type InputName,
} from '../design/inputs.ts';
import { InputError } from '../numeric/input-error.ts';
import { admChannels } from './adm.ts';

export interface ChannelLayout {
  channels: number;
  /** A WAV file's dwChannelMask. 0 gives no positions. */
  channelMask: number;
  /** The body of an ADM file's chna chunk. */
  chna?: Uint8Array;
}

export interface InputMap {
  input: InputName;
  /** For each of the input's channels, the file's channel that feeds it. Without one it is silent. */
  sources: (number | undefined)[];
  /** What had to be assumed, since neither the file nor the user said. */
  assumed?: 'order' | 'binaural';
  notes: string[];
}

/** How each convention orders its channels. A file that lacks some keeps the order of the rest. */
export const CHANNEL_ORDERS = {
  wav: { label: 'WAV', channels: MASK_CHANNELS },
  'pro-tools': {
    label: 'Pro Tools',
    channels: channelsOf('FL,FLC,FC,FRC,FR,SL,BC,SR,BL,BR,LFE,TFL,TFR,TBL,TBR'),
  },
  bs2051: { label: 'BS.2051', channels: channelsOf('FL,FR,FC,LFE,SL,SR,BL,BR,TFL,TFR,TBL,TBR') },
};
export type ChannelOrder = keyof typeof CHANNEL_ORDERS;

const SURROUND_INPUTS = INPUT_NAMES.slice(2);
/** What three to eight channels are when nothing says: FLAC's defaults (RFC 9639), which other formats share. */
const USUAL_INPUTS: InputName[] = [
  'FL,FR,FC',
  'FL,FR,BL,BR',
  'FL,FR,FC,SL,SR',
  '5.1',
  'FL,FR,FC,LFE,BC,SL,SR',
  '7.1',
  '7.1.4',
];

const usualInput = (channels: number): InputName | undefined =>
  USUAL_INPUTS.find((input) => channelsOf(input).length === channels);

/** The channels take the mask's bits from the lowest. Plain mono and stereo masks say nothing: every tool writes them. */
function maskChannels({ channels, channelMask }: ChannelLayout): ChannelName[] | undefined {
  const names = MASK_CHANNELS.filter((_, bit) => (channelMask >>> bit) & 1).slice(0, channels);
  return names.length < channels || ['FL', 'FC', 'FL,FR'].includes(names.join()) ? undefined : names;
}

/** Each channel's place, if the file gives them. */
export const statedChannels = (layout: ChannelLayout): ChannelName[] | 'binaural' | undefined =>
  (layout.chna && admChannels(layout.chna, layout.channels)) ?? maskChannels(layout);

/** As the first of `inputs` that has a place for every channel. */
function fitted(inputs: readonly InputName[], names: readonly ChannelName[]): InputMap | undefined {
  for (const input of inputs) {
    const sources = placesIn(input, names);
    if (sources) return { input, sources, notes: [] };
  }
  return undefined;
}

/** A file that says where its channels are: as the smallest standard input that holds them, or else as they are. */
function inOwnPlaces(names: ChannelName[]): InputMap {
  const standard = fitted(names.join() === 'FL,FR' ? ['stereo'] : SURROUND_INPUTS, names);
  // A list has two channels or more, so a lone one gets a silent LFE beside it.
  const input = inputNamed((names.length > 1 ? names : [...names, 'LFE']).join());
  const map = standard ?? (input && fitted([input], names));
  if (map) return map;
  throw new InputError(
    `it holds more than one mix (${names.join(' ')}). Export the one that you want alone.`,
  );
}

interface Choice {
  /** The input that the user named for this file. */
  asked?: InputName;
  /** The design's. */
  usual?: InputName;
  /** Overrules whatever the file says of its channels. */
  order?: ChannelOrder;
}

/** The file's own positions are obeyed, unless the user's choice leaves no way to. `howToAsk` words the advice to name an input. */
export function mapInput(
  layout: ChannelLayout,
  { asked, usual, order }: Choice,
  howToAsk: (inputs: readonly InputName[]) => string,
): InputMap {
  const { channels } = layout;
  const stated = statedChannels(layout);
  const names = stated === 'binaural' || order ? undefined : stated;
  const placed = names && (asked ? fitted([asked], names) : inOwnPlaces(names));
  if (placed) {
    const other = !asked && usual && usual !== placed.input;
    return other
      ? { ...placed, notes: [`says that it is ${placed.input}, so it is not played as ${usual}.`] }
      : placed;
  }

  const told = asked ?? (stated === 'binaural' ? stated : usual) ?? (order && usualInput(channels));
  const input = told ?? 'binaural';
  const wanted = channelsOf(input);
  if (channels === 1 && wanted.length === 2 && isStandard(input))
    return { input, sources: [0, 0], notes: ['is mono, so it feeds both inputs.'] };
  if (channels !== wanted.length) {
    const has = `it has ${channels} channel${channels > 1 ? 's' : ''}`;
    if (names)
      throw new InputError(
        `${has}, ${names.join(' ')}, and ${input} lacks some of them. Name no input, and each plays from its own place.`,
      );
    const fitting = channels > 2 ? [usualInput(channels) ?? []].flat() : INPUT_NAMES.slice(0, 2);
    const cause = told ? `${input} has ${wanted.length}` : 'no channel mask to say which is which';
    throw new InputError(`${has}, and ${cause}. ${howToAsk(fitting)}`);
  }

  const inFile = order ? CHANNEL_ORDERS[order].channels.filter((name) => wanted.includes(name)) : wanted;
  if (inFile.length < channels)
    throw new InputError(
      `the order "${order}" lacks some of ${input}. List the channels in the file's order instead.`,
    );
  return {
    input,
    sources: wanted.map((name, n) => (order ? inFile.indexOf(name) : n)),
    assumed: !told ? 'binaural' : channels > 2 && !order && !names && isStandard(input) ? 'order' : undefined,
    notes: names
      ? [
          `says that its channels are ${names.join(' ')}, but as ${input} they are taken as ${wanted.join(' ')}.`,
        ]
      : [],
  };
}
