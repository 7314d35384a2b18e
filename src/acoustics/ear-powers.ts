// |R|² for the many scenes of a panel, a map or a search. The work is done in the workspace, and only plain arrays leave it.
import { concatenate } from '../numeric/axis.ts';
import { inWorkspace, temporary } from '../numeric/simd/workspace.ts';
import { addPower } from '../numeric/spectrum.ts';
import { multiply, TransferMatrix } from '../numeric/transfer-matrix.ts';
import { atEars, plantMatrix, type Scene, type Source, type Sources } from './plant.ts';

/** The squared modulus of each entry, row by row. */
export function powersOf({ entries, frequencies }: TransferMatrix): Float64Array[] {
  return entries.map((entry) => {
    const power = temporary(frequencies.length);
    addPower(power, entry, 1);
    return power.slice();
  });
}

/** |G·F|², 2 × N row by row, for M × N filters F. */
export const earPowers = (sources: Sources, scene: Scene, filters: TransferMatrix): Float64Array[] =>
  inWorkspace(() => powersOf(atEars(sources, scene, filters)));

/**
 * Many scenes end to end on one long axis, for loudspeakers that come back to the same places often. What the scenes
 * hear of each place is kept, so a new set of filters costs one matrix product.
 */
export class SceneStack {
  private readonly longAxis: Float64Array;
  /** A column of G on the long axis, by loudspeaker and place: the real and imaginary parts of each ear in turn. */
  private readonly columns = new Map<string, Float32Array[]>();

  constructor(
    private readonly scenes: readonly Scene[],
    private readonly axis: Float64Array,
  ) {
    this.longAxis = concatenate(scenes.map(() => axis));
  }

  private column(m: number, source: Source, speedOfSound: number): Float32Array[] {
    const key = `${m} ${source.position.join()}`;
    const known = this.columns.get(key);
    if (known) return known;
    const parts = [0, 1, 2, 3].map(() => new Float32Array(this.longAxis.length));
    // The travel that is left out must be the same for all columns, whichever rig first asked for them.
    const sources = { loudspeakers: [source], speedOfSound, referenceDistance: 0 };
    this.scenes.forEach((scene, s) =>
      inWorkspace(() =>
        plantMatrix(sources, scene, this.axis).entries.forEach(({ re, im }, ear) => {
          parts[2 * ear].set(re, s * this.axis.length);
          parts[2 * ear + 1].set(im, s * this.axis.length);
        }),
      ),
    );
    this.columns.set(key, parts);
    return parts;
  }

  /** `earPowers` of each scene. */
  powers({ loudspeakers, speedOfSound }: Sources, filters: TransferMatrix): Float64Array[][] {
    const { longAxis, axis } = this;
    const powers = inWorkspace(() => {
      const plant = new TransferMatrix(longAxis, 2, loudspeakers.length);
      loudspeakers.forEach((source, m) => {
        const parts = this.column(m, source, speedOfSound);
        for (const ear of [0, 1]) {
          plant.at(ear, m).re.set(parts[2 * ear]);
          plant.at(ear, m).im.set(parts[2 * ear + 1]);
        }
      });
      const repeated = new TransferMatrix(longAxis, filters.rows, filters.columns);
      for (let start = 0; start < longAxis.length; start += axis.length) repeated.paste(filters, start);
      return powersOf(multiply(plant, repeated));
    });
    return this.scenes.map((_, s) =>
      powers.map((power) => power.subarray(s * axis.length, (s + 1) * axis.length)),
    );
  }
}
