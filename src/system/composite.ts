// C = G·X: the plant at the seat as the inverse filters see it, through the crossovers.
import type { Shoebox } from '../acoustics/room/shoebox.ts';
import { addModuli, addProduct, keepLarger, temporarySpectrum, type Spectrum } from '../numeric/spectrum.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { vectorised } from '../numeric/vectorised.ts';
import { temporaries, temporary } from '../numeric/workspace.ts';
import { crossoverResponse } from './crossover.ts';
import { mirrorsPrevious, writeColumn } from './plant.ts';
import { invertedRoom, roomOf } from './room.ts';
import { isDirect, type Scene, type System } from './system.ts';

export interface Composite {
  /** 2 × K. */
  matrix: TransferMatrix;
  /** r(f): what the better-placed control channel gives alone, without cancellation. It is the 0 dB of the loss. */
  reference: Float64Array;
}

/** sum ← sum + g·x, and moduli ← moduli + |g·x| */
const addRouted = vectorised(
  'addRouted',
  (sum: Spectrum, moduli: Float64Array, g: Spectrum, x: Spectrum): void => {
    for (let i = 0; i < sum.re.length; i++) {
      const re = g.re[i] * x.re[i] - g.im[i] * x.im[i];
      const im = g.re[i] * x.im[i] + g.im[i] * x.re[i];
      sum.re[i] += re;
      sum.im[i] += im;
      moduli[i] += Math.sqrt(re * re + im * im);
    }
  },
);

const writeRms = vectorised(
  'writeRms',
  (rms: Float64Array, left: Float64Array, right: Float64Array): void => {
    for (let i = 0; i < rms.length; i++)
      rms[i] = Math.sqrt(0.5 * (left[i] * left[i] + right[i] * right[i]) + 1e-200);
  },
);

/** With A = |G|·|X|, listed row by row: r² = the mean over ears of (the largest A of any channel)². */
function referenceOf(moduli: Float64Array[], channels: number): Float64Array {
  const [left, right] = [moduli[0], moduli[channels]];
  for (let k = 1; k < channels; k++) {
    keepLarger(left, moduli[k]);
    keepLarger(right, moduli[channels + k]);
  }
  const reference = temporary(left.length);
  writeRms(reference, left, right);
  return reference;
}

/** G·X in any scene, and the moduli, A, if asked for. */
function sumChannels(
  system: System,
  scene: Scene,
  room: Shoebox | undefined,
  frequencies: Float64Array,
  withModuli: boolean,
): { matrix: TransferMatrix; moduli: Float64Array[] } {
  const { channels, loudspeakers } = system;
  const count = frequencies.length;
  const [left, right, routing] = [count, count, count].map(temporarySpectrum);
  const matrix = new TransferMatrix(frequencies, 2, channels);
  const moduli = temporaries(withModuli ? 2 * channels : 0, count);
  const direct = isDirect(system);

  for (let m = 0; m < loudspeakers.length; m++) {
    const { channel, crossover, gain, delay } = loudspeakers[m].feed;
    if (channel === undefined) continue;
    const ears = direct ? ([matrix.at(0, m), matrix.at(1, m)] as const) : ([left, right] as const);
    writeColumn(system, scene, room, m, frequencies, delay, ears);
    const sameWay =
      crossover === loudspeakers[m - 1]?.feed.crossover && gain === loudspeakers[m - 1].feed.gain;
    if (!direct && !sameWay) crossoverResponse(crossover, frequencies, gain, routing);
    const paired = !direct && !room && m + 1 < loudspeakers.length && mirrorsPrevious(system, scene, m + 1);
    const twin = paired ? loudspeakers[++m].feed.channel : undefined;
    const add = (heard: Spectrum, entry: number): void => {
      if (!withModuli) {
        if (!direct) addProduct(matrix.entries[entry], heard, routing);
      } else if (direct) addModuli(moduli[entry], heard);
      else addRouted(matrix.entries[entry], moduli[entry], heard, routing);
    };
    ears.forEach((heard, ear) => {
      add(heard, ear * channels + channel);
      if (twin !== undefined) add(heard, (1 - ear) * channels + twin);
    });
  }
  return { matrix, moduli };
}

export function composite(system: System, frequencies: Float64Array): Composite {
  const { matrix, moduli } = sumChannels(system, system.seat, invertedRoom(system), frequencies, true);
  return { matrix, reference: referenceOf(moduli, system.channels) };
}

/** G′·X: what any scene hears of the control channels. */
export const compositeIn = (system: System, scene: Scene, frequencies: Float64Array): TransferMatrix =>
  sumChannels(system, scene, roomOf(system, scene), frequencies, false).matrix;
