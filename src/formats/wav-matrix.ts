// Matrices of impulse responses for M loudspeakers, as WAV files of 2M channels.
import type { MeasuredLayout, PlantFile } from '../design/measured-layout.ts';
import { MAX_LOUDSPEAKERS } from '../design/parameters.ts';
import type { FilterMatrix } from '../dsp/filter-matrix.ts';
import { InputError } from '../numeric/input-error.ts';
import { headerText, withComment } from './riff-comment.ts';
import { readWav, readWavHeader, writeWav } from './wav.ts';

/** Of N inputs, channel N·m + n takes input n to loudspeaker m. */
export function filtersToWav({ sampleRate, responses }: FilterMatrix): Uint8Array<ArrayBuffer> {
  return writeWav({ sampleRate, channels: responses.flat() });
}

const LAYOUT_NOTE = 'OSD plant, measured with loudspeakers at (metres to the front, left and up):';

/** Channel 2m + e takes loudspeaker m to ear e. A measurement's `layout` goes into the file's comment. */
export function plantToWav(
  { sampleRate, responses: [left, right] }: FilterMatrix,
  layout?: MeasuredLayout,
): Uint8Array<ArrayBuffer> {
  const wav = writeWav({ sampleRate, channels: left.flatMap((response, m) => [response, right[m]]) });
  return layout ? withComment(wav, `${LAYOUT_NOTE} ${layout.join('; ')}`) : wav;
}

function layoutIn(bytes: Uint8Array): MeasuredLayout | undefined {
  const places = headerText(bytes).split(LAYOUT_NOTE).at(1)?.split('\0')[0].split(';');
  return places?.map((place) => {
    const [x, y, z] = place.split(',').map(Number);
    if (Number.isFinite(x + y + z)) return [x, y, z];
    throw new InputError('the layout in its comment is damaged');
  });
}

/** The plant in a file laid out as `plantToWav` writes it, as responses[ear][loudspeaker]. */
export function plantFromWav(bytes: Uint8Array): PlantFile {
  const { channels: count, frames } = readWavHeader(bytes);
  if (count % 2 === 1 || count > 2 * MAX_LOUDSPEAKERS) {
    throw new InputError(
      `a plant has two channels, left ear and right, for each of up to ${MAX_LOUDSPEAKERS} loudspeakers; this file has ${count}`,
    );
  }
  if (frames === 0) throw new InputError('the file holds no audio');
  const { sampleRate, channels } = readWav(bytes);
  const responses = [0, 1].map((ear) => channels.filter((_, index) => index % 2 === ear));
  return { sampleRate, responses, layout: layoutIn(bytes) };
}
