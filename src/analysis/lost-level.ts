// Filters that are too short lose level as well as separation, first in the bass.
import { responseOf, tapsOf } from '../dsp/filter-matrix.ts';
import { indexOfLargest, logAxis } from '../numeric/axis.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import { powerToDb, toDb } from '../numeric/scalar.ts';
import { powerAt } from '../numeric/spectrum.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { drive, inputDrive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { atEars } from './separation.ts';

/** The loss in any third of an octave that is worth a warning. */
const TOLERATED_DB = 2;
const LFE_AXIS = logAxis(30, 120, 24);

/** The most that any of `inputs` lacks at the first seat's ears, in third octaves, beside filters of endless taps. */
function worstLoss(
  solution: Solution,
  bank: FilterBank,
  axis: Float64Array,
  inputs: number[],
): { lossDb: number; frequency: number } {
  const heard = [(bank.holdsTarget ? inputDrive : drive)(solution, axis), responseOf(bank, axis)].map(
    (filters) => atEars(solution.rig, solution.seat, filters),
  );
  const losses = new Float64Array(axis.length).fill(-Infinity);
  for (const n of inputs) {
    const [ideal, written] = heard.map((ears) =>
      overThirdOctaves(
        axis,
        axis.map((_, i) => powerAt(ears.at(0, n), i) + powerAt(ears.at(1, n), i)),
      ),
    );
    ideal.forEach(
      (power, i) =>
        (losses[i] = Math.max(losses[i], powerToDb(power) - powerToDb(written[i]) + toDb(bank.gain))),
    );
  }
  const at = indexOfLargest(losses);
  return { lossDb: losses[at], frequency: axis[at] };
}

/** `axis` covers the band. The LFE is judged where it plays, which is mostly below that. */
export function levelWarnings(solution: Solution, bank: FilterBank, axis: Float64Array): string[] {
  const channels = bank.holdsTarget ? solution.problem.programme?.channels : undefined;
  const lfe = channels?.findIndex(({ kind }) => kind === 'lfe') ?? -1;
  const others = [...bank.responses[0].keys()].filter((n) => n !== lfe);
  const losses = [
    { what: 'the sound', ...worstLoss(solution, bank, axis, others) },
    ...(lfe >= 0 ? [{ what: 'the LFE', ...worstLoss(solution, bank, LFE_AXIS, [lfe]) }] : []),
  ];
  return losses
    .filter(({ lossDb }) => lossDb > TOLERATED_DB)
    .map(
      ({ what, lossDb, frequency }) =>
        `With ${tapsOf(bank)} taps ${what} loses ${formatDb(lossDb)} of level near ${formatHz(frequency)}. Use more taps.`,
    );
}
