// Loudness lost: how much more power the amplifiers give for the same loudness at the ears than with the crossovers alone.
//   efficiency(F) = ∫ W²·K²·‖G·F·v‖² d(log f) / ∫ W²·‖F·v‖² d(log f),   lost = 10 log₁₀(efficiency(X₀) / efficiency(F))
// W is the standard programme, K the K-weighting and v the input vector.
import { earPowers, powersOf } from '../acoustics/ear-powers.ts';
import type { Scene } from '../acoustics/plant.ts';
import { biquadResponse, type Biquad } from '../dsp/biquads.ts';
import { programmeWeight } from '../dsp/levels.ts';
import { powerToDb } from '../numeric/scalar.ts';
import { addScaled, powerAt } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { inputFilters } from '../realise/filters.ts';
import { bypassDrive } from '../rig/routing.ts';
import { withProgramme } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { bankOf, FINE_POINTS, judgedOnce, overBand, type Conditions } from './conditions.ts';

/** ITU-R BS.1770, Annex 1, Tables 1 and 2: a shelf and a high-pass, at this rate. */
const K_RATE = 48000;
const K_WEIGHTING: Biquad[] = [
  {
    b0: 1.53512485958697,
    b1: -2.69169618940638,
    b2: 1.19839281085285,
    a1: -1.69065929318241,
    a2: 0.73248077421585,
  },
  { b0: 1, b1: -2, b2: 1, a1: -1.99004745483398, a2: 0.99007225036621 },
];

/** K² at each frequency. */
export function kWeightedPower(frequencies: Float64Array): Float64Array {
  const response = biquadResponse(
    K_WEIGHTING,
    frequencies.map((f) => Math.min(f, K_RATE / 2)),
    K_RATE,
  );
  return frequencies.map((_, i) => powerAt(response, i));
}

/** In dB, for equal left and right inputs, and for the left alone. */
export interface LoudnessLost {
  centre: number;
  side: number;
}

/** For v = (1, 1) and v = (1, 0), on the first two inputs of M × N filters. */
function efficienciesDb({ rig }: Solution, scene: Scene, filters: TransferMatrix): number[] {
  const { frequencies, rows } = filters;
  const fed = new TransferMatrix(frequencies, rows, 2);
  for (let m = 0; m < rows; m++) {
    for (const column of [0, 1]) addScaled(fed.at(m, column), filters.at(m, 0));
    addScaled(fed.at(m, 0), filters.at(m, 1));
  }
  const programme = frequencies.map((f) => programmeWeight(f) ** 2);
  const heard = kWeightedPower(frequencies).map((k, i) => k * programme[i]);
  const totalDb = (powers: Float64Array[], column: number, weights: Float64Array): number => {
    let sum = 0;
    for (let entry = column; entry < powers.length; entry += 2)
      for (let i = 0; i < weights.length; i++) sum += weights[i] * powers[entry][i];
    return powerToDb(sum);
  };
  const [atEars, atDrivers] = [earPowers(rig, scene, fed), powersOf(fed)];
  return [0, 1].map((column) => totalDb(atEars, column, heard) - totalDb(atDrivers, column, programme));
}

/** Of M × N filters on a logarithmic axis over the band. */
export function loudnessLostBy(solution: Solution, scene: Scene, filters: TransferMatrix): LoudnessLost {
  const plain = efficienciesDb(solution, scene, bypassDrive(solution.rig, filters.frequencies));
  const [centre, side] = efficienciesDb(solution, scene, filters).map((db, i) => plain[i] - db);
  return { centre, side };
}

/** With every echo. A programme's left and right are its first two channels. */
export const loudnessLost = judgedOnce(function* (solution, conditions: Conditions): Task<LoudnessLost> {
  const bank = yield* bankOf(solution, conditions.filters);
  const played = bank && conditions.filters === 'written' ? yield* inputFilters(solution) : bank;
  const response = yield* overBand(solution, played ?? 'ideal', FINE_POINTS);
  const filters = played ? response : withProgramme(solution, response);
  yield* conditions.scene.plantOf(solution.rig).prepare();
  return loudnessLostBy(solution, conditions.scene, filters);
});
