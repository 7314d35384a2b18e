// The ideal filters for a head that has left its seat. The equaliser, the emphasis and the limits stay the seat's.
import { length, subtract, type Pose } from '../acoustics/geometry.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { largest, mean } from '../numeric/axis.ts';
import { allToDb, fromDb, smoothStep } from '../numeric/scalar.ts';
import { inWorkspace, lasting, temporary } from '../numeric/simd/workspace.ts';
import { addScaled, addWeighted, keepSmaller } from '../numeric/spectrum.ts';
import type { GainRule, Svd } from '../numeric/svd/svd.ts';
import type { Task } from '../numeric/task.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import { multiply, TransferMatrix } from '../numeric/transfer-matrix.ts';
import { bypassDrive, Routing } from '../rig/routing.ts';
import { finishControl, prepare, withProgramme } from './drive.ts';
import { equalisedRule, gainCeiling, gainCeilings } from './gain-limits.ts';
import { AUTO_MARGIN_DB, EXACT, gainRule, lossCeilingDb } from './inverse.ts';
import { neutralise } from './neutral.ts';
import type { WeightedScene } from './problem.ts';
import { downMix } from './programme.ts';
import { averagingAxis } from './sampling.ts';
import { cancels, doneOnce, type Solution } from './solution.ts';
import { stack } from './stack.ts';
import { worstLossSearch } from './worst-loss.ts';

/** The loss is limited to this, or to a little over the seat's if that is more. */
const LIMIT_DB = 20;
const OVER_SEAT_DB = 3;
/** `auto` is chosen to save headroom, so it gets less. */
const AUTO_OVER_SEAT_DB = 9;
/** Cancellation fades out between these shortfalls, in dB more than the seat's. At 3 dB some 15 dB of separation is left. */
const EDGE_SHORTFALL_DB = [3, 6];
/** It also fades out between these shares of the way from the seat to the nearest loudspeaker. */
const EDGE_REACH = [0.5, 0.7];

/** What a pose decides for the filters at every frequency. */
export interface Place {
  pose: Pose;
  /** How much of the sound is cancelled: 1 inside the edge, and 0 where plain stereo plays. */
  share: number;
  /** The gain that keeps the mean level at the ears as it is in the seat. */
  level: number;
  /** The most that ‖Ĥ‖₂ may be, and the most that it is over the band. */
  limitDb: number;
  lossDb: number;
  /** The worst ‖H‖₂ over the band, equalisation included. */
  worstGain: number;
}

interface Survey extends Omit<Place, 'pose' | 'share'> {
  /** The geometric mean of r over the band. */
  reference: number;
  /** How far the weaker mode falls short of what the exact inverse gives, in dB over log frequency. */
  shortfallDb: number;
}

const inDb = (ratios: Float64Array): Float64Array => allToDb(ratios, temporary(ratios.length));
const fadeOut = (value: number, [from, to]: number[]): number => 1 - smoothStep((value - from) / (to - from));

export class Following {
  /** The most loss at any pose. */
  readonly limitDb: number;
  /** Metres from the seat beyond which only plain stereo plays. */
  readonly reach: number;
  private readonly nearest: number;
  private readonly routing: Routing;
  private readonly atSeat: Survey;

  /** `seated` has one seat. */
  constructor(
    readonly seated: Solution,
    readonly seatLossDb: number,
  ) {
    const { rig, problem, seat } = seated;
    const widest = Math.max(LIMIT_DB, seatLossDb + OVER_SEAT_DB);
    const own =
      problem.inverse.method === 'auto' ? seatLossDb + AUTO_OVER_SEAT_DB : lossCeilingDb(problem.inverse);
    this.limitDb = Math.min(widest, own);
    const distances = rig.loudspeakers.map(({ position }) => length(subtract(position, seat.pose.offset)));
    this.nearest =
      Math.min(...distances) - 1.02 * Math.max(...problem.scenes.map(({ scene }) => scene.head.radius));
    this.reach = EDGE_REACH[1] * this.nearest;
    this.routing = lasting(() => new Routing(rig, averagingAxis(seated)));
    this.atSeat = this.survey(seat.pose);
  }

  placeOf(pose: Pose): Place {
    const away = length(subtract(pose.offset, this.seated.seat.pose.offset));
    if (!(away < this.reach)) return { ...this.atSeat, pose, share: 0 };
    const survey = this.survey(pose, this.atSeat.reference);
    const shortfallDb = survey.shortfallDb - this.atSeat.shortfallDb;
    const share = fadeOut(away / this.nearest, EDGE_REACH) * fadeOut(shortfallDb, EDGE_SHORTFALL_DB);
    return { ...survey, pose, share };
  }

  /** X·H at a place, M × 2. */
  drive(place: Place, routing: Routing): TransferMatrix {
    return blend(
      place.share,
      () => this.cancelling(place, routing),
      () => bypassDrive(routing.rig, routing.frequencies),
    );
  }

