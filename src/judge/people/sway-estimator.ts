// Separation with sway, quickly enough for a search: fewer draws and frequencies than the figure has, and ideal filters.
import { SceneStack } from '../../acoustics/ear-powers.ts';
import type { Pose } from '../../acoustics/geometry.ts';
import type { Panel } from '../../acoustics/heads/panel.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { logAxis, type Band } from '../../numeric/axis.ts';
import { constantMatrix } from '../../numeric/transfer-matrix.ts';
import { cancellingDrive } from '../../solve/drive.ts';
import type { Solution } from '../../solve/solution.ts';
import { cappedMean, separationFrom } from '../separation.ts';
import { middleMean } from './percentiles.ts';
import { swayPoses } from './sway.ts';

const DRAWS = 48;
const POINTS = 80;

/** For candidates whose loudspeakers differ only in place, and come back to the same places often. */
export class SwayEstimator {
  private readonly axis: Float64Array;
  /** Seat by seat. */
  private readonly draws: SceneStack;
  private readonly drawsPerSeat: number;

  constructor({ people }: Panel, seats: readonly Pose[], band: Band) {
    const count = (this.drawsPerSeat = Math.ceil(DRAWS / seats.length));
    const scenes = seats.flatMap((seat) =>
      swayPoses(seat, count, 1).map(
        ([pose], i) => new SimulatedScene(people[Math.floor((i * people.length) / count)].head, pose),
      ),
    );
    this.axis = logAxis(...band, POINTS);
    this.draws = new SceneStack(scenes, this.axis);
  }

  /** In dB, for each seat. */
  estimate(solution: Solution): number[] {
    const { drawsPerSeat } = this;
    const filters = constantMatrix(() => cancellingDrive(solution, this.axis));
    const means = this.draws
      .powers(solution.rig, filters)
      .map((powers) => cappedMean(separationFrom(powers)));
    return solution.problem.seats.map((_, s) =>
      middleMean(means.slice(s * drawsPerSeat, (s + 1) * drawsPerSeat)),
    );
  }
}
