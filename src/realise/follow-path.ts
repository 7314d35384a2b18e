// Following a head whose whole path is known, with the cross-fader that plays in the app.
import { samePose, type Pose } from '../acoustics/geometry.ts';
import { Crossfader, glideFrames } from '../dsp/crossfader.ts';
import { advanced, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { amplified } from '../dsp/levels.ts';
import type { Playable } from '../dsp/processor-spec.ts';
import type { Processor } from '../dsp/processor.ts';
import { applicable } from '../numeric/format.ts';
import { silentTaps } from './filter-cut.ts';
import type { Follower } from './follower.ts';

/** When something first happened, and for how long in all, in seconds. */
interface Spell {
  from: number;
  seconds: number;
}

const describe = ({ from, seconds }: Spell): string =>
  `For ${seconds.toFixed(2)} s, first at ${from.toFixed(2)} s,`;

/**
 * It solves as it goes, so unlike other processors it allocates, and is not for an audio callback.
 * It leaves out the filters' silent taps, and so runs `early` frames ahead of them, for a limiter to take up.
 */
export class PathFollower implements Processor {
  readonly inputs: number;
  readonly outputs: number;
  readonly tail: number;
  /** The one gain of all its filters. */
  readonly gain: number;
  readonly early: number;
  private readonly fader: Crossfader;
  private readonly glide: number;
  private readonly sampleRate: number;
  private frame = 0;
  private last: { pose: Pose; share: number; breach: string | undefined };
  private beyondEdge: Spell | undefined;
  private held: (Spell & { breach: string }) | undefined;

  constructor(
    private readonly follower: Follower,
    private readonly poseAt: (time: number) => Pose,
    readonly blockSize: number,
  ) {
    const { seat, safeGain, following } = follower;
    this.sampleRate = seat.sampleRate;
    const { filter } = following.seated.problem;
    this.gain = typeof filter.gain === 'number' ? filter.gain : safeGain;
    this.early = silentTaps(filter, seat.latency);
    this.glide = glideFrames(seat.sampleRate, blockSize);
    const pose = this.poseFor(0);
    const { filters, share, breach } = follower.filtersAt(pose);
    this.last = { pose, share, breach };
    const first = this.gliding(breach ? amplified(seat, 1 / seat.gain) : filters);
    this.fader = new Crossfader(first, blockSize, seat.sampleRate, this.gain);
    ({ inputs: this.inputs, outputs: this.outputs, tail: this.tail } = this.fader);
  }

  /** Where it has not followed so far, and why. */
  get warnings(): string[] {
    const { beyondEdge, held } = this;
    return applicable([
      beyondEdge &&
        `${describe(beyondEdge)} the head is past the edge of following, where the filters fade to plain stereo.`,
      held &&
        `${describe(held)} the last safe filters were held, since the new ones would not ${held.breach}. Use more taps.`,
    ]);
  }

  process(input: Float32Array[], output: Float32Array[]): void {
    if (this.frame % this.glide === 0) this.glideOn();
    this.fader.process(input, output);
    this.frame += this.blockSize;
  }

  private gliding(filters: FilterMatrix): Playable {
    return { spec: { kind: 'fir', filters: advanced(filters, this.early) }, ceiling: Infinity, glides: true };
  }

  /** Where the head is when the sound that leaves at this frame reaches it. */
  private poseFor(frame: number): Pose {
    const { referenceDistance, speedOfSound } = this.follower.following.seated.rig;
    return this.poseAt((frame + this.early) / this.sampleRate + referenceDistance / speedOfSound);
  }

  private glideOn(): void {
    const pose = this.poseFor(this.frame + this.glide);
    if (!samePose(pose, this.last.pose)) {
      const { filters, share, breach } = this.follower.filtersAt(pose);
      this.last = { pose, share, breach };
      if (!breach) this.fader.change(this.gliding(filters));
    }
    const { share, breach } = this.last;
    const [from, seconds] = [this.frame / this.sampleRate, this.glide / this.sampleRate];
    if (share < 1) (this.beyondEdge ??= { from, seconds: 0 }).seconds += seconds;
    if (breach) (this.held ??= { from, seconds: 0, breach }).seconds += seconds;
  }
}
