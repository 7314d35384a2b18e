// FIR filters for one pose after another, all at one gain and one latency.
import type { Pose } from '../acoustics/geometry.ts';
import { periodsOf } from '../dsp/synthesis.ts';
import { intoRows } from '../dsp/filter-matrix.ts';
import { loadOn, type Load } from '../dsp/levels.ts';
import { fftAxis, largest } from '../numeric/axis.ts';
import { fromDb, nextPowerOfTwo } from '../numeric/scalar.ts';
import { inWorkspace } from '../numeric/simd/workspace.ts';
import { multiplyBy, weigh, type Spectrum } from '../numeric/spectrum.ts';
import { finish, type Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { Routing } from '../rig/routing.ts';
import { followingOf, type Following } from '../solve/following.ts';
import { gridSize } from '../solve/sampling.ts';
import { doneOnce, type Solution } from '../solve/solution.ts';
import { withBassNotched } from './bass-notch.ts';
import { cutFilters, type CutFilters, type FilterBank } from './filter-cut.ts';
import { inputCut, inputFilters } from './filters.ts';
import { breachCheck } from './protection-check.ts';

/** Off centre, one output may carry both inputs' worst at once. */
const SPARE_DB = 3;
/** A pose is solved on a grid of this many times the taps. The limit keeps the ideal filters short. */
const OVERSAMPLING = 4;
/** Seconds. All poses share one lead, and filters for a head off centre ring earlier than the seat's. */
const LEAST_LEAD = 0.008;

export interface PoseFilters {
  /** [M][N][taps], with no gain. */
  filters: CutFilters;
  /** 1 inside the edge, and 0 where plain stereo plays. */
  share: number;
  /** Set if the filters must not be played: what they fail to do. */
  breach: string | undefined;
}

/** Turns all outputs down alike wherever one would pass `most` under the load, which leaves the cancellation as it is. */
function holdWithin(filters: TransferMatrix, most: number, load: Load): void {
  const gains = loadOn(filters, load);
  if (largest(gains) <= most) return;
  for (let i = 0; i < gains.length; i++) gains[i] = most / Math.max(most, gains[i]);
  for (const entry of filters.entries) weigh(entry, gains);
}

export class Follower {
  /** The one gain for all poses: the seat's, less the headroom that the limit needs. */
  readonly safeGain: number;
  private readonly routing: Routing;
  private readonly load: Load;
  private readonly shaping: Spectrum | undefined;
  private readonly check: ReturnType<typeof breachCheck>;

  /** `seat` is the filters of `following.seated`, and all poses share their `shaping`, so that they can be blended. */
  constructor(
    readonly following: Following,
    readonly seat: FilterBank,
    shaping: Spectrum | undefined,
  ) {
    const { seated, limitDb, seatLossDb } = following;
    const { taps, sampleRate, gain } = seated.problem.filter;
    this.load = gain === 'sine' ? 'sine' : 'programme';
    const seatGain = gain === 'sine' ? seat.sineGain : seat.programmeGain;
    this.safeGain = seatGain * fromDb(-Math.max(0, limitDb - seatLossDb) - SPARE_DB);
    const size = Math.min(gridSize(seated), nextPowerOfTwo(OVERSAMPLING * Math.max(1024, taps)));
    this.routing = new Routing(seated.rig, fftAxis(size, sampleRate));
    const stride = gridSize(seated) / size;
    const thinned = (part: Float64Array): Float64Array => part.filter((_, k) => k % stride === 0);
    this.shaping = shaping && { re: thinned(shaping.re), im: thinned(shaping.im) };
    this.check = breachCheck([seated, seat]);
  }

  filtersAt(pose: Pose): PoseFilters {
    const { following, routing, shaping } = this;
    const { seated } = following;
    const place = following.placeOf(pose);
    const cut = inWorkspace(() => {
      const bins = following.inputDrive(place, routing);
      if (shaping) for (const entry of bins.entries) multiplyBy(entry, shaping);
      holdWithin(bins, 1 / this.safeGain, this.load);
      return cutFilters(
        seated.problem.filter,
        intoRows(finish(periodsOf(bins)), bins.columns),
        this.seat.latency,
      );
    });
    const filters = withBassNotched(seated, cut);
    return { filters, share: place.share, breach: this.check([seated, filters]) };
  }
}

function* withLeadToMove(seated: Solution): Task<Solution> {
  const { filter } = seated.problem;
  const latency = Math.min(LEAST_LEAD, filter.taps / 2 / filter.sampleRate);
  if (filter.latency !== undefined || (yield* inputFilters(seated)).latency >= latency * filter.sampleRate)
    return seated;
  return seated.with({ filter: { ...filter, latency } });
}

export const followerOf = doneOnce(function* (solution): Task<Follower> {
  const seated = yield* withLeadToMove((yield* followingOf(solution)).seated);
  const cut = yield* inputCut(seated);
  return new Follower(yield* followingOf(cut.solution), yield* inputFilters(seated), cut.shaping);
});
