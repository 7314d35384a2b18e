// Yuyama's hybrid, as H·x + t − G⁺·G·t. Only t is made frame by frame: the rest is ordinary convolution,
// so the ears get what H·x gives them whatever the estimator does.
import { Convolver } from '../convolver.ts';
import { tapsOf, type FilterMatrix } from '../filter-matrix.ts';
import { silence, type Processor } from '../processor.ts';
import { Delay } from './delay.ts';
import { FRAME, Steering, STEERING_LATENCY, type SteeringSpec } from './steering.ts';

/** What takes out of t all that the ears would hear of it. */
export interface Cancellation {
  /** G, 2 × M. */
  plant: FilterMatrix;
  /** −G⁺, M × 2. */
  canceller: FilterMatrix;
  /** Samples through the two. */
  delay: number;
}

export interface HybridSpec {
  kind: 'hybrid';
  /** H, M × 2. */
  filters: FilterMatrix;
  steering: SteeringSpec;
  cancellation: Cancellation;
  /** The sample of `filters` at which t is to leave the loudspeakers. */
  alignment: number;
  /** Filters that make the binaural signal from the input, and that take the loudspeakers on to simulated ears. */
  before?: FilterMatrix;
  after?: FilterMatrix;
}

/** The samples by which x waits on its way to H, or to the steering, so that the two paths meet. */
function waits({ cancellation, alignment }: HybridSpec): { fixed: number; steered: number } {
  const lag = STEERING_LATENCY + cancellation.delay - alignment;
  return { fixed: Math.max(0, lag), steered: Math.max(0, -lag) };
}

const ringing = (filters?: FilterMatrix): number => (filters ? tapsOf(filters) - 1 : 0);

export function hybridTail(spec: HybridSpec): number {
  const { plant, canceller, delay } = spec.cancellation;
  const { fixed, steered } = waits(spec);
  // The last sample is smeared over the rest of its last frame.
  const panned = steered + STEERING_LATENCY + FRAME + Math.max(delay, ringing(plant) + ringing(canceller));
  return ringing(spec.before) + Math.max(fixed + ringing(spec.filters), panned) + ringing(spec.after);
}

export class HybridProcessor implements Processor {
  readonly inputs: number;
  readonly outputs: number;
  readonly tail: number;
  private readonly steering: Steering;
  private readonly before: Convolver | undefined;
  private readonly after: Convolver | undefined;
  private readonly plant: Convolver;
  /** [H, −G⁺], fed with [x, G·t]. */
  private readonly inverse: Convolver;
  private readonly fixedWait: Delay;
  private readonly steeredWait: Delay;
  private readonly pannedWait: Delay;
  private readonly binaural: Float32Array[];
  private readonly toSteer: Float32Array[];
  private readonly panned: Float32Array[];
  private readonly pannedAtEars: Float32Array[];
  private readonly toInvert: Float32Array[];
  private readonly feeds: Float32Array[];

  constructor(
    spec: HybridSpec,
    readonly blockSize: number,
  ) {
    const { filters, cancellation, before, after } = spec;
    const loudspeakers = filters.responses.length;
    // Outputs past the steered ones, such as a subwoofer, get H·x alone.
    const panned = spec.steering.azimuths.length;
    const { fixed, steered } = waits(spec);
    const responses = filters.responses.map((row, m) => [
      ...row,
      ...(cancellation.canceller.responses[m] ?? silence(2, 1)),
    ]);
    this.inverse = new Convolver({ sampleRate: filters.sampleRate, responses }, blockSize);
    this.plant = new Convolver(cancellation.plant, blockSize);
    this.before = before && new Convolver(before, blockSize);
    this.after = after && new Convolver(after, blockSize);
    this.inputs = this.before?.inputs ?? 2;
    this.outputs = this.after?.outputs ?? loudspeakers;
    this.tail = hybridTail(spec);
    this.steering = new Steering(spec.steering);
    this.fixedWait = new Delay(2, fixed);
    this.steeredWait = new Delay(2, steered);
    this.pannedWait = new Delay(panned, cancellation.delay);
    this.binaural = silence(2, blockSize);
    this.toSteer = silence(2, blockSize);
    this.panned = silence(panned, blockSize);
    this.toInvert = silence(4, blockSize);
    this.pannedAtEars = this.toInvert.slice(2);
    this.feeds = silence(loudspeakers, blockSize);
  }

  /** The input's power in each sector of the circle, as last estimated. */
  get directions(): Float32Array {
    return this.steering.directions;
  }

  process(input: Float32Array[], output: Float32Array[]): void {
    const binaural = this.before ? this.binaural : input;
    const feeds = this.after ? this.feeds : output;
    this.before?.process(input, binaural);
    this.steeredWait.process(binaural, this.toSteer);
    this.steering.process(this.toSteer, this.panned);
    this.plant.process(this.panned, this.pannedAtEars);
    this.fixedWait.process(binaural, this.toInvert);
    this.inverse.process(this.toInvert, feeds);
    this.pannedWait.addTo(this.panned, feeds);
    this.after?.process(feeds, output);
  }
}
