// What can be played: an input is a list of channels, and each channel has a place.

export interface Direction {
  azimuth: number;
  elevation: number;
}

/** The positions of a WAV file's channel mask, from its lowest bit, at the angles of ITU-R BS.2051 and BS.2094. */
// prettier-ignore
const WAV_CHANNELS = {
  FL: { label: 'Front left', azimuth: 30, elevation: 0 },
  FR: { label: 'Front right', azimuth: -30, elevation: 0 },
  FC: { label: 'Centre', azimuth: 0, elevation: 0 },
  LFE: { label: 'LFE', azimuth: 0, elevation: 0 },
  BL: { label: 'Back left', azimuth: 135, elevation: 0 },
  BR: { label: 'Back right', azimuth: -135, elevation: 0 },
  FLC: { label: 'Left of centre', azimuth: 22.5, elevation: 0 },
  FRC: { label: 'Right of centre', azimuth: -22.5, elevation: 0 },
  BC: { label: 'Back centre', azimuth: 180, elevation: 0 },
  SL: { label: 'Side left', azimuth: 90, elevation: 0 },
  SR: { label: 'Side right', azimuth: -90, elevation: 0 },
  TC: { label: 'Overhead', azimuth: 0, elevation: 90 },
  TFL: { label: 'Top front left', azimuth: 45, elevation: 30 },
  TFC: { label: 'Top front centre', azimuth: 0, elevation: 30 },
  TFR: { label: 'Top front right', azimuth: -45, elevation: 30 },
  TBL: { label: 'Top back left', azimuth: 135, elevation: 30 },
  TBC: { label: 'Top back centre', azimuth: 180, elevation: 30 },
  TBR: { label: 'Top back right', azimuth: -135, elevation: 30 },
};

/** The other positions of ADM files, by their labels in BS.2051: a layer, then the azimuth. */
// prettier-ignore
const LABELLED = [
  'M+SC', 'M-SC', 'M+045', 'M-045', 'M+060', 'M-060', 'M+110', 'M-110', 'M+150', 'M-150',
  'U+030', 'U-030', 'U+090', 'U-090', 'U+110', 'U-110', 'UH+180', 'B+000', 'B+030', 'B-030', 'B+045', 'B-045',
] as const;
const LAYER_ELEVATIONS: Record<string, number> = { M: 0, U: 30, UH: 45, B: -30 };
/** The edges of the screen, "SC", as BS.2094 places them. */
const SCREEN_AZIMUTH = '25';

function labelled(label: string): [string, Direction & { label: string }] {
  const [layer, azimuth] = label.replace('SC', SCREEN_AZIMUTH).split(/(?=[+-])/);
  return [label, { label, azimuth: Number(azimuth), elevation: LAYER_ELEVATIONS[layer] }];
}

export type ChannelName = keyof typeof WAV_CHANNELS | (typeof LABELLED)[number];
export const CHANNELS = { ...WAV_CHANNELS, ...Object.fromEntries(LABELLED.map(labelled)) } as Record<
  ChannelName,
  Direction & { label: string }
>;
export const CHANNEL_NAMES = Object.keys(CHANNELS) as ChannelName[];
/** By their bits in a channel mask. */
export const MASK_CHANNELS = Object.keys(WAV_CHANNELS) as ChannelName[];

/** The LFE has no direction. */
export type PlacedChannel = Exclude<ChannelName, 'LFE'>;
export const PLACED_CHANNELS = CHANNEL_NAMES.filter((name) => name !== 'LFE');

/** The standard inputs, from the fewest channels to the most. */
export const INPUT_NAMES = ['binaural', 'stereo', '5.1', '7.1', '7.1.4'] as const;
export type StandardInput = (typeof INPUT_NAMES)[number];
/** A standard input, or any channels in their order: "FL,FR,FC,BC". */
export type InputName = StandardInput | `${string},${string}`;

export const INPUT_LABELS: Record<StandardInput, string> = {
  binaural: 'Binaural',
  stereo: 'Stereo',
  '5.1': '5.1',
  '7.1': '7.1',
  '7.1.4': '7.1.4',
};

/** In WAV order. A binaural signal travels in a stereo file's channels. */
export const INPUT_CHANNELS: Record<InputName, readonly ChannelName[]> = {
  binaural: ['FL', 'FR'],
  stereo: ['FL', 'FR'],
  '5.1': ['FL', 'FR', 'FC', 'LFE', 'SL', 'SR'],
  '7.1': ['FL', 'FR', 'FC', 'LFE', 'BL', 'BR', 'SL', 'SR'],
  '7.1.4': ['FL', 'FR', 'FC', 'LFE', 'BL', 'BR', 'SL', 'SR', 'TFL', 'TFR', 'TBL', 'TBR'],
};

export const isStandard = (input: string): input is StandardInput => Object.hasOwn(INPUT_LABELS, input);

export const channelsOf = (input: InputName): readonly ChannelName[] =>
  isStandard(input) ? INPUT_CHANNELS[input] : (input.split(',') as ChannelName[]);

export const inputLabel = (input: InputName): string =>
  isStandard(input) ? INPUT_LABELS[input] : channelsOf(input).join(' ');

/** The input that `text` names, in any letter case and with any spaces. Only the LFE may come twice, as in 22.2. */
export function inputNamed(text: string): InputName | undefined {
  const standard = text.trim().toLowerCase();
  if (isStandard(standard)) return standard;
  const names = standard.toUpperCase().split(/[\s,]+/);
  const placed = new Set(names.filter((name) => (PLACED_CHANNELS as string[]).includes(name))).size;
  const lfes = names.filter((name) => name === 'LFE').length;
  const valid = names.length > 1 && placed + lfes === names.length && placed > 0 && lfes <= 2;
  return valid ? (names.join() as InputName) : undefined;
}

export const INPUT_CHOICES = `${INPUT_NAMES.join(', ')}, or channels in their order, such as FL,FR,FC,BC`;

/** The surrounds of 5.1 stand between the sides and the backs, and files give them any of three names. */
const SURROUND_AZIMUTH = 110;
const SURROUND_ALIASES: Partial<Record<ChannelName, ChannelName>> = {
  BL: 'SL',
  BR: 'SR',
  'M+110': 'SL',
  'M-110': 'SR',
};

/** For each of the input's channels, which of `names` feeds it. Undefined unless it has a place for all of them. */
export function placesIn(
  input: InputName,
  names: readonly ChannelName[],
): (number | undefined)[] | undefined {
  if (names.join() === input) return [...names.keys()];
  const own = names.map((name) => (input === '5.1' ? (SURROUND_ALIASES[name] ?? name) : name));
  const sources = channelsOf(input).map((name) => (own.includes(name) ? own.indexOf(name) : undefined));
  return own.every((_, n) => sources.includes(n)) ? sources : undefined;
}

export function standardDirection(input: InputName, name: ChannelName): Direction {
  const { azimuth, elevation } = CHANNELS[name];
  const surround = /^[SB][LR]$/.test(name) && placesIn('5.1', channelsOf(input));
  return { azimuth: surround ? Math.sign(azimuth) * SURROUND_AZIMUTH : azimuth, elevation };
}

/** How long each channel has in a tour of them. */
export const TOUR_STEP_SECONDS = 1.2;

export const inputOf = ({ input }: { input?: InputName }): InputName => input ?? 'binaural';

/** What users call each channel of a design's input. */
export const inputNames = (design: { input?: InputName }): readonly string[] =>
  inputOf(design) === 'binaural' ? ['Left input', 'Right input'] : channelsOf(inputOf(design));
