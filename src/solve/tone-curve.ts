// Tone: how loud each third of an octave is at the wanted ear.
import { mean } from '../numeric/axis.ts';
import { powerToDb } from '../numeric/scalar.ts';
import { addPower, addScaled, emptySpectrum } from '../numeric/spectrum.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import { checkShape, type TransferMatrix } from '../numeric/transfer-matrix.ts';

/** Each input alone at its own ear, or both inputs equal, as for a voice in the centre. */
export type Content = 'sides' | 'centre';

/** The power at each frequency, averaged over both ears. `ears` is R, 2 × 2. It is a temporary array. */
export function powerOf(ears: TransferMatrix, content: Content = 'sides'): Float64Array {
  checkShape(ears, 2, 2);
  const power = new Float64Array(ears.frequencies.length);
  for (const ear of [0, 1]) {
    let heard = ears.at(ear, ear);
    if (content === 'centre') {
      heard = emptySpectrum(power.length);
      for (const input of [0, 1]) addScaled(heard, ears.at(ear, input));
    }
    addPower(power, heard, 0.5);
  }
  return power;
}

/** The power over a sliding third of an octave, in dB. */
export function smoothLevelDb(frequencies: Float64Array, power: Float64Array): Float64Array {
  const level = overThirdOctaves(frequencies, power);
  for (let i = 0; i < level.length; i++) level[i] = powerToDb(Math.max(level[i], 1e-30));
  return level;
}

/** Writes into `result` if one is given, which may be `levelDb` itself. */
export function lessMean(
  levelDb: Float64Array,
  result: Float64Array = new Float64Array(levelDb.length),
): Float64Array {
  const offset = mean(levelDb);
  for (let i = 0; i < result.length; i++) result[i] = levelDb[i] - offset;
  return result;
}
