// The shortest lead that loses nothing. Each cut is compared with the ideal filters at the ears, at a few hundred bins.
import { plantMatrix } from '../acoustics/plant.ts';
import { binsOf } from '../dsp/filter-matrix.ts';
import { logAxis, mean } from '../numeric/axis.ts';
import { nextPowerOfTwo, powerToDb } from '../numeric/scalar.ts';
import { addScaled, powerAt } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { multiply, TransferMatrix } from '../numeric/transfer-matrix.ts';
import { Routing } from '../rig/routing.ts';
import type { Solution } from '../solve/solution.ts';
import type { CutFilters } from './filter-cut.ts';
import { bassBand } from './protection-check.ts';

/** The steps are coarse so that most edits keep the latency: a cross-fade between two latencies combs. */
const LEADS_MS = [1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];
const POINTS = 256;
const FEWEST_BINS = 4096;
/**
 * Crosstalk `enoughDb` under the sound leaves all the separation that counts, and a cut that costs no more than `toleratedDb`
 * over the best one loses nothing. Whoever asks for the exact inverse wants more of both.
 */
const standardOf = ({ problem }: Solution): { enoughDb: number; toleratedDb: number } =>
  problem.inverse.method === 'exact'
    ? { enoughDb: 60, toleratedDb: 0.005 }
    : { enoughDb: 30, toleratedDb: 0.15 };
const HARMLESS_LEVEL_DB = 0.5;
/** A dB of level in the bass counts as this many dB of mean separation. */
const BASS_WEIGHT = 0.5;

/** The leads to try in samples, rising. The last is `centred`. */
export const leadsUpTo = (centred: number, sampleRate: number): number[] => [
  ...LEADS_MS.map((ms) => Math.round((ms * sampleRate) / 1000)).filter((lead) => lead < centred),
  centred,
];

/** The matrix at every `stride`-th of the bins listed. */
function picked(matrix: TransferMatrix, axis: Float64Array, bins: number[], stride = 1): TransferMatrix {
  const part = new TransferMatrix(axis, matrix.rows, matrix.columns);
  part.entries.forEach(({ re, im }, entry) =>
    bins.forEach((bin, i) => {
      re[i] = matrix.entries[entry].re[bin * stride];
      im[i] = matrix.entries[entry].im[bin * stride];
    }),
  );
  return part;
}

/** Of input n at both ears. */
const powerOfInput = (ears: TransferMatrix, n: number, i: number): number =>
  powerAt(ears.at(0, n), i) + powerAt(ears.at(1, n), i) + 1e-200;

/** The share of input n's power at the ears that is not in the wanted ratio between them: |a × b|²/(|a|²·|b|²). */
function strayShare(heard: TransferMatrix, wanted: TransferMatrix, n: number, i: number): number {
  const [a, b, c, d] = [heard.at(0, n), wanted.at(1, n), heard.at(1, n), wanted.at(0, n)];
  const re = a.re[i] * b.re[i] - a.im[i] * b.im[i] - (c.re[i] * d.re[i] - c.im[i] * d.im[i]);
  const im = a.re[i] * b.im[i] + a.im[i] * b.re[i] - (c.re[i] * d.im[i] + c.im[i] * d.re[i]);
  return (re * re + im * im) / powerOfInput(heard, n, i) / powerOfInput(wanted, n, i);
}

/**
 * What a cut of `ideal` costs, roughly in dB of mean separation. `ideal` is given at the bins of an FFT, and ends at the
 * loudspeakers or at the control channels.
 */
export function cutCost(solution: Solution, ideal: TransferMatrix): (bank: CutFilters) => number {
  const { rig, problem, band } = solution;
  const { taps, sampleRate } = problem.filter;
  const { enoughDb } = standardOf(solution);
  const last = ideal.frequencies.length - 1;
  const half = Math.min(last, Math.max(FEWEST_BINS, nextPowerOfTwo(taps)));
  const binWidth = sampleRate / (2 * half);
  const wanted = logAxis(bassBand(solution)[0], band[1], POINTS);
  const bins = Array.from(wanted, (f) => Math.min(half, Math.ceil(f / binWidth)));
  const axis = Float64Array.from(bins, (bin) => bin * binWidth);
  const first = axis.filter((f) => f < band[0]).length;
  const plant = plantMatrix(rig, problem.scenes[0].scene, axis);
  const heard = (filters: TransferMatrix): TransferMatrix =>
    multiply(plant, filters.rows === plant.columns ? filters : new Routing(rig, axis).apply(filters));
  const whole = heard(picked(ideal, axis, bins, last / half));
  const channels = ideal.columns > 2 ? problem.programme?.channels : undefined;
  // The LFE has no direction, so it counts only by its level in the bass.
  const inputs = Array.from({ length: ideal.columns }, (_, n) => n);
  const placed = inputs.filter((n) => channels?.[n].kind !== 'lfe');

  return (bank) => {
    const cut = new TransferMatrix(axis, ideal.rows, ideal.columns);
    // One output at a time keeps the transforms of a large array out of memory.
    bank.responses.forEach((row, m) => {
      const all = binsOf({ sampleRate, responses: [row] }, 2 * half);
      picked(all, axis, bins).entries.forEach((entry, n) => addScaled(cut.at(m, n), entry));
    });
    const ears = heard(cut);
    const worstOf = (errorDb: (n: number, i: number) => number): number[] =>
      bins.map((_, i) => Math.max(...placed.map((n) => errorDb(n, i))));
    const crosstalkDb = worstOf((n, i) => Math.max(0, powerToDb(strayShare(ears, whole, n, i)) + enoughDb));
    const levelDb = worstOf((n, i) =>
      Math.max(
        0,
        Math.abs(powerToDb(powerOfInput(ears, n, i) / powerOfInput(whole, n, i))) - HARMLESS_LEVEL_DB,
      ),
    );
    const inBand = (errorsDb: number[]): number => mean(errorsDb.slice(first)) || 0;
    return inBand(crosstalkDb) + inBand(levelDb) + BASS_WEIGHT * Math.max(0, ...levelDb.slice(0, first));
  };
}

/** The first of `leads` whose cut costs next to nothing, or no more than the best of them does. */
export function* shortestLead(
  solution: Solution,
  leads: number[],
  costOf: (lead: number) => number,
): Task<number> {
  const { toleratedDb } = standardOf(solution);
  const costs: number[] = [];
  for (const lead of leads) {
    costs.push(costOf(lead));
    if (costs[costs.length - 1] <= toleratedDb) return lead;
    yield;
  }
  const best = Math.min(...costs);
  return leads[
    Math.max(
      0,
      costs.findIndex((cost) => cost <= best + toleratedDb),
    )
  ];
}
