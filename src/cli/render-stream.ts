import { silence, type Processor } from '../dsp/processor.ts';
import type { InputMap } from '../formats/channel-map.ts';
import { InputError } from '../numeric/input-error.ts';
import type { ByteSink } from './output.ts';
import { progress } from './terminal.ts';
import type { WavReader } from './wav-reader.ts';
import { WavWriter } from './wav-writer.ts';

/** Passes all of `reader`, and then the tail, through `processor`, in memory that does not grow with the length. */
export async function renderStream(
  reader: WavReader,
  sources: InputMap['sources'],
  processor: Processor,
  sink: ByteSink,
): Promise<{ frames: number; peak: number }> {
  const { sampleRate, channels, frames: inputFrames } = reader.header;
  const { blockSize, outputs, tail } = processor;
  const total = inputFrames === undefined ? undefined : inputFrames + tail;
  const writer = new WavWriter(sink, { sampleRate, channels: outputs, blockSize, frames: total });
  const decoded = silence(channels, blockSize);
  const input = sources.map((source) =>
    source === undefined ? new Float32Array(blockSize) : decoded[source],
  );
  const output = silence(outputs, blockSize);
  const show = progress('Rendering');

  for (;;) {
    const count = await reader.read(decoded);
    if (reader.framesRead === 0) throw new InputError(`${reader.name}: the file holds no audio`);
    const frames = Math.min(blockSize, reader.framesRead + tail - writer.frames);
    if (frames === 0) break;
    for (const samples of decoded) samples.fill(0, count);
    processor.process(input, output);
    await writer.write(output, frames);
    show(total === undefined ? `${Math.floor(writer.frames / sampleRate)} s` : writer.frames / total);
  }
  await writer.finish();
  return { frames: writer.frames, peak: writer.peak };
}
