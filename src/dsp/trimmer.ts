import { clamp, smoothStep } from '../numeric/scalar.ts';
import { FADE_SECONDS } from './crossfader.ts';
import { silence, type Processor } from './processor.ts';

export const MAX_TRIM_SECONDS = 0.02;

/** One output's gain, which is negative if inverted, and its delay in seconds. */
export interface ChannelTrim {
  gain: number;
  delay: number;
}

/** A gain and a whole-sample delay for each channel. A change is a cross-fade between two points of one delay line. */
export class Trimmer implements Processor {
  readonly inputs: number;
  readonly outputs: number;
  readonly tail: number;
  private readonly lines: Float32Array[];
  private readonly fadeFrames: number;
  private readonly mix: Float32Array;
  private from: ChannelTrim[];
  private to: ChannelTrim[];
  private wanted: ChannelTrim[];
  private faded = 0;

  constructor(
    trims: ChannelTrim[],
    readonly blockSize: number,
    private readonly sampleRate: number,
  ) {
    this.inputs = this.outputs = trims.length;
    this.tail = Math.round(MAX_TRIM_SECONDS * sampleRate);
    this.lines = silence(trims.length, this.tail + blockSize);
    this.fadeFrames = Math.round(FADE_SECONDS * sampleRate);
    this.mix = new Float32Array(blockSize);
    this.from = this.to = this.wanted = trims;
  }

  /** A change under way is finished first. */
  change(trims: ChannelTrim[]): void {
    this.wanted = trims;
  }

  process(input: Float32Array[], output: Float32Array[]): void {
    if (this.from === this.to) {
      this.to = this.wanted;
      this.faded = 0;
    }
    const { from, to, mix, blockSize, tail } = this;
    if (from === to) mix.fill(0);
    else for (let i = 0; i < blockSize; i++) mix[i] = smoothStep((this.faded + i) / this.fadeFrames);
    for (let m = 0; m < this.outputs; m++) {
      const line = this.lines[m];
      line.copyWithin(0, blockSize);
      line.set(input[m], tail);
      const old = this.startOf(from[m]);
      const next = this.startOf(to[m]);
      for (let i = 0; i < blockSize; i++)
        output[m][i] = (1 - mix[i]) * from[m].gain * line[old + i] + mix[i] * to[m].gain * line[next + i];
    }
    this.faded += blockSize;
    if (this.faded >= this.fadeFrames) this.from = to;
  }

  private startOf({ delay }: ChannelTrim): number {
    return this.tail - clamp(Math.round(delay * this.sampleRate), 0, this.tail);
  }
}
