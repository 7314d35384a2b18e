import type { Signals } from '../studies/measurement/stimulus.ts';
import { peakSize } from '../dsp/window.ts';
import { InputError } from '../numeric/input-error.ts';
import { openAudio } from './device.ts';
import { openMicrophone } from './microphone.ts';
import { playback } from './playback-state.ts';
import { player } from './player.ts';
import { RECORDER_NAME, type Block } from './recorder-messages.ts';
import workletUrl from './recorder-worklet.ts?worker&url';

/** Seconds of silence played after a stimulus, so that a late recording still holds its end. */
const TAIL = 1;

function joined(parts: Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Two microphones, in the audio context that plays. It meters them from `open` until `close`. */
export class Recorder {
  private readonly source: MediaStreamAudioSourceNode;
  private readonly node: AudioWorkletNode;
  private readonly closed = new AbortController();
  private keep: ((block: Block) => void) | undefined;
  private hasPlayed = false;

  static async open(deviceId: string, onPeaks: (peaks: number[]) => void): Promise<Recorder> {
    const context = await openAudio();
    await context.audioWorklet.addModule(workletUrl);
    return new Recorder(context, await openMicrophone(deviceId), onPeaks);
  }

  private constructor(
    private readonly context: AudioContext,
    private readonly stream: MediaStream,
    onPeaks: (peaks: number[]) => void,
  ) {
    this.source = context.createMediaStreamSource(stream);
    this.node = new AudioWorkletNode(context, RECORDER_NAME, {
      numberOfOutputs: 0,
      channelCount: 2,
      channelCountMode: 'explicit',
      channelInterpretation: 'discrete',
    });
    this.node.port.onmessage = ({ data }: MessageEvent<Block>) => {
      this.keep?.(data);
      onPeaks(data.map(peakSize));
    };
    this.source.connect(this.node);
    // The player suspends the context whenever it falls silent, which would freeze the meters.
    const run = (): void => void (context.state === 'suspended' && context.resume());
    context.addEventListener('statechange', run, { signal: this.closed.signal });
    run();
  }

  /** Plays one channel to each loudspeaker and records. Undefined if the sound was stopped before its end. */
  async record(stimulus: Signals, onProgress: (fraction: number) => void): Promise<Signals | undefined> {
    const { sampleRate } = this.context;
    const frames = stimulus.channels[0].length;
    const tail = new Float32Array(TAIL * sampleRate);
    const blocks: Block[] = [];
    let played = 0;
    this.keep = (block) => {
      blocks.push(block);
      if (playback.state.sounding) played += block[0].length;
      onProgress(Math.min(1, played / (frames + tail.length)));
    };
    const channels = stimulus.channels.map((channel) => joined([channel, tail]));
    const [track] = this.stream.getAudioTracks();
    let unplugged = false;
    track.onended = () => {
      unplugged = true;
      player.stop();
    };
    await player.playClip({ feed: 'outputs', channels, sampleRate: stimulus.sampleRate });
    this.keep = undefined;
    this.hasPlayed = played > 0;
    if (unplugged) throw new InputError('The input was unplugged while it recorded.');
    if (played < frames) return undefined;
    return { sampleRate, channels: [0, 1].map((ear) => joined(blocks.map((block) => block[ear]))) };
  }

  close(): void {
    if (this.closed.signal.aborted) return;
    this.closed.abort();
    this.node.port.onmessage = null;
    this.node.port.postMessage('close');
    this.source.disconnect();
    this.stream.getTracks().forEach((track) => track.stop());
    // After a recording the player is fading out, and suspends the context itself.
    if (!this.hasPlayed && !playback.state.playing) void this.context.suspend();
  }
}
