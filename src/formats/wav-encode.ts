// Writes 32-bit float WAV: RIFF up to 4 GiB, and RF64 (EBU Tech 3306) beyond.
import { interleaveTiles } from '../dsp/float-frames.ts';
import { InputError } from '../numeric/input-error.ts';
import { FORMAT_TAG, UNKNOWN_SIZE, viewOf } from './wav-header.ts';

export const BYTES_PER_SAMPLE = 4;

/** What follows the format tag in a sub-format GUID. */
const GUID_TAIL = [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const DS64_BYTES = 28;

const text = (id: string): number[] => [...id].map((letter) => letter.charCodeAt(0));
const uint = (value: number, bytes: number): number[] =>
  Array.from({ length: bytes }, (_, i) => Math.floor(value / 256 ** i) % 256);
const chunk = (id: string, body: number[]): number[] => [...text(id), ...uint(body.length, 4), ...body];

function formatChunk(sampleRate: number, channels: number): number[] {
  const bytesPerFrame = channels * BYTES_PER_SAMPLE;
  const bits = uint(8 * BYTES_PER_SAMPLE, 2);
  const extensible = channels > 2;
  // A channel mask of zero means "channel n to output n": no player should take one for a centre or an LFE.
  const extension = extensible ? [...bits, ...uint(0, 4), ...uint(FORMAT_TAG.float, 2), ...GUID_TAIL] : [];
  return chunk('fmt ', [
    ...uint(extensible ? FORMAT_TAG.extensible : FORMAT_TAG.float, 2),
    ...uint(channels, 2),
    ...uint(sampleRate, 4),
    ...uint(sampleRate * bytesPerFrame, 4),
    ...uint(bytesPerFrame, 2),
    ...bits,
    ...uint(extension.length, 2),
    ...extension,
  ]);
}

/**
 * Everything before the first sample. Leave `frames` out for a stream of unknown length.
 * Its size does not depend on `frames`, so it can be written again once they are known.
 */
export function encodeWavHeader(sampleRate: number, channels: number, frames?: number): Uint8Array {
  const format = formatChunk(sampleRate, channels);
  const dataSize = (frames ?? 0) * channels * BYTES_PER_SAMPLE;
  // "WAVE", fmt, fact, ds64 or the JUNK that keeps its room, and data.
  const riffSize = 4 + format.length + 12 + (8 + DS64_BYTES) + 8 + dataSize;
  const long = riffSize >= UNKNOWN_SIZE;
  const size = (value: number): number[] => uint(long || frames === undefined ? UNKNOWN_SIZE : value, 4);
  const sizes = [riffSize, dataSize, frames ?? 0].flatMap((value) => uint(value, 8));
  return Uint8Array.from([
    ...text(long ? 'RF64' : 'RIFF'),
    ...size(riffSize),
    ...text('WAVE'),
    ...(long ? chunk('ds64', [...sizes, ...uint(0, 4)]) : []),
    ...format,
    ...chunk('fact', size(frames ?? 0)),
    ...(long ? [] : chunk('JUNK', uint(0, DS64_BYTES))),
    ...text('data'),
    ...size(dataSize),
  ]);
}

function interleave(samples: Float32Array, view: DataView, at: number, step: number): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++, at += step) {
    const sample = samples[i];
    view.setFloat32(at, sample, true);
    const size = Math.abs(sample);
    if (size <= peak) continue;
    if (!Number.isFinite(size)) return Infinity;
    peak = size;
  }
  return peak;
}

/** Interleaves the first `frames` of `channels` into `bytes`, and returns their peak. */
export function encodeFrames(channels: Float32Array[], frames: number, bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const step = channels.length * BYTES_PER_SAMPLE;
  const tiles = interleaveTiles(channels, frames, bytes);
  let { peak } = tiles;
  for (let channel = 0; channel < channels.length; channel++) {
    const rest = channels[channel].subarray(tiles.done, frames);
    peak = Math.max(peak, interleave(rest, view, tiles.done * step + channel * BYTES_PER_SAMPLE, step));
    if (peak === Infinity) {
      throw new InputError(
        `channel ${channel} of the output would hold a sample that is not a finite number`,
      );
    }
  }
  return peak;
}