  /** X·H·T, M × N. The virtual loudspeakers stay put in the room, and beyond the edge the programme is mixed down. */
  inputDrive(place: Place, routing: Routing): TransferMatrix {
    const { programme } = this.seated.problem;
    if (!programme) return this.drive(place, routing);
    const { rig, frequencies } = routing;
    return blend(
      place.share,
      () => withProgramme(this.seated, this.cancelling(place, routing), place.pose),
      () => multiply(bypassDrive(rig, frequencies), downMix(programme, frequencies)),
    );
  }

  private scenesAt(pose: Pose): WeightedScene[] {
    return this.seated.problem.scenes.map(({ scene, weight }) => ({ scene: scene.with({ pose }), weight }));
  }

  private ruleWithin(limitDb: number): GainRule {
    const { inverse } = this.seated.problem;
    if (inverse.method !== 'tikhonov') return gainRule({ method: 'limit', maxLossDb: limitDb });
    return (values) => {
      const gains = gainRule(inverse)(values);
      keepSmaller(gains, temporary(gains.length).fill(fromDb(limitDb)));
      return gains;
    };
  }

  /** The equaliser takes r as it is once `level` has made up for the distance. */
  private equalised({ frequencies, scale }: Svd, level: number, limitDb: number): GainRule {
    const levelled = temporary(scale.length);
    addWeighted(levelled, scale, level);
    return equalisedRule(this.seated, { frequencies, scale: levelled }, this.ruleWithin(limitDb));
  }

  /** One pass over the band, in place of the searches that a solution of its own would make. */
  private survey(pose: Pose, seatReference?: number): Survey {
    return inWorkspace(() => {
      const svd = stack(this.scenesAt(pose), this.routing);
      const exactDb = inDb(svd.norm(gainRule(EXACT)));
      const limitDb =
        this.seated.problem.inverse.method === 'auto'
          ? Math.min(this.limitDb, largest(overThirdOctaves(svd.frequencies, exactDb)) + AUTO_MARGIN_DB)
          : this.limitDb;
      const lossDb = inDb(svd.norm(this.ruleWithin(limitDb)));
      const reference = fromDb(mean(inDb(svd.scale)));
      const level = (seatReference ?? reference) / reference;
      const worstGain = largest(svd.norm(this.equalised(svd, level, limitDb)));
      const shortfallDb = mean(exactDb) - mean(lossDb);
      return { reference, level, limitDb, lossDb: largest(lossDb), worstGain, shortfallDb };
    });
  }

  /** Outside the band the filters stop at the band's worst gain. That moves with the head; a budget for the bass does not. */
  private ceilings({ worstGain }: Place, frequencies: Float64Array): Float64Array | undefined {
    const { seated, atSeat } = this;
    const ceilings = gainCeilings(seated, frequencies);
    if (!ceilings) return undefined;
    // The seat's own ceiling may come from a notch too narrow for the survey, and must not be raised as well.
    const rise = Math.min(worstGain / atSeat.worstGain, Math.max(1, worstGain / gainCeiling(seated).value));
    const from = seated.problem.bassBudgetDb === undefined ? 0 : seated.band[0];
    for (let i = 0; i < ceilings.length; i++) if (frequencies[i] >= from) ceilings[i] *= rise;
    return ceilings;
  }

  private cancelling(place: Place, routing: Routing): TransferMatrix {
    if (!cancels(this.seated)) return bypassDrive(routing.rig, routing.frequencies);
    const { pose, level, limitDb } = place;
    const svd = stack(this.scenesAt(pose), routing);
    const inverse = svd.solve(this.equalised(svd, level, limitDb), this.ceilings(place, svd.frequencies));
    return routing.route(
      sumOf([[level, neutralise(this.seated, svd, finishControl(this.seated, svd, inverse))]]),
    );
  }
}

function sumOf(terms: [gain: number, matrix: TransferMatrix][]): TransferMatrix {
  const { frequencies, rows, columns } = terms[0][1];
  const sum = new TransferMatrix(frequencies, rows, columns);
  for (const [gain, { entries }] of terms)
    entries.forEach((entry, i) => addScaled(sum.entries[i], entry, gain));
  return sum;
}

function blend(share: number, cancelled: () => TransferMatrix, plain: () => TransferMatrix): TransferMatrix {
  if (share === 1) return cancelled();
  return share === 0
    ? plain()
    : sumOf([
        [share, cancelled()],
        [1 - share, plain()],
      ]);
}

/** One head is followed, so of several seats only the first is kept, with every head that was solved for. */
function atFirstSeat(solution: Solution): Solution {
  const { scenes, seats } = solution.problem;
  if (seats.length === 1) return solution;
  const byHead = new Map<Head, WeightedScene>();
  for (const { scene, weight } of scenes) {
    const known = byHead.get(scene.head)?.weight ?? 0;
    byHead.set(scene.head, { scene: scene.with({ pose: seats[0].pose }), weight: known + weight });
  }
  return solution.with({ scenes: [...byHead.values()], seats: [seats[0]] });
}

/** For a solution whose scenes are simulated and hold no room. */
export const followingOf = doneOnce(function* (solution): Task<Following> {
  const seated = atFirstSeat(solution);
  yield* prepare(seated);
  yield* gainCeiling(seated).task();
  return new Following(seated, (yield* worstLossSearch(seated).task()).lossDb);
});
