// A WAV file's comment: the ICMT entry of a LIST INFO chunk, which ffprobe and audio editors show.
import { viewOf } from './wav-header.ts';
import { readWavHeader } from './wav.ts';

const CHUNK_HEAD = 8;

/** Adds the comment, if any, just ahead of the audio of a file that `writeWav` made. */
export function withComment(
  wav: Uint8Array<ArrayBuffer>,
  comment: string | undefined,
): Uint8Array<ArrayBuffer> {
  if (!comment) return wav;
  const text = new TextEncoder().encode(`LIST....INFOICMT....${comment}\0`);
  // Whole words keep the floats that follow aligned as they were.
  const size = 4 * Math.ceil(text.length / 4);
  const at = readWavHeader(wav).dataOffset - CHUNK_HEAD;
  const bytes = new Uint8Array(wav.length + size);
  bytes.set(wav.subarray(0, at));
  bytes.set(text, at);
  bytes.set(wav.subarray(at), at + size);
  const view = viewOf(bytes);
  // Each chunk gives the size of what follows its head: RIFF, LIST, and ICMT after "INFO".
  view.setUint32(4, bytes.length - CHUNK_HEAD, true);
  view.setUint32(at + 4, size - CHUNK_HEAD, true);
  view.setUint32(at + 16, size - 2 * CHUNK_HEAD - 4, true);
  return bytes;
}

/** Everything ahead of the audio, as text in which a comment can be looked for. */
export const headerText = (wav: Uint8Array): string =>
  new TextDecoder().decode(wav.subarray(0, readWavHeader(wav).dataOffset));
