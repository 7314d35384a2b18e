import { smoothStep } from '../numeric/scalar.ts';
import { capacityFor, inputsOf } from './convolver-partitions.ts';
import { SharedConvolver, type FilterSet } from './convolver.ts';
import { createProcessor, tailOf, type Playable } from './processor-spec.ts';
import { silence, type Processor } from './processor.ts';

export const FADE_SECONDS = 0.05;
/** Just under the time between poses at 60 a second, so that none has to wait for the one before. */
const GLIDE_SECONDS = 1 / 75;
/** One plays, one fades in and one waits. */
const SETS = 3;

/** The frames, in whole blocks, over which the filters for one pose become those for the next. */
export const glideFrames = (sampleRate: number, blockSize: number): number =>
  blockSize * Math.max(1, Math.round((GLIDE_SECONDS * sampleRate) / blockSize));

/** A programme that is ready to play: FIR filters on a shared history, or a processor with a state of its own. */
interface Voice extends Pick<Processor, 'inputs' | 'outputs' | 'tail'> {
  convolver: SharedConvolver | undefined;
  set: FilterSet | undefined;
  processor: Processor | undefined;
  ceiling: number;
  /** Its share of the output at each frame of its fade-in. A table, since a fraction that a call returns may be an allocation. */
  fade: Float64Array;
}

const tableOf = (frames: number, shape: (t: number) => number): Float64Array =>
  new Float64Array(frames + 1).map((_, frame) => shape(frame / frames));

/**
 * Plays one programme, and changes to another without a click. New FIR filters read the history that the old ones
 * filled, so they fade in at once. The hybrid, and filters of another capacity, first run unheard until theirs is full.
 * The two are then nearly the same signal, so their gains sum to one.
 */
export class Crossfader implements Processor {
  readonly inputs: number;
  readonly outputs: number;
  private readonly smooth: Float64Array;
  /** Straight, so that one glide after another traces the head's path with no ripple. */
  private readonly straight: Float64Array;
  private readonly scratch: Float32Array[];
  private readonly currentGains: Float32Array;
  private readonly incomingGains: Float32Array;
  private current: Voice;
  private incoming: Voice | undefined;
  private waiting: Voice | undefined;
  /** Frames into the cross-fade; negative while the incoming voice fills. */
  private faded = 0;
  private volumeFrom: number;
  private volumeTo: number;
  private ramped = 0;

  constructor(
    programme: Playable,
    readonly blockSize: number,
    sampleRate: number,
    volume = 0,
  ) {
    this.smooth = tableOf(Math.round(FADE_SECONDS * sampleRate), smoothStep);
    this.straight = tableOf(glideFrames(sampleRate, blockSize), (t) => t);
    this.current = this.voiceOf(programme, []);
    ({ inputs: this.inputs, outputs: this.outputs } = this.current);
    this.scratch = silence(this.outputs, blockSize);
    [this.currentGains, this.incomingGains] = silence(2, blockSize);
    this.volumeFrom = this.volumeTo = volume;
  }

  get tail(): number {
    return this.current.tail;
  }

  /** What plays the newest programme, unless that is plain FIR filters. */
  get processor(): Processor | undefined {
    return (this.waiting ?? this.incoming ?? this.current).processor;
  }

  /** A change under way is finished first; of those that wait for it, only the newest is played. */
  change(programme: Playable): void {
    this.waiting = this.voiceOf(programme, [this.current, this.incoming, this.waiting]);
  }

  setVolume(volume: number): void {
    this.volumeFrom = this.volumeTo + (this.volumeFrom - this.volumeTo) * (1 - this.smooth[this.ramped]);
    this.volumeTo = volume;
    this.ramped = 0;
  }

  process(input: Float32Array[], output: Float32Array[]): void {
    if (!this.incoming && this.waiting) {
      const { convolver, tail } = (this.incoming = this.waiting);
      this.waiting = undefined;
      this.faded = convolver && convolver === this.current.convolver ? 0 : -tail;
    }
    const { current, incoming, blockSize, scratch, currentGains, incomingGains } = this;
    this.fillGains();
    this.ramped = Math.min(this.smooth.length - 1, this.ramped + blockSize);

    current.convolver?.push(input);
    current.set?.render(output);
    current.processor?.process(input, output);
    for (let m = 0; m < this.outputs; m++) {
      const samples = output[m];
      for (let i = 0; i < blockSize; i++) samples[i] *= currentGains[i];
    }
    if (!incoming) return;

    if (incoming.convolver !== current.convolver) incoming.convolver?.push(input);
    incoming.set?.render(scratch);
    incoming.processor?.process(input, scratch);
    for (let m = 0; m < this.outputs; m++) {
      const samples = output[m];
      const added = scratch[m];
      for (let i = 0; i < blockSize; i++) samples[i] += added[i] * incomingGains[i];
    }
    this.faded += blockSize;
    if (this.faded < incoming.fade.length - 1) return;
    this.current = incoming;
    this.incoming = undefined;
  }

  /** `others` are the voices that play, fade in and wait. It may take the filter set of the last. */
  private voiceOf({ spec, spectra, ceiling, glides }: Playable, others: (Voice | undefined)[]): Voice {
    const { blockSize } = this;
    const [tail, fade] = [tailOf(spec), glides ? this.straight : this.smooth];
    if (spec.kind !== 'fir') {
      const processor = createProcessor(spec, blockSize);
      const { inputs, outputs } = processor;
      return { convolver: undefined, set: undefined, processor, inputs, outputs, tail, ceiling, fade };
    }
    const { filters } = spec;
    const [inputs, outputs] = [inputsOf(filters), filters.responses.length];
    const capacity = spectra?.capacity ?? capacityFor(filters);
    const convolver =
      others.find((voice) => voice?.convolver?.shape.capacity === capacity)?.convolver ??
      new SharedConvolver({
        inputs,
        outputs: [...filters.responses.keys()],
        capacity,
        blockSize,
        sets: SETS,
      });
    const [set] = convolver.sets.filter((free) => free !== others[0]?.set && free !== others[1]?.set);
    set.load(filters, spectra?.blockSize === blockSize ? spectra : undefined);
    return { convolver, set, processor: undefined, inputs, outputs, tail, ceiling, fade };
  }

  private fillGains(): void {
    const { current, incoming, smooth, volumeFrom, volumeTo } = this;
    const { ceiling, fade } = incoming ?? current;
    for (let i = 0; i < this.blockSize; i++) {
      const ramp = smooth[Math.min(smooth.length - 1, this.ramped + i)];
      const volume = volumeTo + (volumeFrom - volumeTo) * (1 - ramp);
      const mix = fade[incoming ? Math.max(0, Math.min(fade.length - 1, this.faded + i)) : 0];
      this.currentGains[i] = (1 - mix) * Math.min(volume, current.ceiling);
      this.incomingGains[i] = mix * Math.min(volume, ceiling);
    }
  }
}
