// Separation with sway, quickly enough for a search. All draws of a person and a pose lie end to end on one long axis,
// and what they hear of a loudspeaker in one place is kept, so a candidate costs one matrix product.
import type { Pose } from '../../acoustics/geometry.ts';
import type { Panel } from '../../acoustics/heads/panel.ts';
import { plantMatrix, type Scene, type Source } from '../../acoustics/plant.ts';
import { SimulatedScene } from '../../acoustics/simulated-scene.ts';
import { concatenate, logAxis, type Band } from '../../numeric/axis.ts';
import { inWorkspace } from '../../numeric/simd/workspace.ts';
import { multiply, TransferMatrix } from '../../numeric/transfer-matrix.ts';
import { cancellingDrive } from '../../solve/drive.ts';
import type { Solution } from '../../solve/solution.ts';
import { cappedMean, separationOf } from '../separation.ts';
import { middleMean } from './percentiles.ts';
import { swayPoses } from './sway.ts';

const DRAWS = 48;
const POINTS = 80;

/** For candidates whose loudspeakers differ only in place, and come back to the same places often. */
export class SwayEstimator {
  private readonly axis: Float64Array;
  private readonly longAxis: Float64Array;
  /** Seat by seat. */
  private readonly draws: Scene[];
  private readonly drawsPerSeat: number;
  /** A column of G on the long axis, by loudspeaker and place: the real and imaginary parts of each ear in turn. */
  private readonly columns = new Map<string, Float32Array[]>();

  constructor({ people }: Panel, seats: readonly Pose[], band: Band) {
    const count = (this.drawsPerSeat = Math.ceil(DRAWS / seats.length));
    this.draws = seats.flatMap((seat) =>
      swayPoses(seat, count, 1).map(
        ([pose], i) => new SimulatedScene(people[Math.floor((i * people.length) / count)].head, pose),
      ),
    );
    this.axis = logAxis(...band, POINTS);
    this.longAxis = concatenate(this.draws.map(() => this.axis));
  }

  private column(m: number, source: Source, speedOfSound: number): Float32Array[] {
    const key = `${m} ${source.position.join()}`;
    const known = this.columns.get(key);
    if (known) return known;
    const parts = [0, 1, 2, 3].map(() => new Float32Array(this.longAxis.length));
    // The travel that is left out must be the same for all columns, whichever rig first asked for them.
    const sources = { loudspeakers: [source], speedOfSound, referenceDistance: 0 };
    this.draws.forEach((scene, draw) =>
      inWorkspace(() =>
        plantMatrix(sources, scene, this.axis).entries.forEach(({ re, im }, ear) => {
          parts[2 * ear].set(re, draw * POINTS);
          parts[2 * ear + 1].set(im, draw * POINTS);
        }),
      ),
    );
    this.columns.set(key, parts);
    return parts;
  }

  /** In dB, for each seat. */
  estimate(solution: Solution): number[] {
    const { longAxis, drawsPerSeat } = this;
    const { loudspeakers, speedOfSound } = solution.rig;
    const separationDb = inWorkspace(() => {
      const plant = new TransferMatrix(longAxis, 2, loudspeakers.length);
      loudspeakers.forEach((source, m) => {
        const parts = this.column(m, source, speedOfSound);
        for (const ear of [0, 1]) {
          plant.at(ear, m).re.set(parts[2 * ear]);
          plant.at(ear, m).im.set(parts[2 * ear + 1]);
        }
      });
      const [filters, repeated] = [
        cancellingDrive(solution, this.axis),
        new TransferMatrix(longAxis, loudspeakers.length, 2),
      ];
      for (let start = 0; start < longAxis.length; start += POINTS) repeated.paste(filters, start);
      return separationOf(multiply(plant, repeated));
    });
    const means = this.draws.map((_, i) => cappedMean(separationDb.subarray(i * POINTS, (i + 1) * POINTS)));
    return solution.problem.seats.map((_, s) =>
      middleMean(means.slice(s * drawsPerSeat, (s + 1) * drawsPerSeat)),
    );
  }
}
