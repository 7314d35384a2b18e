import { toDb } from '../numeric/scalar.ts';
import { silence, type Processor } from './processor.ts';

/** Playback stops just short of full scale, since a device may resample. */
export const LIMITER_THRESHOLD = 0.99;
/** As far ahead as a limiter needs to look. */
export const LOOK_AHEAD_SECONDS = 0.001;
/** The gain waits this long before it rises again, so that it does not follow the waves of a bass note. */
const HOLD_SECONDS = 0.025;
/** The time that the gain would take to rise from 0 to 1. */
const RELEASE_SECONDS = 0.5;

/**
 * A peak limiter with one gain for all channels, since separate gains would undo the cancellation. It looks `tail`
 * frames ahead, and below its threshold it is that delay and nothing else. Its output may be its input.
 */
export class Limiter implements Processor {
  readonly inputs: number;
  /** The largest magnitude of each channel before limiting, since its reader last cleared it. */
  readonly peaks: Float32Array;
  /** Of each channel: the frames that are held back, and then the newest block. */
  private readonly lines: Float32Array[];
  private readonly oldest: Float32Array[];
  private readonly gains: Float64Array;
  /** The envelope's last `tail` + 1 values, as a ring. Their mean is the gain, which so glides down in time for a peak. */
  private readonly recent: Float64Array;
  private readonly hold: number;
  private readonly release: number;
  private envelope = 1;
  private deepest = 1;
  private position = 0;
  private held = 0;
  /** Frames until the gain is exactly 1 again. */
  private busy = 0;

  constructor(
    readonly outputs: number,
    readonly blockSize: number,
    sampleRate: number,
    readonly tail = blockSize,
    private readonly threshold = LIMITER_THRESHOLD,
  ) {
    this.inputs = outputs;
    this.peaks = new Float32Array(outputs);
    this.lines = silence(outputs, tail + blockSize);
    this.oldest = this.lines.map((line) => line.subarray(0, blockSize));
    this.gains = new Float64Array(blockSize);
    this.recent = new Float64Array(tail + 1).fill(1);
    this.hold = Math.max(tail, Math.round(HOLD_SECONDS * sampleRate));
    this.release = 1 / (RELEASE_SECONDS * sampleRate);
  }

  /** The most that it has turned down so far. */
  get reductionDb(): number {
    return toDb(1 / this.deepest);
  }

  process(input: Float32Array[], output: Float32Array[]): void {
    const { lines, oldest, gains, blockSize } = this;
    let over = false;
    for (let m = 0; m < this.outputs; m++) {
      lines[m].set(input[m], this.tail);
      if (this.measure(m)) over = true;
    }
    const limiting = over || this.busy > 0;
    if (limiting) this.fillGains();
    for (let m = 0; m < this.outputs; m++) {
      const line = lines[m];
      const samples = output[m];
      if (limiting) for (let i = 0; i < blockSize; i++) samples[i] = line[i] * gains[i];
      else samples.set(oldest[m]);
      line.copyWithin(0, blockSize);
    }
  }

  /** Notes the peak of a channel's newest block, silences NaN and infinity in it, and says if it passes the threshold. */
  private measure(m: number): boolean {
    const line = this.lines[m];
    let peak = 0;
    for (let i = this.tail; i < line.length; i++) {
      const size = Math.abs(line[i]);
      if (size <= peak) continue;
      if (size < Infinity) peak = size;
      else line[i] = 0;
    }
    this.peaks[m] = Math.max(this.peaks[m], peak);
    return peak > this.threshold;
  }

  private fillGains(): void {
    const { lines, gains, recent, tail, threshold, release } = this;
    gains.fill(threshold);
    for (let m = 0; m < lines.length; m++) {
      const line = lines[m];
      for (let i = 0; i < gains.length; i++)
        if (Math.abs(line[tail + i]) > gains[i]) gains[i] = Math.abs(line[tail + i]);
    }
    let sum = 0;
    for (let i = 0; i <= tail; i++) sum += recent[i];
    for (let i = 0; i < gains.length; i++) {
      const allowed = threshold / gains[i];
      // Hold also for a frame that the envelope could overtake before it leaves the line.
      if (allowed < 1 && allowed < this.envelope + (tail + 1) * release) {
        this.envelope = Math.min(this.envelope, allowed);
        this.deepest = Math.min(this.deepest, allowed);
        this.held = this.hold;
      } else if (this.held > 0) this.held--;
      else this.envelope = Math.min(1, this.envelope + release);
      sum += this.envelope - recent[this.position];
      recent[this.position] = this.envelope;
      this.position = this.position === tail ? 0 : this.position + 1;
      this.busy = this.envelope < 1 ? tail + 1 : Math.max(0, this.busy - 1);
      // The oldest value is what the frame that now leaves allows, and the sum's rounding must not pass it.
      gains[i] = Math.max(0, Math.min(sum / (tail + 1), recent[this.position]));
    }
  }
}

/** A processor with a limiter at full scale behind it, which delays it by `lookAhead` frames. */
export function limited(
  source: Processor,
  sampleRate: number,
  lookAhead: number,
): { processor: Processor; limiter: Pick<Limiter, 'reductionDb'> } {
  const { inputs, outputs, blockSize } = source;
  const limiter = new Limiter(outputs, blockSize, sampleRate, lookAhead, 1);
  const process: Processor['process'] = (input, output) => {
    source.process(input, output);
    limiter.process(output, output);
  };
  return { processor: { inputs, outputs, blockSize, tail: source.tail + lookAhead, process }, limiter };
}

/** Copies with zero in place of NaN and infinity. */
export function copyFinite(from: Float32Array, to: Float32Array): void {
  to.set(from);
  // Number.isFinite would box each sample until the best compiler has reached it.
  for (let i = 0; i < to.length; i++) if (!(Math.abs(to[i]) < Infinity)) to[i] = 0;
}
