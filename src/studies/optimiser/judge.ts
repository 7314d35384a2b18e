// A candidate's loss and sweet spot: estimated quickly for the search, and found truly for its finalists.
import { compile, compileOn, type Resources } from '../../design/compile.ts';
import { ignoringEchoes, withoutSurroundings } from '../../design/surroundings.ts';
import { widthOf } from '../../design/placement.ts';
import type { Design, Way } from '../../design/schema.ts';
import { linearAxis, logAxis, mean, mergeAxes } from '../../numeric/axis.ts';
import { estimatePeaks } from '../../numeric/peak-search.ts';
import { clamp, fromDb, toDb } from '../../numeric/scalar.ts';
import { finish } from '../../numeric/task.ts';
import { wallsOf } from '../../rig/rig.ts';
import { EXACT, inverseOf, lossCeilingDb, lossGains } from '../../solve/inverse.ts';
import type { Solution } from '../../solve/solution.ts';
import { resolvingAxis, worstLoss, type WorstLoss } from '../../solve/worst-loss.ts';
import { meanSeparationsDb } from '../../judge/separation.ts';
import { clearance, movedScene, SWEET_DB, sweetWidth } from '../../judge/sweet-spot.ts';
import { loudnessLostBy } from '../../judge/loudness.ts';
import { cancellingDrive } from '../../solve/drive.ts';
import { unequalised } from '../unequalised.ts';
import { BUDGET_MARGIN } from './objectives.ts';

/** The search's axis is this much thinner than the one that resolves every ripple. */
const COARSENESS = 5;
/** An estimate this far from the truth, in dB, has misjudged a peak. */
const MISSED_DB = 0.04;

export interface Verdict {
  design: Design;
  /** With the design's own inverse. */
  lossDb: number;
  /** With the exact inverse: what full cancellation costs. */
  exactLossDb: number;
  /** The exact inverse's mean gain over the band. */
  typicalDb: number;
  /** From side to side, in metres; 0 where it was not asked for. */
  sweetSpotM: number;
  widthM: number;
  /** For a sound at one side, without the neutral equaliser; 0 where the sweet spot was not asked for. */
  loudnessLostDb: number;
}

/** At most what the solution's own inverse loses, given the exact inverse's loss. */
export const playedLossDb = (solution: Solution, exactLossDb: number): number =>
  Math.min(exactLossDb, lossCeilingDb(inverseOf(solution)));

/** By how many dB an estimate of the exact inverse's loss threatens the budget. */
export function overspendOf(solution: Solution, exactLossDb: number, budgetDb: number): number {
  if (exactLossDb + BUDGET_MARGIN <= budgetDb || lossCeilingDb(solution.problem.inverse) <= budgetDb)
    return 0;
  return Math.max(0, playedLossDb(solution, exactLossDb) + BUDGET_MARGIN - budgetDb);
}

export class Judge {
  private axis: Float64Array;
  private sweetAxis: Float64Array;
  private readonly loudnessAxis: Float64Array;
  /** Metres to each side at which the sweet spot is probed: where the best design so far has its edge. */
  private probe = 0.015;

  constructor(
    start: Design,
    private readonly resources: Resources,
  ) {
    this.axis = resolvingAxis(
      this.solutionOf({ ...start, crossovers: start.crossovers.map((c) => ({ ...c, type: 'LR4' })) }),
      start.band,
      COARSENESS,
    );
    this.sweetAxis = this.loudnessAxis = logAxis(...start.band, 96);
  }

  /** For estimates, echoes are left out: their ripple would only hide the valley that the spans can follow. */
  solutionOf(design: Design): Solution {
    return compile(withoutSurroundings(design), this.resources);
  }

  /** For finalists, who are heard among their early echoes. */
  placedSolutionOf(design: Design): Solution {
    return compile(ignoringEchoes(design), this.resources);
  }

  /** For a sound at one side, which pays for all the cancelling. */
  estimateLoudnessLost(solution: Solution): number {
    return loudnessLostBy(solution, solution.seat, cancellingDrive(solution, this.loudnessAxis)).side;
  }

