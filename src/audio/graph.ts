import { FADE_SECONDS } from '../dsp/crossfader.ts';
import { tailOf, type Playable } from '../dsp/processor-spec.ts';
import { MAX_TRIM_SECONDS, type ChannelTrim } from '../dsp/trimmer.ts';
import { WORKLET_NAME, type Command, type Reading, type WorkletOptions } from './messages.ts';

const METER_INTERVAL_MS = 50;
/** Allows for a command that reaches the audio thread a buffer late. */
const FADE_MARGIN_SECONDS = 0.05;
/** From the start of a fade-out to silence. */
export const CLOSING_SECONDS = FADE_SECONDS + MAX_TRIM_SECONDS + FADE_MARGIN_SECONDS;

export interface GraphOptions extends WorkletOptions {
  /** A stream is stopped with the graph. */
  sound: AudioBuffer | MediaStream;
  loop: boolean;
  /** Seconds into the buffer. */
  offset: number;
  onReading(reading: Reading): void;
  /** A buffer that does not loop has been heard to its end. */
  onEnded(): void;
  onError(error: Error): void;
}

export const release = (stream: MediaStream): void => stream.getTracks().forEach((track) => track.stop());

export const wait = (seconds: number): Promise<void> =>
  new Promise((resume) => setTimeout(resume, 1000 * seconds));

/** One buffer or live input, sounding through the worklet on one set of device channels, from its fade-in to its fade-out. */
export class Graph {
  private readonly node: AudioWorkletNode;
  private readonly source: AudioBufferSourceNode | MediaStreamAudioSourceNode;
  private readonly startedAt: number;
  private readonly meterTimer: number;
  private programme: Playable;
  private volume: number;
  private trims: ChannelTrim[];

  constructor(
    private readonly context: AudioContext,
    { programme, volume, channels, trims, sound, loop, offset, onReading, onEnded, onError }: GraphOptions,
  ) {
    this.programme = programme;
    this.volume = volume;
    this.trims = trims;
    this.node = new AudioWorkletNode(context, WORKLET_NAME, {
      channelCountMode: 'max',
      channelInterpretation: 'discrete',
      outputChannelCount: [context.destination.channelCount],
      processorOptions: { programme, volume, channels, trims } satisfies WorkletOptions,
    });
    this.node.port.onmessage = ({ data }: MessageEvent<Reading>) => onReading(data);
    this.node.onprocessorerror = () => onError(new Error('The audio processor stopped unexpectedly.'));
    if (sound instanceof MediaStream) {
      this.source = new MediaStreamAudioSourceNode(context, { mediaStream: sound });
      sound.getAudioTracks()[0].onended = () =>
        onError(new Error('The live input was unplugged. Plug it in, or choose another.'));
    } else {
      this.source = new AudioBufferSourceNode(context, { buffer: sound, loop });
      this.source.onended = () =>
        void wait(tailOf(this.programme.spec) / context.sampleRate + MAX_TRIM_SECONDS).then(onEnded);
      // What plays only once waits for the fade-in, so that its start is not lost.
      this.source.start(loop ? 0 : context.currentTime + FADE_SECONDS + FADE_MARGIN_SECONDS, offset);
    }
    this.source.connect(this.node).connect(context.destination);
    this.startedAt = context.currentTime - offset;
    this.meterTimer = window.setInterval(() => this.send({ kind: 'peaks' }), METER_INTERVAL_MS);
  }

  /** Seconds since the start of the buffer, loops included. */
  get position(): number {
    return this.context.currentTime - this.startedAt;
  }

  setProgramme(programme: Playable): void {
    if (programme !== this.programme)
      this.send({ kind: 'programme', programme: (this.programme = programme) });
  }

  setVolume(volume: number): void {
    if (volume !== this.volume) this.send({ kind: 'volume', volume: (this.volume = volume) });
  }

  setTrims(trims: ChannelTrim[]): void {
    if (trims.some(({ gain, delay }, m) => gain !== this.trims[m].gain || delay !== this.trims[m].delay))
      this.send({ kind: 'trims', trims: (this.trims = trims) });
  }

  async close(): Promise<void> {
    clearInterval(this.meterTimer);
    const { source } = this;
    this.node.port.onmessage = null;
    if (source instanceof AudioBufferSourceNode) source.onended = null;
    this.setVolume(0);
    await wait(CLOSING_SECONDS);
    this.send({ kind: 'close' });
    if (source instanceof AudioBufferSourceNode) source.stop();
    else release(source.mediaStream);
    this.node.disconnect();
  }

  private send(command: Command): void {
    this.node.port.postMessage(command);
  }
}
