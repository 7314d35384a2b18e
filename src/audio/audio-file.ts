// The user's audio file, decoded and with its channels in their input's order.
import { INPUT_CHANNELS, INPUT_NAMES } from '../design/inputs.ts';
import { mapInput } from '../formats/channel-mask.ts';
import { readWavHeader } from '../formats/wav.ts';
import { at, InputError } from '../numeric/input-error.ts';
import { bufferOf } from './buffers.ts';
import { openAudio } from './device.ts';
import { playback, type PlaybackState } from './playback-state.ts';

interface Decoded {
  buffer: AudioBuffer;
  surround: PlaybackState['surround'];
}

let last: (Decoded & { file: File }) | undefined;

/** 0 for any file but a WAV that gives one. The browser says whether the file can be read. */
function channelMaskOf(bytes: ArrayBuffer): number {
  try {
    return readWavHeader(new Uint8Array(bytes)).channelMask;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

async function decode(context: BaseAudioContext, file: File): Promise<Decoded> {
  const bytes = await file.arrayBuffer();
  const channelMask = channelMaskOf(bytes);
  const whole = await context.decodeAudioData(bytes).catch(() => {
    throw new InputError(`${file.name}: this browser cannot read it as audio. Try WAV, FLAC or MP3.`);
  });
  const channels = whole.numberOfChannels;
  // Browsers decode other formats in WAV order, and no two surround inputs have the same number of channels.
  const usual = INPUT_NAMES.find((name) => INPUT_CHANNELS[name].length === channels);
  const { input, sources, notes } = at(file.name, () =>
    mapInput({ channels, channelMask }, { usual }, (inputs) => `Convert it to ${inputs[0]} first.`),
  );
  const inOrder = sources.length === channels && sources.every((source, n) => source === n);
  const samples = (source?: number): Float32Array =>
    source === undefined ? new Float32Array() : whole.getChannelData(source);
  return {
    buffer: inOrder ? whole : bufferOf(sources.map(samples), whole.sampleRate),
    surround:
      channels > 2
        ? { input, masked: channelMask !== 0 && (input !== usual || notes.length === 0) }
        : undefined,
  };
}

/** At the context's rate. The last file is kept until the rate changes. */
export async function decodeFile(context: BaseAudioContext, file: File): Promise<Decoded> {
  if (last?.file !== file || last.buffer.sampleRate !== context.sampleRate)
    last = { file, ...(await decode(context, file)) };
  return last;
}

/** Makes a file the source, if it can be played. */
export async function chooseFile(file: File): Promise<void> {
  const { surround } = await decodeFile(await openAudio(), file);
  playback.set({ source: 'file', file, surround });
}
