// Whole WAV files in memory.
import { paddedTo } from '../dsp/window.ts';
import { InputError } from '../numeric/input-error.ts';
import { decodeFrames } from './wav-decode.ts';
import { BYTES_PER_SAMPLE, encodeFrames, encodeWavHeader } from './wav-encode.ts';
import { parseWavHeader, type WavHeader } from './wav-header.ts';

export interface Audio {
  sampleRate: number;
  /** Equal in length, with full scale at 1. */
  channels: Float32Array[];
}

/** 1 GiB once decoded: 46 minutes of stereo at 48 kHz. */
const MAX_SAMPLES = 2 ** 28;

function checkSize(channels: number, frames: number): void {
  if (channels * frames <= MAX_SAMPLES) return;
  throw new InputError(
    `${frames} frames of ${channels} channels are too many to hold in memory; the limit is ${MAX_SAMPLES} samples`,
  );
}

/** What a file holds, without decoding it. */
export function readWavHeader(bytes: Uint8Array): WavHeader & { frames: number } {
  const parser = parseWavHeader(bytes.length);
  let step = parser.next();
  while (!step.done) step = parser.next(bytes.subarray(step.value.at, step.value.at + step.value.take));
  return { ...step.value, frames: step.value.frames ?? 0 };
}

/** Reads integer, float, µ-law or A-law WAV. Throws an InputError for anything else, or for a damaged file. */
export function readWav(bytes: Uint8Array): Audio {
  const header = readWavHeader(bytes);
  const { sampleRate, frames, dataOffset, bytesPerFrame } = header;
  checkSize(header.channels, frames);
  const channels = Array.from({ length: header.channels }, () => new Float32Array(frames));
  decodeFrames(header, bytes.subarray(dataOffset, dataOffset + frames * bytesPerFrame), channels);
  return { sampleRate, channels };
}

/** Writes 32-bit float WAV. Shorter channels are filled with silence. */
export function writeWav({ sampleRate, channels }: Audio): Uint8Array<ArrayBuffer> {
  if (channels.length === 0) throw new InputError('a WAV file needs at least one channel');
  if (!Number.isInteger(sampleRate) || sampleRate < 1) {
    throw new InputError(`the sample rate must be a whole number of hertz, not ${sampleRate}`);
  }
  const frames = Math.max(...channels.map((samples) => samples.length));
  checkSize(channels.length, frames);
  const filled = channels.map((samples) => (samples.length === frames ? samples : paddedTo(frames, samples)));
  const header = encodeWavHeader(sampleRate, channels.length, frames);
  const bytes = new Uint8Array(header.length + frames * channels.length * BYTES_PER_SAMPLE);
  bytes.set(header);
  encodeFrames(filled, frames, bytes.subarray(header.length));
  return bytes;
}
