// What is to be played: a buffer, and the filters that it goes through. Both are made in workers and kept.
import { SEATED, type Pose } from '../acoustics/geometry.ts';
import { store } from '../app/state/store.ts';
import { tracking } from '../app/tracking/tracking.ts';
import { runJob, type JobInput } from '../app/jobs/worker-bridge.ts';
import { followingObstacle } from '../design/following.ts';
import { headWithPinnae, type HeadSpec } from '../design/heads/index.ts';
import { channelsOf } from '../design/inputs.ts';
import { passThrough, type Playable } from '../dsp/processor-spec.ts';
import { decodeFile } from './audio-file.ts';
import { bufferOf } from './buffers.ts';
import { openMicrophone } from './microphone.ts';
import { playback } from './playback-state.ts';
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
const followedProgramme = keepingLast((input: JobInput<'followedProgramme'>) =>
  runJob('followedProgramme', input, { lane: 'head' }),
);

export async function loadSound(
  clip: Clip | undefined,
  context: BaseAudioContext,
): Promise<AudioBuffer | MediaStream> {
  if (clip) return bufferOf(clip.channels, clip.sampleRate);
  const { sampleRate } = context;
  const { source, file, inputId } = playback.state;
  const input = playedInput(playback.state, store.state.design);
  if (source === 'live') return openMicrophone(inputId, channelsOf(input).length);
  if (source === 'tour') return tourBuffer({ input, sampleRate });
  if (source !== 'file') return signalBuffer({ signal: source, head: binauralHead(), sampleRate });
  if (!file) throw new Error('Choose an audio file first.');
  return (await decodeFile(context, file)).buffer;
}

const passesStraight = (clip: Clip | undefined): boolean => clip !== undefined && clip.feed !== 'binaural';

/** Whether the design's filters are those for the tracked head, and not for the seat. */
export const isFollowing = (clip: Clip | undefined): boolean =>
  tracking.source !== 'off' && !passesStraight(clip) && !followingObstacle(store.state.design);

/** Whether each pose brings a new programme. */
export const awaitsPoses = (clip: Clip | undefined): boolean =>
  isFollowing(clip) && playback.state.side === 'design';

/** `held` says why the programme, which is then the seat's, should only be played if there is no other. */
export async function loadProgramme(
  clip: Clip | undefined,
  sampleRate: number,
): Promise<{ programme: Playable; held?: string }> {
  if (clip && clip.feed !== 'binaural')
    return { programme: { spec: passThrough(clip.channels.length, sampleRate), ceiling: 1 } };
  const { design, pose, listener } = store.state;
  const { mode, side } = playback.state;
  const input = clip ? 'binaural' : playedInput(playback.state, design);
  const requestAt = (at: Pose): JobInput<'playbackProgrammes'> => ({
    design,
    sampleRate,
    input,
    ears: mode === 'headphones' ? { pose: at, listener } : undefined,
  });
  if (!isFollowing(clip)) return { programme: (await designProgrammes(requestAt(pose)))[side] };

  const head = side === 'design' ? tracking.pose : SEATED;
  const followed = await followedProgramme({ ...requestAt(head), pose: head });
  if (side === 'design' && followed.programme) return { programme: followed.programme };
  // Both sides keep one ceiling, or the A/B switch would jump in level.
  const fixed = (await designProgrammes(requestAt(pose)))[side];
  const programme = { ...fixed, ceiling: Math.min(fixed.ceiling, followed.ceiling) };
  return { programme, held: side === 'design' ? followed.held : undefined };
}

/** Everything that the two loaders read and that may change under a sounding graph, but for the tracked pose. */
export function materialInputs(clip: Clip | undefined): unknown[] {
  if (passesStraight(clip)) return [];
  const { design, pose, listener, files } = store.state;
  const { mode, side } = playback.state;
  const hearsPose = mode === 'headphones' && !awaitsPoses(clip);
  return [
    design,
    hearsPose && pose,
    listener,
    files,
    playedInput(playback.state, design),
    side,
    isFollowing(clip),
  ];
}
