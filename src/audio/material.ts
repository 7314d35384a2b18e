// What is to be played: a buffer, and the filters that it goes through. Both are made in workers and kept.
import { store } from '../app/store.ts';
import { runJob } from '../app/worker-bridge.ts';
import { headWithPinnae } from '../design/heads/index.ts';
import { INPUT_CHANNELS } from '../design/inputs.ts';
import type { HeadSpec } from '../design/schema.ts';
import { passThrough, type Programme } from '../dsp/processor-spec.ts';
import { decodeFile } from './audio-file.ts';
import { bufferOf } from './buffers.ts';
import { openMicrophone } from './microphone.ts';
import { playback, type PlaybackState } from './playback-state.ts';
import { playedInput } from './played-input.ts';
import type { Wiring } from './wiring.ts';

/** Samples to play once. */
export interface Clip {
  /**
   * `binaural`: two channels, through the design. `ears`: two channels, straight to the headphones.
   * `outputs`: one channel for each loudspeaker, past the crossovers, so the caller must keep each to its driver's band.
   */
  feed: 'binaural' | 'ears' | 'outputs';
  channels: Float32Array[];
  sampleRate: number;
  /** For the channel check alone: a map to play through, unconfirmed and without its trims. */
  trial?: Wiring;
}

type Programmes = Record<PlaybackState['side'], Programme>;

/** Remembers the last result, for as long as the input and the user's files stay the same. */
function keepingLast<Input, Result>(
  make: (input: Input) => Promise<Result>,
): (input: Input) => Promise<Result> {
  let last: { key: string; files: object; result: Result } | undefined;
  return async (input) => {
    const key = JSON.stringify(input);
    const { files } = store.state;
    if (last?.key !== key || last.files !== files) last = { key, files, result: await make(input) };
    return last.result;
  };
}

/** The head that places sources in space. It needs pinnae, which the simple models lack. */
function binauralHead(): HeadSpec {
  const { listener, design } = store.state;
  const head = listener ?? design.head;
  return headWithPinnae(head);
}

const signalBuffer = keepingLast(async (input: Parameters<typeof runJob<'testSignal'>>[1]) =>
  bufferOf(await runJob('testSignal', input), input.sampleRate),
);
const tourBuffer = keepingLast(async (input: Parameters<typeof runJob<'tourSignal'>>[1]) =>
  bufferOf(await runJob('tourSignal', input), input.sampleRate),
);
const designProgrammes = keepingLast((input: Parameters<typeof runJob<'playbackProgrammes'>>[1]) =>
  runJob('playbackProgrammes', input),
);

export async function loadSound(
  clip: Clip | undefined,
  context: BaseAudioContext,
): Promise<AudioBuffer | MediaStream> {
  if (clip) return bufferOf(clip.channels, clip.sampleRate);
  const { sampleRate } = context;
  const { source, file, inputId } = playback.state;
  const input = playedInput(playback.state, store.state.design);
  if (source === 'live') return openMicrophone(inputId, INPUT_CHANNELS[input].length);
  if (source === 'tour') return tourBuffer({ input, sampleRate });
  if (source !== 'file') return signalBuffer({ signal: source, head: binauralHead(), sampleRate });
  if (!file) throw new Error('Choose an audio file first.');
  return (await decodeFile(context, file)).buffer;
}

export async function loadProgrammes(clip: Clip | undefined, sampleRate: number): Promise<Programmes> {
  if (clip && clip.feed !== 'binaural') {
    const programme = { spec: passThrough(clip.channels.length, sampleRate), ceiling: 1 };
    return { design: programme, stereo: programme };
  }
  const { design, pose, listener } = store.state;
  const { mode } = playback.state;
  return designProgrammes({
    design,
    sampleRate,
    input: clip ? 'binaural' : playedInput(playback.state, design),
    ears: mode === 'headphones' ? { pose, listener } : undefined,
  });
}

/** Everything that the two loaders read and that may change under a sounding graph. */
export function materialInputs(): unknown[] {
  const { design, pose, listener, files } = store.state;
  return [design, pose, listener, files, playedInput(playback.state, design), playback.state.side];
}
