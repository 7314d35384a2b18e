// What the objectives for a panel make of a candidate, with sway. Higher is better, in dB of separation or its worth.
import { HEARING_AXIS } from '../../acoustics/auditory-bands.ts';
import type { Panel } from '../../acoustics/heads/panel.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { ONE_SEAT } from '../../design/compile.ts';
import type { Design } from '../../design/schema.ts';
import { directionError, programmeError } from '../../judge/localisation/channels.ts';
import { swayingSeparations } from '../../judge/people/hearing.ts';
import { middleMean, spreadOf } from '../../judge/people/percentiles.ts';
import { SwayEstimator } from '../../judge/people/sway-estimator.ts';
import { swayPoses } from '../../judge/people/sway.ts';
import { mean } from '../../numeric/axis.ts';
import { finish } from '../../numeric/task.ts';
import { constantMatrix } from '../../numeric/transfer-matrix.ts';
import { inputDrive } from '../../solve/drive.ts';
import type { Solution } from '../../solve/solution.ts';
import { unequalised } from '../unequalised.ts';
import type { Judge } from './judge.ts';
import type { PanelObjective } from './objectives.ts';

export interface Scores {
  /** Quickly, from the direct sound and a few draws. */
  estimate(solution: Solution): number;
  /** On the whole panel, among the early echoes. `steady` follows `typical` with less of a sample's chance in it. */
  finalist(design: Design, judge: Judge): { typical: number; steady: number };
}

/** Several seats count by their weights. */
function overSeats({ seats = [...ONE_SEAT] }: Design, values: number[]): number {
  const total = seats.reduce((sum, { weight }) => sum + weight, 0);
  return seats.reduce((sum, { weight }, s) => sum + (weight / total) * values[s], 0);
}

function separationScores(start: Design, panel: Panel): Scores {
  const estimator = new SwayEstimator(panel, start.seats ?? ONE_SEAT, start.band);
  return {
    estimate: (solution) => overSeats(start, estimator.estimate(solution)),
    finalist(design, judge) {
      const solution = judge.placedSolutionOf(unequalised(design));
      const seats = solution.problem.seats.map((scene) =>
        finish(swayingSeparations(solution, { scene, panel, filters: 'ideal' })),
      );
      const medians = seats.map((draws) => spreadOf(draws).p50);
      return { typical: overSeats(start, medians), steady: overSeats(start, seats.map(middleMean)) };
    },
  };
}

/** Between designs, a degree of direction error goes with about this many dB of separation. */
const DB_PER_DEGREE = 1;
const DIRECTION_DRAWS = 6;

function directionScores(start: Design, { people }: Panel): Scores {
  const draws = (start.seats ?? ONE_SEAT).map((seat) =>
    swayPoses(seat, DIRECTION_DRAWS, 1).map(
      ([pose], i) => new SimulatedScene(people[Math.floor((i * people.length) / DIRECTION_DRAWS)].head, pose),
    ),
  );
  const scoreOf = (errors: number[][]): number => -DB_PER_DEGREE * overSeats(start, errors.map(mean));
  return {
    estimate(solution) {
      const filters = constantMatrix(() => inputDrive(solution, HEARING_AXIS));
      return scoreOf(draws.map((scenes) => scenes.map((scene) => directionError(solution, scene, filters))));
    },
    finalist(design, judge) {
      const solution = judge.placedSolutionOf(design);
      const score = scoreOf(
        solution.problem.seats.map((seat) =>
          swayPoses(seat.pose, people.length, 1).map(([pose], i) =>
            finish(programmeError(solution, seat.with({ head: people[i].head, pose }), 'ideal')),
          ),
        ),
      );
      return { typical: score, steady: score };
    },
  };
}

export const SCORES: Record<PanelObjective, (start: Design, panel: Panel) => Scores> = {
  people: separationScores,
  direction: directionScores,
};
