// G, from the loudspeakers to two ears, and the scenes that give one.
import { addProducts, copySpectrum, temporarySpectrum } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { checkShape, TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Driver } from './drivers/driver.ts';
import type { Pose, Vec3 } from './geometry.ts';
import type { Ears, Head } from './heads/head.ts';
import type { Surroundings } from './room/surroundings.ts';

/** A loudspeaker as the air knows it. */
export interface Source {
  /** For people: "Mid left". */
  readonly name: string;
  readonly position: Vec3;
  /** The direction that it faces. */
  readonly axis: Vec3;
  /** Absent for an ideal point source. */
  readonly emitter?: Driver;
  /** Where it stands at each frequency in Hz, if that varies. */
  readonly track?: (frequency: number) => Vec3;
}

export interface Sources {
  readonly loudspeakers: readonly Source[];
  /** The farthest one's distance from the origin, in metres. G is given without this much travel. */
  readonly referenceDistance: number;
  /** In m/s. */
  readonly speedOfSound: number;
}

/** G, 2 × M, simulated or measured. */
export interface Plant {
  /** Seconds for which its responses last after the latest direct sound. */
  readonly duration: number;
  /** The seconds of that which are echoes. They make it ripple over frequency, and slow to build. */
  readonly echoTime: number;
  /** Writes column m. */
  write(m: number, frequencies: Float64Array, ears: Ears): void;
  /** Whether column m is exactly the one before it with the ears swapped. */
  mirrorsPrevious(m: number): boolean;
  /** The slow part of building it, which the first `write` would otherwise do without a break. */
  prepare(): Task<unknown>;
}

export interface Listening {
  readonly head: Head;
  readonly pose: Pose;
  /** The room and the surfaces that are simulated, if any. */
  readonly surroundings: Surroundings | undefined;
}

/** Who listens, and where. */
export interface Scene extends Listening {
  /** False for a measurement, which holds its drivers, room and head as they were, and says nothing of other places. */
  readonly simulated: boolean;
  /** Throws an InputError for a change that the scene cannot take. */
  with(change: Partial<Listening>): Scene;
  plantOf(sources: Sources): Plant;
}

/** Gives the columns of G, when asked for in order. Each is good until the next, so that G is never held whole. */
export function columnsOf(sources: Sources, scene: Scene, frequencies: Float64Array): (m: number) => Ears {
  const plant = scene.plantOf(sources);
  let ears: Ears = [temporarySpectrum(frequencies.length), temporarySpectrum(frequencies.length)];
  return (m) => {
    if (plant.mirrorsPrevious(m)) ears = [ears[1], ears[0]];
    else plant.write(m, frequencies, ears);
    return ears;
  };
}

/** G, 2 × M. */
export function plantMatrix(sources: Sources, scene: Scene, frequencies: Float64Array): TransferMatrix {
  const column = columnsOf(sources, scene, frequencies);
  const matrix = new TransferMatrix(frequencies, 2, sources.loudspeakers.length);
  for (let m = 0; m < matrix.columns; m++)
    column(m).forEach((heard, ear) => copySpectrum(matrix.at(ear, m), heard));
  return matrix;
}

/** R = G·F, 2 × N, for any M × N filters F, ideal or written. */
export function atEars(sources: Sources, scene: Scene, filters: TransferMatrix): TransferMatrix {
  checkShape(filters, sources.loudspeakers.length);
  const column = columnsOf(sources, scene, filters.frequencies);
  const product = new TransferMatrix(filters.frequencies, 2, filters.columns);
  for (let m = 0; m < filters.rows; m++) {
    const ears = column(m);
    for (let input = 0; input < filters.columns; input++)
      addProducts(product.at(0, input), product.at(1, input), ears[0], ears[1], filters.at(m, input));
  }
  return product;
}
