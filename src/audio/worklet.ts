import { Crossfader } from '../dsp/crossfader.ts';
import { HybridProcessor } from '../dsp/hybrid/hybrid-processor.ts';
import { copyFinite, Limiter } from '../dsp/limiter.ts';
import { RENDER_QUANTUM, silence } from '../dsp/processor.ts';
import { Trimmer } from '../dsp/trimmer.ts';
import { WORKLET_NAME, type Command, type Reading, type WorkletOptions } from './messages.ts';

// TypeScript's DOM library does not describe a worklet's global scope.
declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: typeof Playback): void;

/** source → processor → volume → trims → limiter → device channels. Whatever allocates is done between callbacks. */
class Playback extends AudioWorkletProcessor {
  private readonly fader: Crossfader;
  private readonly trimmer: Trimmer;
  private readonly limiter: Limiter;
  private readonly channels: number[];
  private readonly source: Float32Array[];
  private readonly feeds: Float32Array[];
  private readonly trimmed: Float32Array[];
  private readonly limited: Float32Array[];
  private open = true;

  constructor({ processorOptions }: { processorOptions: WorkletOptions }) {
    super();
    this.channels = processorOptions.channels;
    this.fader = new Crossfader(processorOptions.programme, RENDER_QUANTUM, sampleRate);
    this.fader.setVolume(processorOptions.volume);
    const { inputs, outputs } = this.fader;
    this.trimmer = new Trimmer(processorOptions.trims, RENDER_QUANTUM, sampleRate);
    this.limiter = new Limiter(outputs, RENDER_QUANTUM, sampleRate);
    this.source = silence(inputs, RENDER_QUANTUM);
    this.feeds = silence(outputs, RENDER_QUANTUM);
    this.trimmed = silence(outputs, RENDER_QUANTUM);
    this.limited = silence(outputs, RENDER_QUANTUM);
    this.port.onmessage = ({ data }: MessageEvent<Command>) => this.obey(data);
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { source, feeds, trimmed, limited, channels } = this;
    for (let n = 0; n < source.length; n++) {
      if (n < inputs[0].length) copyFinite(inputs[0][n], source[n]);
      else source[n].fill(0);
    }
    this.fader.process(source, feeds);
    this.trimmer.process(feeds, trimmed);
    this.limiter.process(trimmed, limited);
    for (let m = 0; m < channels.length; m++) outputs[0][channels[m]].set(limited[m]);
    return this.open;
  }

  private obey(command: Command): void {
    if (command.kind === 'programme') this.fader.change(command.programme);
    else if (command.kind === 'volume') this.fader.setVolume(command.volume);
    else if (command.kind === 'trims') this.trimmer.change(command.trims);
    else if (command.kind === 'close') this.open = false;
    else {
      const { processor } = this.fader;
      const directions = processor instanceof HybridProcessor ? processor.directions : undefined;
      this.port.postMessage({ peaks: this.limiter.peaks, directions } satisfies Reading);
      this.limiter.peaks.fill(0);
    }
  }
}

registerProcessor(WORKLET_NAME, Playback);
