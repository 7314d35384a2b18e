// Reads the header of a RIFF, RIFX, RF64 (EBU Tech 3306) or BW64 file, from memory or from a stream.
import { InputError } from '../numeric/input-error.ts';
import { checkNotOtherAudio, CONVERT } from './other-audio.ts';

export type SampleType = 'uint8' | 'int16' | 'int24' | 'int32' | 'float32' | 'float64' | 'a-law' | 'mu-law';

export interface WavFormat {
  sampleRate: number;
  channels: number;
  sampleType: SampleType;
  bytesPerFrame: number;
  littleEndian: boolean;
  /** One bit for each channel's position, or 0 if the file gives none. */
  channelMask: number;
}

export interface WavHeader extends WavFormat {
  /** Bytes before the first sample. */
  dataOffset: number;
  /** Undefined if the audio runs to the end of a stream of unknown length. */
  frames: number | undefined;
  /** The body of an ADM file's chna chunk. In a stream, one behind the audio is not seen. */
  chna?: Uint8Array;
}

/** Hand back `take` bytes from offset `at`: fewer only at the end of the file. Requests never go backwards. */
export interface ByteRequest {
  at: number;
  take: number;
}

export const FORMAT_TAG = { integer: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe };
export const UNKNOWN_SIZE = 0xffffffff;
const MAX_CHANNELS = 1024;
const MAX_SAMPLE_RATE = 3_072_000;
const MAX_CHUNKS = 10_000;
/** The most of a chunk that is read: a chna of 65,535 entries, or else an extensible fmt. */
const [LONGEST_CHNA, LONGEST_FMT] = [4 + 40 * 0xffff, 40];

/** By format tag, then by bytes per sample. */
const SAMPLE_TYPES: Partial<Record<number, Partial<Record<number, SampleType>>>> = {
  [FORMAT_TAG.integer]: { 1: 'uint8', 2: 'int16', 3: 'int24', 4: 'int32' },
  [FORMAT_TAG.float]: { 4: 'float32', 8: 'float64' },
  [FORMAT_TAG.aLaw]: { 1: 'a-law' },
  [FORMAT_TAG.muLaw]: { 1: 'mu-law' },
};

const CODECS: Partial<Record<number, string>> = { 2: 'ADPCM', 0x11: 'IMA ADPCM', 0x31: 'GSM', 0x55: 'MP3' };

const textOf = (bytes: Uint8Array, start: number): string =>
  String.fromCharCode(...bytes.subarray(start, start + 4));

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The error for audio that ends early. `frames` is fractional if it ends inside a frame. */
export function cutOff(frames: number, promised: number | undefined): InputError {
  return new InputError(
    promised === undefined
      ? `the file is cut off in the middle of frame ${Math.floor(frames)}`
      : `the file is cut off: its header promises ${promised} frames, but it holds ${Math.floor(frames)}`,
  );
}

function containerOf(start: Uint8Array): string {
  if (start.length === 0) throw new InputError('the file is empty');
  const container = textOf(start, 0);
  if (['RIFF', 'RIFX', 'RF64', 'BW64'].includes(container)) {
    if (start.length < 12) throw new InputError('the file is cut off in its header');
    if (textOf(start, 8) === 'WAVE') return container;
  }
  checkNotOtherAudio(start);
  throw new InputError('this is not a WAV file');
}

function formatOf(chunk: DataView, littleEndian: boolean): WavFormat {
  const extensible = chunk.byteLength >= 2 && chunk.getUint16(0, littleEndian) === FORMAT_TAG.extensible;
  if (chunk.byteLength < (extensible ? 40 : 16)) {
    throw new InputError(`the fmt chunk is too short, at ${chunk.byteLength} bytes`);
  }
  // An extensible header keeps the real tag at the start of its sub-format GUID.
  const tag = chunk.getUint16(extensible ? 24 : 0, littleEndian);
  const channels = chunk.getUint16(2, littleEndian);
  const sampleRate = chunk.getUint32(4, littleEndian);
  const bytesPerFrame = chunk.getUint16(12, littleEndian);
  const bits = chunk.getUint16(14, littleEndian);

  const types = SAMPLE_TYPES[tag];
  if (!types) {
    const codec = CODECS[tag] ?? `format 0x${tag.toString(16)}`;
    throw new InputError(`the audio is compressed (${codec}). ${CONVERT}`);
  }
  if (channels < 1 || channels > MAX_CHANNELS) {
    throw new InputError(`the header gives ${channels} channels; it must be 1 to ${MAX_CHANNELS}`);
  }
  if (sampleRate < 1 || sampleRate > MAX_SAMPLE_RATE) {
    throw new InputError(`the header gives an impossible sample rate, ${sampleRate} Hz`);
  }
  // Samples of 12 or 20 bits sit at the top of whole bytes, so they read as the wider type.
  const bytes = Math.ceil(bits / 8);
  const sampleType = types[bytes];
  if (!sampleType) throw new InputError(`${bits}-bit samples of this kind cannot be read. ${CONVERT}`);
  if (bytesPerFrame !== channels * bytes) {
    throw new InputError(
      `the header gives ${bytesPerFrame} bytes a frame, but ${channels} channels of ${bits} bits need ${channels * bytes}`,
    );
  }
  const channelMask = extensible ? chunk.getUint32(20, littleEndian) : 0;
  return { sampleRate, channels, sampleType, bytesPerFrame, littleEndian, channelMask };
}

