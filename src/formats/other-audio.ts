// Audio files that are not WAV: what each is called, and what a browser needs to be told of its channels.
import { InputError } from '../numeric/input-error.ts';

export const CONVERT = 'Convert it with: ffmpeg -i FILE -c:a pcm_f32le converted.wav';

/** Each format's first bytes, in hexadecimal. */
const SIGNATURES = {
  FLAC: /^664c6143/,
  Ogg: /^4f676753/,
  MP3: /^(?:4944330[2-4]|ff(?:f[23ab]|e[23]))/,
  AAC: /^fff[0189]/,
  'MP4 or M4A': /^.{8}66747970/,
  'Matroska or WebM': /^1a45dfa3/,
  AIFF: /^464f524d.{8}414946/,
  CAF: /^636166660001/,
  Wave64: /^726966662e91/,
  WavPack: /^7776706b/,
  WMA: /^3026b275/,
  'Dolby Digital': /^0b77/,
  DTS: /^7ffe8001/,
};

export function otherAudioFormat(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
}

export function checkNotOtherAudio(bytes: Uint8Array): void {
  const format = otherAudioFormat(bytes);
  if (format) throw new InputError(`this is ${format} audio, not WAV. ${CONVERT}`);
}

/** FLAC's tags come before its audio, but perhaps behind a picture of up to 16 MiB. */
const TAGS_WITHIN = 2 ** 25;
/** A container names its codec at its start. */
const CODEC_WITHIN = 8192;

const textOf = (bytes: Uint8Array, length: number): string =>
  new TextDecoder('latin1').decode(bytes.subarray(0, length));

/** The tag in which FLAC keeps a channel mask that is not its default (RFC 9639), or 0. */
export const taggedMask = (bytes: Uint8Array): number =>
  Number(/WAVEFORMATEXTENSIBLE_CHANNEL_MASK=(0x[\da-f]+)/i.exec(textOf(bytes, TAGS_WITHIN))?.[1] ?? 0);

export const isVorbis = (bytes: Uint8Array): boolean => textOf(bytes, CODEC_WITHIN).includes('\x01vorbis');
