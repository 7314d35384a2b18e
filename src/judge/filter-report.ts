// What the filters achieve as written: cut to their taps, and rounded to 32 bits.
import { atEars } from '../acoustics/plant.ts';
import { responseOf, tapsOf } from '../dsp/filter-matrix.ts';
import { USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { indexOfLargest, largest, logAxis, mean, type Band } from '../numeric/axis.ts';
import { formatDb, formatHz } from '../numeric/format.ts';
import { powerToDb, toDb } from '../numeric/scalar.ts';
import {
  addModuli,
  addProduct,
  addScaled,
  emptySpectrum,
  keepSmaller,
  powerAt,
} from '../numeric/spectrum.ts';
import { finish } from '../numeric/task.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { subwooferWarnings, type FilterBank } from '../realise/filter-cut.ts';
import { firFilters } from '../realise/filters.ts';
import { protectionWarnings } from '../realise/protection-check.ts';
import { bypassDrive } from '../rig/routing.ts';
import { drive, inputDrive } from '../solve/drive.ts';
import { boostDbOf } from '../solve/neutral.ts';
import type { Solution } from '../solve/solution.ts';
import { powerOf } from '../solve/tone-curve.ts';
import { cappedMean, ENOUGH_DB, separationOf } from './separation.ts';

export interface FilterReport {
  taps: number;
  sampleRate: number;
  latencyMs: number;
  /** How far the common gain turns everything down so that no output clips. */
  headroomDb: number;
  /** How much more headroom the input needs than a binaural one, for all its channels at full scale at once. */
  programmeCostDb: number;
  /** How much quieter centre content is than without cancellation, for a binaural input. */
  levelCostDb: number;
  /** The most that a flat or neutral response lifts any frequency of the band; 0 for the natural one. */
  boostDb: number;
  frequencies: Float64Array;
  /** At the seat. With several seats, the least of them. */
  separationDb: Float64Array;
  worstSeparationDb: number;
  meanSeparationDb: number;
  warnings: string[];
}

const POINTS = 768;
const PEAK_POINTS = 256;
/** The taps are too few where the cut costs this many dB of separation that would be heard… */
const SHORTFALL_DB = 6;
/** …in more than this share of the band. */
const TOLERATED_SHARE = 0.02;
/** The loss in any third of an octave that is worth a warning. */
const TOLERATED_LOSS_DB = 2;
/** The same for the error in a virtual loudspeaker's interaural ratio: about 0.5 dB, or 3°. */
const TOLERATED_ERROR_DB = -25;
const LFE_AXIS = logAxis(30, 120, 24);

/** At each frequency, the least of any seat. `filters` are M × 2. */
export function separationAtSeats({ rig, problem }: Solution, filters: TransferMatrix): Float64Array {
  const [least, ...others] = problem.seats.map((seat) => separationOf(atEars(rig, seat, filters)));
  for (const other of others) keepSmaller(least, other);
  return least;
}

/** Points over as much of the band as filters at this rate can serve. */
export function reportAxis([low, high]: Band, sampleRate: number): Float64Array {
  const top = Math.min(high, (USABLE_NYQUIST * sampleRate) / 2);
  return logAxis(Math.min(low, top / 1.01), top, POINTS);
}

/** `written` is the separation at each frequency of `endless`, the ideal filters. */
function tapWarnings(
  solution: Solution,
  taps: number,
  endless: TransferMatrix,
  written: Float64Array,
): string[] {
  const { frequencies } = endless;
  const ideal = separationAtSeats(solution, endless);
  const short = [...frequencies.keys()].filter(
    (i) => written[i] < Math.min(ideal[i], ENOUGH_DB) - SHORTFALL_DB,
  );
  if (short.length <= TOLERATED_SHARE * frequencies.length) return [];
  const worst = short.reduce((a, b) => (written[b] < written[a] ? b : a));
  const share = Math.round((100 * short.length) / frequencies.length);
  return [
    `${taps} taps are too few for this band: the cut costs separation in ${share}% of it, and leaves ${formatDb(written[worst])} at ${formatHz(frequencies[worst])}. Use more taps, a narrower band or a limited inverse.`,
  ];
}

/** The largest |F[m,0]| + |F[m,1]| of the crossovers alone, which their one gain brings to 1. */
function bypassPeak({ rig, problem }: Solution): number {
  const bypass = bypassDrive(rig, logAxis(1, problem.filter.sampleRate / 2, PEAK_POINTS));
  const peaks = rig.loudspeakers.map((_, m) => {
    const gains = new Float64Array(PEAK_POINTS);
    for (const input of [0, 1]) addModuli(gains, bypass.at(m, input));
    return largest(gains);
  });
  return largest(peaks);
}

/**
 * How many dB quieter centre content plays at the seat than on the same loudspeakers without cancellation. `written` is
 * the response of M × 2 filters with their one gain, on a logarithmic axis over the band.
 */
export function levelCostDb(solution: Solution, written: TransferMatrix): number {
  const centreDb = (filters: TransferMatrix): number =>
    powerToDb(mean(powerOf(atEars(solution.rig, solution.seat, filters), 'centre')) + 1e-30);
  const withoutDb = centreDb(bypassDrive(solution.rig, written.frequencies)) - toDb(bypassPeak(solution));
  return withoutDb - centreDb(written);
}

/** With endless taps, and as written. */
type BothWays = [ideal: TransferMatrix, written: TransferMatrix];

/** M × N. */
const filtersOn = (solution: Solution, bank: FilterBank, axis: Float64Array): BothWays => [
  (bank.holdsTarget ? inputDrive : drive)(solution, axis),
  responseOf(bank, axis),
];

/** 2 × N, at the first seat's ears. */
const heardOf = ({ rig, seat }: Solution, [ideal, written]: BothWays): BothWays => [
  atEars(rig, seat, ideal),
  atEars(rig, seat, written),
];

function lostLevel(what: string, bank: FilterBank, heard: BothWays, inputs: number[]): string[] {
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
function ratioErrorDb([ideal, written]: BothWays, n: number): number {
  const { frequencies } = ideal;
  const [error, wanted] = [emptySpectrum(frequencies.length), emptySpectrum(frequencies.length)];
  addProduct(error, written.at(0, n), ideal.at(1, n));
  addProduct(wanted, written.at(1, n), ideal.at(0, n));
  addScaled(error, wanted, -1);
  const errors = frequencies.map((_, i) => powerToDb(powerAt(error, i) / (powerAt(wanted, i) + 1e-300)));
  return errors.sort()[errors.length >> 1];
}

/**
 * What short filters cost besides separation: level, first in the bass, and a programme's directions. `filters` cover the
 * band. The LFE is judged where it plays, which is mostly below that.
 */
function shortFilterWarnings(solution: Solution, bank: FilterBank, filters: BothWays): string[] {
  const channels = bank.holdsTarget ? solution.problem.programme?.channels : undefined;
  const lfe = channels?.findIndex(({ kind }) => kind === 'lfe') ?? -1;
  const placed = [...bank.responses[0].keys()].filter((n) => n !== lfe);
  const heard = heardOf(solution, filters);
  const warnings = lostLevel('the sound', bank, heard, placed);
  if (lfe >= 0)
    warnings.push(
      ...lostLevel('the LFE', bank, heardOf(solution, filtersOn(solution, bank, LFE_AXIS)), [lfe]),
    );
  const errorDb = channels ? Math.max(...placed.map((n) => ratioErrorDb(heard, n))) : -Infinity;
  if (errorDb <= TOLERATED_ERROR_DB) return warnings;
  return [
    ...warnings,
    `With ${tapsOf(bank)} taps the virtual loudspeakers are blurred: the error between the ears reaches ${formatDb(errorDb)}, and should be under ${formatDb(TOLERATED_ERROR_DB)}. Use more taps.`,
  ];
}

function gainWarnings({ gain, safeGain = gain }: FilterBank): string[] {
  if (gain <= safeGain) return [];
  return [
    `At a gain of ${formatDb(toDb(gain))}, full-scale sound on all inputs at once can clip an output by up to ${formatDb(toDb(gain / safeGain))}.`,
  ];
}

export function filterReport(solution: Solution, bank: FilterBank): FilterReport {
  const { sampleRate, latency, gain } = bank;
  const frequencies = reportAxis(solution.band, sampleRate);
  // Separation belongs to a binaural input, so a programme is judged by the binaural filters of as many taps.
  const binaural = bank.holdsTarget ? finish(firFilters(solution)) : bank;
  const [ideal, written] = filtersOn(solution, binaural, frequencies);
  const separationDb = separationAtSeats(solution, written);
  return {
    taps: tapsOf(bank),
    sampleRate,
    latencyMs: (1000 * latency) / sampleRate,
    headroomDb: -toDb(gain),
    programmeCostDb: toDb((binaural.safeGain ?? binaural.gain) / (bank.safeGain ?? gain)),
    levelCostDb: levelCostDb(solution, written),
    boostDb: boostDbOf(solution),
    frequencies,
    separationDb,
    worstSeparationDb: Math.min(...separationDb),
    meanSeparationDb: cappedMean(separationDb),
    warnings: [
      ...gainWarnings(bank),
      ...tapWarnings(solution, tapsOf(bank), ideal, separationDb),
      ...shortFilterWarnings(
        solution,
        bank,
        bank === binaural ? [ideal, written] : filtersOn(solution, bank, frequencies),
      ),
      ...subwooferWarnings(solution, bank),
      ...protectionWarnings(solution, bank),
    ],
  };
}
