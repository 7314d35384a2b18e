// What can be played: each input's channels, in WAV order and at the angles of ITU-R BS.2051.

/** `bit` is the channel's place in a WAV file's channel mask. */
// prettier-ignore
export const CHANNELS = {
  FL: { label: 'Front left', bit: 0, azimuth: 30, elevation: 0 },
  FR: { label: 'Front right', bit: 1, azimuth: -30, elevation: 0 },
  FC: { label: 'Centre', bit: 2, azimuth: 0, elevation: 0 },
  LFE: { label: 'LFE', bit: 3, azimuth: 0, elevation: 0 },
  BL: { label: 'Back left', bit: 4, azimuth: 135, elevation: 0 },
  BR: { label: 'Back right', bit: 5, azimuth: -135, elevation: 0 },
  SL: { label: 'Side left', bit: 9, azimuth: 90, elevation: 0 },
  SR: { label: 'Side right', bit: 10, azimuth: -90, elevation: 0 },
  TFL: { label: 'Top front left', bit: 12, azimuth: 45, elevation: 30 },
  TFR: { label: 'Top front right', bit: 14, azimuth: -45, elevation: 30 },
  TBL: { label: 'Top back left', bit: 15, azimuth: 135, elevation: 30 },
  TBR: { label: 'Top back right', bit: 17, azimuth: -135, elevation: 30 },
};

export type ChannelName = keyof typeof CHANNELS;
export const CHANNEL_NAMES = Object.keys(CHANNELS) as ChannelName[];

/** The LFE has no direction. */
export type PlacedChannel = Exclude<ChannelName, 'LFE'>;
export const PLACED_CHANNELS = CHANNEL_NAMES.filter((name) => name !== 'LFE');

/** From the fewest channels to the most. */
export const INPUT_NAMES = ['binaural', 'stereo', '5.1', '7.1', '7.1.4'] as const;
export type InputName = (typeof INPUT_NAMES)[number];

export const INPUT_LABELS: Record<InputName, string> = {
  binaural: 'Binaural',
  stereo: 'Stereo',
  '5.1': '5.1',
  '7.1': '7.1',
  '7.1.4': '7.1.4',
};

/** A binaural signal travels in a stereo file's channels. */
export const INPUT_CHANNELS: Record<InputName, readonly ChannelName[]> = {
  binaural: ['FL', 'FR'],
  stereo: ['FL', 'FR'],
  '5.1': ['FL', 'FR', 'FC', 'LFE', 'SL', 'SR'],
  '7.1': CHANNEL_NAMES.slice(0, 8),
  '7.1.4': CHANNEL_NAMES,
};

/** The surrounds of 5.1 stand between the sides and the backs, and files give them either name. */
export const SURROUND_AZIMUTH = 110;
export const SURROUND_ALIASES: Partial<Record<ChannelName, ChannelName>> = { BL: 'SL', BR: 'SR' };

export interface Direction {
  azimuth: number;
  elevation: number;
}

export function standardDirection(input: InputName, name: ChannelName): Direction {
  const { azimuth, elevation } = CHANNELS[name];
  const surround = input === '5.1' && (name === 'SL' || name === 'SR');
  return { azimuth: surround ? Math.sign(azimuth) * SURROUND_AZIMUTH : azimuth, elevation };
}

/** How long each channel has in a tour of them. */
export const TOUR_STEP_SECONDS = 1.2;

export const inputOf = ({ input }: { input?: InputName }): InputName => input ?? 'binaural';
