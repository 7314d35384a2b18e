// Matrices of impulse responses for M loudspeakers, as WAV files of 2M channels.
import { MAX_LOUDSPEAKERS } from '../design/parameters.ts';
import type { FilterMatrix } from '../dsp/filter-matrix.ts';
import { InputError } from '../numeric/input-error.ts';
import { readWav, readWavHeader, writeWav } from './wav.ts';

/** Of N inputs, channel N·m + n takes input n to loudspeaker m. */
export function filtersToWav({ sampleRate, responses }: FilterMatrix): Uint8Array<ArrayBuffer> {
  return writeWav({ sampleRate, channels: responses.flat() });
}

/** Channel 2m + e takes loudspeaker m to ear e. */
export function plantToWav({ sampleRate, responses: [left, right] }: FilterMatrix): Uint8Array<ArrayBuffer> {
  return writeWav({ sampleRate, channels: left.flatMap((response, m) => [response, right[m]]) });
}

/** The plant in a file laid out as `plantToWav` writes it, as responses[ear][loudspeaker]. */
export function plantFromWav(bytes: Uint8Array): FilterMatrix {
  const { channels: count, frames } = readWavHeader(bytes);
  if (count % 2 === 1 || count > 2 * MAX_LOUDSPEAKERS) {
    throw new InputError(
      `a plant has two channels, left ear and right, for each of up to ${MAX_LOUDSPEAKERS} loudspeakers; this file has ${count}`,
    );
  }
  if (frames === 0) throw new InputError('the file holds no audio');
  const { sampleRate, channels } = readWav(bytes);
  return { sampleRate, responses: [0, 1].map((ear) => channels.filter((_, index) => index % 2 === ear)) };
}