  estimateLoss(solution: Solution): WorstLoss & { typicalDb: number } {
    const walls = wallsOf(solution.rig, solution.band);
    const axis = walls.length > 0 ? mergeAxes(this.axis, walls) : this.axis;
    const gains = lossGains(solution, axis, EXACT);
    const peaks = estimatePeaks(axis, gains);
    const { frequency, value } = peaks.reduce((a, b) => (b.value > a.value ? b : a));
    return { lossDb: toDb(value), frequency, typicalDb: toDb(mean(gains)) };
  }

  /** The loss in dB of one way playing alone at a span, as the worst between each two of `edges`. */
  lossAlone(design: Design, way: Way, edges: Float64Array): Float64Array {
    const alone = compileOn(
      { ...design, ways: [way], crossovers: [], bass: undefined, room: undefined },
      this.resources.listener.head,
    );
    const gains = lossGains(alone, this.axis, EXACT);
    for (const { index, value } of estimatePeaks(this.axis, gains)) gains[index] = value;
    const worst = new Float64Array(edges.length - 1);
    for (let i = 0, cell = 0; i < gains.length; i++) {
      while (cell < worst.length - 1 && this.axis[i] > edges[cell + 1]) cell++;
      worst[cell] = Math.max(worst[cell], gains[i]);
    }
    return worst.map(toDb);
  }

  /** Crosstalk grows in step with the shift, so the separation at one shift tells where it would be 15 dB. */
  estimateSweetSpot(solution: Solution): number {
    const { seat } = solution;
    const shift = Math.min(this.probe, clearance(solution.rig, seat));
    const sides = [shift, -shift].map((by) => movedScene(seat, 'lateral', by));
    const [left, right] = meanSeparationsDb(solution, sides, this.sweetAxis);
    return shift * fromDb(left - SWEET_DB) + shift * fromDb(right - SWEET_DB);
  }

  /** Makes the sweet spot's estimates finest around this width. */
  focusOn({ sweetSpotM, design }: Verdict, points: number): void {
    if (sweetSpotM > 0) this.probe = clamp(sweetSpotM / 2, 0.002, 0.2);
    this.sweetAxis = logAxis(...design.band, points);
  }

  /** With the loss refined round each peak, and the sweet spot searched to its edges. Where the estimate misjudged a narrow peak, its axis is made finer; but not for a loss past `contendingDb`, since each point slows every estimate. */
  verdictOn(design: Design, withSweetSpot: boolean, contendingDb = Infinity): Verdict {
    const solution = this.solutionOf(design);
    const exact = worstLoss(
      design.inverse.method === 'exact'
        ? solution
        : this.solutionOf({ ...design, inverse: { method: 'exact', response: 'natural' } }),
    );
    const estimate = this.estimateLoss(solution);
    const contends = Math.min(exact.lossDb, estimate.lossDb) < contendingDb;
    if (contends && Math.abs(exact.lossDb - estimate.lossDb) > MISSED_DB) {
      this.learn((exact.lossDb > estimate.lossDb ? exact : estimate).frequency);
    }
    const placed = withSweetSpot && this.placedSolutionOf(unequalised(design));
    return {
      design,
      lossDb: worstLoss(solution).lossDb,
      exactLossDb: exact.lossDb,
      typicalDb: estimate.typicalDb,
      sweetSpotM: placed ? finish(sweetWidth(placed, { scene: placed.seat, filters: 'ideal' })) : 0,
      loudnessLostDb: placed ? this.estimateLoudnessLost(solution) : 0,
      widthM: widthOf(design),
    };
  }

  private learn(frequency: number): void {
    const next = Math.max(
      1,
      this.axis.findIndex((f) => f >= frequency),
    );
    const gap = this.axis[next] - this.axis[next - 1];
    if (gap < 1.5e-4 * frequency) return;
    // Thirds of the gaps around it: even steps keep the parabolas sound.
    const cells = [next - 2, next - 1, next].filter((i) => i >= 0 && i + 1 < this.axis.length);
    const added = cells.map((i) => linearAxis(this.axis[i], this.axis[i + 1], 4).subarray(1, 3));
    this.axis = mergeAxes(this.axis, ...added);
  }
}