/** A program that writes to a pipe cannot know the length: ffmpeg leaves all ones, sox about 2 GiB, others zero. */
function isPlaceholder(dataSize: number, riffEnd: number, dataOffset: number): boolean {
  if (dataSize === 0) return riffEnd <= dataOffset || riffEnd - 8 === UNKNOWN_SIZE;
  return dataSize === UNKNOWN_SIZE || dataSize >= 2 ** 63 || (dataSize >= 0x7fff0000 && dataSize <= 2 ** 31);
}

/** The frames in `dataSize` bytes, checked against the bytes that are `available`, where either is known. */
function countFrames(format: WavFormat, dataSize?: number, available?: number): number | undefined {
  const promised = dataSize === undefined ? undefined : Math.floor(dataSize / format.bytesPerFrame);
  if (available === undefined) return promised;
  const held = available / format.bytesPerFrame;
  if (promised === undefined ? endsInsideFrame(format, available) : held < promised) {
    throw cutOff(held, promised);
  }
  return promised ?? Math.floor(held);
}

/** Whether audio of unknown length that ends after `bytes` was cut, allowing for the byte that pads an odd chunk. */
export function endsInsideFrame({ bytesPerFrame }: WavFormat, bytes: number): boolean {
  const spare = bytes % bytesPerFrame;
  return spare > (bytes % 2 === 0 ? 1 : 0);
}

/** Workstations write their ADM chunks behind the audio. Whatever else stands there is no fault. */
function* trailingChna(
  at: number,
  fileSize: number,
): Generator<ByteRequest, Uint8Array | undefined, Uint8Array> {
  for (let count = 0; count < MAX_CHUNKS && at + 8 <= fileSize; count++) {
    const head = yield { at, take: 8 };
    const size = viewOf(head).getUint32(4, true);
    if (textOf(head, 0) === 'chna') return yield { at: at + 8, take: Math.min(size, LONGEST_CHNA) };
    at += 8 + size + (size % 2);
  }
  return undefined;
}

/** Asks for the bytes that it needs. A stream has no `fileSize`, and is left at its first sample. */
export function* parseWavHeader(fileSize?: number): Generator<ByteRequest, WavHeader, Uint8Array> {
  let offset = 12;
  function* next(take: number, skip = 0): Generator<ByteRequest, Uint8Array, Uint8Array> {
    const bytes = yield { at: offset + skip, take };
    if (bytes.length < take) throw new InputError('the file is cut off before its audio starts');
    offset += skip + take;
    return bytes;
  }

  const start = yield { at: 0, take: 12 };
  const littleEndian = containerOf(start) !== 'RIFX';
  let riffSize = viewOf(start).getUint32(4, littleEndian);
  let longDataSize: number | undefined;
  let format: WavFormat | undefined;
  let chna: Uint8Array | undefined;
  let unread = 0;
  let padded = false;

  for (let count = 0; count < MAX_CHUNKS; count++) {
    let head = yield* next(8, unread);
    // A chunk of odd size is followed by a pad byte, which some programs forget.
    if (padded && !['fmt ', 'data'].includes(textOf(head, 0))) {
      head = Uint8Array.of(...head.subarray(1), ...(yield* next(1)));
    }
    const id = textOf(head, 0);
    const size = viewOf(head).getUint32(4, littleEndian);

    if (id === 'data') {
      if (!format) throw new InputError('there is no fmt chunk before the audio');
      const dataSize = size === UNKNOWN_SIZE ? (longDataSize ?? size) : size;
      const complete = riffSize + 8 === fileSize && offset + dataSize <= fileSize && dataSize > 0;
      const known = complete || !isPlaceholder(dataSize, riffSize + 8, offset);
      const available = fileSize === undefined ? undefined : fileSize - offset;
      const frames = countFrames(format, known ? dataSize : undefined, available);
      if (known && fileSize !== undefined)
        chna ??= yield* trailingChna(offset + dataSize + (dataSize % 2), fileSize);
      return { ...format, dataOffset: offset, frames, ...(chna && { chna }) };
    }

    const bytes = yield* next(Math.min(size, id === 'chna' ? LONGEST_CHNA : LONGEST_FMT));
    const body = viewOf(bytes);
    if (id === 'chna') chna = bytes;
    if (id === 'fmt ') format = formatOf(body, littleEndian);
    if (id === 'ds64' && size >= 16) {
      riffSize = Number(body.getBigUint64(0, true));
      longDataSize = Number(body.getBigUint64(8, true));
    }
    unread = size - body.byteLength;
    padded = size % 2 === 1;
  }
  throw new InputError(`there is no audio in the first ${MAX_CHUNKS} chunks`);
}
