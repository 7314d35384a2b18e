// The user's audio file, decoded and with its channels in their input's order.
import { mapInput, statedChannels, type ChannelLayout, type ChannelOrder } from '../formats/channel-map.ts';
import { isVorbis, otherAudioFormat, taggedMask } from '../formats/other-audio.ts';
import { readWavHeader } from '../formats/wav.ts';
import { atAsync, InputError } from '../numeric/input-error.ts';
import { bufferOf } from './buffers.ts';
import { openAudio } from './device.ts';
import { playback, type Surround } from './playback-state.ts';

interface Decoded {
  buffer: AudioBuffer;
  surround: Surround | undefined;
}

let last: (Decoded & { file: File; order?: ChannelOrder }) | undefined;

/** What the file says of its channels. The browser says whether it can be read. */
function positionsIn(bytes: Uint8Array): Omit<ChannelLayout, 'channels'> {
  if (otherAudioFormat(bytes)) return { channelMask: taggedMask(bytes) };
  try {
    const { channelMask, chna } = readWavHeader(bytes);
    return { channelMask, chna: chna?.slice() };
  } catch (error) {
    if (error instanceof InputError) return { channelMask: 0 };
    throw error;
  }
}

async function decode(context: BaseAudioContext, file: File, order?: ChannelOrder): Promise<Decoded> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Decoding takes the bytes away.
  const [positions, vorbis] = [positionsIn(bytes), isVorbis(bytes)];
  const whole = await context.decodeAudioData(bytes.buffer).catch(() => {
    throw new InputError('this browser cannot read it as audio. Try WAV, FLAC or MP3.');
  });
  const channels = whole.numberOfChannels;
  if (vorbis && channels > 2)
    throw new InputError('browsers mix up the channels of surround Ogg Vorbis. Convert it to FLAC or WAV.');
  const layout = { ...positions, channels };
  const stated = statedChannels(layout) !== undefined;
  const taken = stated || channels <= 2 ? undefined : (order ?? 'wav');
  const { input, sources } = mapInput(layout, { order: taken }, () => 'Save it as WAV with a channel mask.');
  const inOrder = sources.length === channels && sources.every((source, n) => source === n);
  const samples = (source?: number): Float32Array =>
    source === undefined ? new Float32Array() : whole.getChannelData(source);
  return {
    buffer: inOrder ? whole : bufferOf(sources.map(samples), whole.sampleRate),
    surround: stated || taken ? { input, order: taken } : undefined,
  };
}

/** At the context's rate. The last file is kept, with its order, until the rate changes. */
export async function decodeFile(
  context: BaseAudioContext,
  file: File,
  order = last?.file === file ? last.order : undefined,
): Promise<Decoded> {
  if (last?.file !== file || last.buffer.sampleRate !== context.sampleRate)
    last = { file, order, ...(await atAsync(file.name, () => decode(context, file, order))) };
  return last;
}

/** Makes a file the source, if it can be played. `order` is for one that does not say where its channels are. */
export async function chooseFile(chosen: File, order?: ChannelOrder): Promise<void> {
  // The player knows a new sound by a new File.
  const file = order ? new File([chosen], chosen.name) : chosen;
  const { surround } = await decodeFile(await openAudio(), file, order);
  playback.set({ source: 'file', file, surround });
}
