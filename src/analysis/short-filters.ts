// What filters that are too short cost besides separation: level, first in the bass, and a programme's directions.
import { responseOf, tapsOf } from '../dsp/filter-matrix.ts';
import { indexOfLargest, logAxis } from '../numeric/axis.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import { powerToDb, toDb } from '../numeric/scalar.ts';
import { addProduct, addScaled, emptySpectrum, powerAt } from '../numeric/spectrum.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { drive, inputDrive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { atEars } from './separation.ts';

/** The loss in any third of an octave that is worth a warning. */
const TOLERATED_LOSS_DB = 2;
/** The same for the error in a virtual loudspeaker's interaural ratio: about 0.5 dB, or 3°. */
const TOLERATED_ERROR_DB = -25;
const LFE_AXIS = logAxis(30, 120, 24);

/** 2 × N at the first seat's ears: of filters with endless taps, and of those that are written. */
type Heard = [ideal: TransferMatrix, written: TransferMatrix];

function heardOn(solution: Solution, bank: FilterBank, axis: Float64Array): Heard {
  const hear = (filters: TransferMatrix): TransferMatrix => atEars(solution.rig, solution.seat, filters);
  return [hear((bank.holdsTarget ? inputDrive : drive)(solution, axis)), hear(responseOf(bank, axis))];
}

function lostLevel(what: string, bank: FilterBank, heard: Heard, inputs: number[]): string[] {
  const axis = heard[0].frequencies;
  const losses = new Float64Array(axis.length).fill(-Infinity);
  for (const n of inputs) {
    const [ideal, written] = heard.map((ears) => {
      const power = axis.map((_, i) => powerAt(ears.at(0, n), i) + powerAt(ears.at(1, n), i));
      return overThirdOctaves(axis, power).map(powerToDb);
    });
    ideal.forEach((level, i) => (losses[i] = Math.max(losses[i], level + toDb(bank.gain) - written[i])));
  }
  const at = indexOfLargest(losses);
  if (!(losses[at] > TOLERATED_LOSS_DB)) return [];
  return [
    `With ${tapsOf(bank)} taps ${what} loses ${formatDb(losses[at])} of level near ${formatHz(axis[at])}. Use more taps.`,
  ];
}

/** The median over the axis of |written ratio/ideal ratio − 1|, where the ratio is input n's left ear over its right. */
function ratioErrorDb([ideal, written]: Heard, n: number): number {
  const { frequencies } = ideal;
  const [error, wanted] = [emptySpectrum(frequencies.length), emptySpectrum(frequencies.length)];
  addProduct(error, written.at(0, n), ideal.at(1, n));
  addProduct(wanted, written.at(1, n), ideal.at(0, n));
  addScaled(error, wanted, -1);
  const errors = frequencies.map((_, i) => powerToDb(powerAt(error, i) / (powerAt(wanted, i) + 1e-300)));
  return errors.sort()[errors.length >> 1];
}

/** `axis` covers the band. The LFE is judged where it plays, which is mostly below that. */
export function shortFilterWarnings(solution: Solution, bank: FilterBank, axis: Float64Array): string[] {
  const channels = bank.holdsTarget ? solution.problem.programme?.channels : undefined;
  const lfe = channels?.findIndex(({ kind }) => kind === 'lfe') ?? -1;
  const placed = [...bank.responses[0].keys()].filter((n) => n !== lfe);
  const heard = heardOn(solution, bank, axis);
  const warnings = lostLevel('the sound', bank, heard, placed);
  if (lfe >= 0) warnings.push(...lostLevel('the LFE', bank, heardOn(solution, bank, LFE_AXIS), [lfe]));
  const errorDb = channels ? Math.max(...placed.map((n) => ratioErrorDb(heard, n))) : -Infinity;
  if (errorDb <= TOLERATED_ERROR_DB) return warnings;
  return [
    ...warnings,
    `With ${tapsOf(bank)} taps the virtual loudspeakers are blurred: the error between the ears reaches ${formatDb(errorDb)}, and should be under ${formatDb(TOLERATED_ERROR_DB)}. Use more taps.`,
  ];
}
