// FIR filters for one pose after another, all at one gain and one latency.
import type { Pose } from '../acoustics/geometry.ts';
import { periodsOf } from '../dsp/synthesis.ts';
import { intoRows } from '../dsp/filter-matrix.ts';
import { fftAxis, largest } from '../numeric/axis.ts';
import { fromDb, nextPowerOfTwo } from '../numeric/scalar.ts';
import { inWorkspace, lasting, temporary } from '../numeric/simd/workspace.ts';
import { addModuli, keepLarger, weigh } from '../numeric/spectrum.ts';
import { finish, type Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { Routing } from '../rig/routing.ts';
import { followingOf, type Following } from '../solve/following.ts';
import { gridSize } from '../solve/sampling.ts';
import { keptTask, type Solution } from '../solve/solution.ts';
import { withBassNotched } from './bass-notch.ts';
import { cutFilters, type FilterBank } from './filter-cut.ts';
import { inputFilters } from './filters.ts';
import { breachCheck } from './protection-check.ts';

/** Off centre, one output may carry both inputs' worst at once. */
const SPARE_DB = 3;
/** A pose is solved on a grid of this many times the taps. The limit keeps the ideal filters short. */
const OVERSAMPLING = 4;

export interface PoseFilters {
  /** [M][N][taps], with no gain. */
  filters: FilterBank;
  /** 1 inside the edge, and 0 where plain stereo plays. */
  share: number;
  /** Set if the filters must not be played: what they fail to do. */
  breach: string | undefined;
}

/** Turns all outputs down alike wherever Σₙ|F[m,n]| would pass `most`, which leaves the cancellation as it is. */
function holdWithin(filters: TransferMatrix, most: number): void {
  const peaks = temporary(filters.frequencies.length).fill(most);
  for (const row of intoRows(filters.entries, filters.columns)) {
    const sum = temporary(peaks.length);
    for (const entry of row) addModuli(sum, entry);
    keepLarger(peaks, sum);
  }
  if (largest(peaks) === most) return;
  for (let i = 0; i < peaks.length; i++) peaks[i] = most / peaks[i];
  for (const entry of filters.entries) weigh(entry, peaks);
}

export class Follower {
  /** The one gain at which no pose clips: the seat's, less the headroom that the limit needs. */
  readonly safeGain: number;
  private readonly routing: Routing;
  private readonly check: ReturnType<typeof breachCheck>;

  /** `seat` is the filters of `following.seated`. */
  constructor(
    readonly following: Following,
    readonly seat: FilterBank,
  ) {
    const { seated, limitDb, seatLossDb } = following;
    const { taps, sampleRate } = seated.problem.filter;
    this.safeGain = (seat.safeGain ?? seat.gain) * fromDb(-Math.max(0, limitDb - seatLossDb) - SPARE_DB);
    const size = Math.min(gridSize(seated), nextPowerOfTwo(OVERSAMPLING * Math.max(1024, taps)));
    this.routing = lasting(() => new Routing(seated.rig, fftAxis(size, sampleRate)));
    this.check = breachCheck([seated, seat]);
  }

  filtersAt(pose: Pose): PoseFilters {
    const { following, routing } = this;
    const { seated } = following;
    const place = following.placeOf(pose);
    const cut = inWorkspace(() => {
      const bins = following.inputDrive(place, routing);
      holdWithin(bins, 1 / this.safeGain);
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

const keptFollower = keptTask(function* (solution): Task<Follower> {
  const following = yield* followingOf(solution);
  return new Follower(following, yield* inputFilters(following.seated));
});

export const followerOf = (solution: Solution): Task<Follower> => keptFollower(solution).task();
