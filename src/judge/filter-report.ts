// What the filters achieve as written: cut to their taps, and rounded to 32 bits.
import { atEars } from '../acoustics/plant.ts';
import { responseOf, tapsOf } from '../dsp/filter-matrix.ts';
import { loadOn } from '../dsp/levels.ts';
import { USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { energyOf } from '../dsp/window.ts';
import { indexOfLargest, largest, logAxis, mean, type Band } from '../numeric/axis.ts';
import { formatAgainst, formatDb, formatHz } from '../numeric/format.ts';
import { powerToDb, toDb } from '../numeric/scalar.ts';
import { addProduct, addScaled, emptySpectrum, keepSmaller, powerAt } from '../numeric/spectrum.ts';
import { finish } from '../numeric/task.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { subwooferWarnings, type FilterBank } from '../realise/filter-cut.ts';
import { binauralCut, firFilters, inputCut } from '../realise/filters.ts';
import { bassBand, risksOf } from '../realise/protection-check.ts';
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
  /** The filters' energy that comes more than 1 ms early, relative to all of it. */
  preRingingDb: number;
  /** How far the common gain turns everything down. */
  headroomDb: number;
  /** How far full-scale sines on all inputs at once could take an output past full scale; 0 if they cannot. */
  overloadDb: number;
  /** How much more headroom the input needs than a binaural one. */
  programmeCostDb: number;
  /** How much quieter centre content is than without cancellation, for a binaural input. */
  levelCostDb: number;
  /** The most that a flat or neutral response lifts any frequency of the band; 0 for the natural one. */
  boostDb: number;
  frequencies: Float64Array;
  /** On what they were solved for: with no room, unless that is inverted. With several seats, the least of them. */
  separationDb: Float64Array;
  worstSeparationDb: number;
  meanSeparationDb: number;
  /** What they would do to a driver. These are among the warnings too. */
  risks: string[];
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
const BASS_POINTS = 48;
const EARLY_SECONDS = 0.001;

/** At each frequency, the least of any seat as it was solved for. `filters` are M × 2. */
export function separationAtSeats({ rig, problem, seat }: Solution, filters: TransferMatrix): Float64Array {
  const solved = problem.scenes.filter(({ scene }) => scene.head === seat.head);
  const [least, ...others] = solved.map(({ scene }) => separationOf(atEars(rig, scene, filters)));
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
    `${taps} taps are too few for this band${solution.problem.filter.latency === undefined ? '' : ', or the latency is too short'}: the cut costs separation in ${share}% of it, and leaves ${formatDb(written[worst])} at ${formatHz(frequencies[worst])}. Use more taps, a narrower band or a limited inverse.`,
  ];
}

/** What the standard programme brings the crossovers alone to, which their one gain makes 1. */
const bypassPeak = ({ rig, problem }: Solution): number =>
  largest(loadOn(bypassDrive(rig, logAxis(1, problem.filter.sampleRate / 2, PEAK_POINTS)), 'programme'));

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
  bank.holdsTarget
    ? inputDrive(finish(inputCut(solution)).solution, axis)
    : drive(finish(binauralCut(solution)).solution, axis),
  responseOf(bank, axis),
];

/** 2 × N, at the first seat's ears, as it was solved for. */
const heardOf = ({ rig, problem }: Solution, [ideal, written]: BothWays): BothWays => [
  atEars(rig, problem.scenes[0].scene, ideal),
  atEars(rig, problem.scenes[0].scene, written),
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
 * band. The bass that the drivers can play and the LFE lie below that.
 */
function shortFilterWarnings(solution: Solution, bank: FilterBank, filters: BothWays): string[] {
  const channels = bank.holdsTarget ? solution.problem.programme?.channels : undefined;
  const lfe = channels?.findIndex(({ kind }) => kind === 'lfe') ?? -1;
  const placed = [...bank.responses[0].keys()].filter((n) => n !== lfe);
  const heard = heardOf(solution, filters);
  const lostOn = (axis: Float64Array, what: string, inputs: number[]): string[] =>
    lostLevel(what, bank, heardOf(solution, filtersOn(solution, bank, axis)), inputs);
  const warnings = lostLevel('the sound', bank, heard, placed);
  const [low, high] = bassBand(solution);
  if (low < high && warnings.length === 0)
    warnings.push(...lostOn(logAxis(low, high, BASS_POINTS), 'the bass', placed));
  if (lfe >= 0) warnings.push(...lostOn(LFE_AXIS, 'the LFE', [lfe]));
  const errorDb = channels ? Math.max(...placed.map((n) => ratioErrorDb(heard, n))) : -Infinity;
  if (errorDb <= TOLERATED_ERROR_DB) return warnings;
  return [
    ...warnings,
    `With ${tapsOf(bank)} taps the virtual loudspeakers are blurred: the error between the ears reaches ${formatAgainst(formatDb, errorDb, TOLERATED_ERROR_DB)}, and should be under ${formatDb(TOLERATED_ERROR_DB)}. Use more taps.`,
  ];
}

function gainWarnings({ gain, programmeGain }: FilterBank): string[] {
  if (gain <= programmeGain) return [];
  return [
    `A gain of ${formatDb(toDb(gain))} is ${formatDb(toDb(gain / programmeGain))} more than these filters have room for, so loud programme can clip an output, or be limited.`,
  ];
}

function preRingingDb({ responses, latency, sampleRate }: FilterBank): number {
  const early = Math.max(0, latency - Math.round(EARLY_SECONDS * sampleRate));
  const energyUpTo = (end?: number): number =>
    responses.flat().reduce((sum, taps) => sum + energyOf(taps.subarray(0, end)), 0);
  return powerToDb(Math.max(1e-12, energyUpTo(early) / energyUpTo()));
}

export function filterReport(solution: Solution, bank: FilterBank): FilterReport {
  const { sampleRate, latency, gain } = bank;
  const frequencies = reportAxis(solution.band, sampleRate);
  // Separation belongs to a binaural input, so a programme is judged by the binaural filters of as many taps.
  const binaural = bank.holdsTarget ? finish(firFilters(solution)) : bank;
  const [ideal, written] = filtersOn(solution, binaural, frequencies);
  const separationDb = separationAtSeats(solution, written);
  const risks = risksOf(solution, bank);
  return {
    taps: tapsOf(bank),
    sampleRate,
    latencyMs: (1000 * latency) / sampleRate,
    preRingingDb: preRingingDb(bank),
    headroomDb: -toDb(gain),
    overloadDb: Math.max(0, toDb(gain / bank.sineGain)),
    programmeCostDb: toDb(binaural.programmeGain / bank.programmeGain),
    levelCostDb: levelCostDb(solution, written),
    boostDb: boostDbOf(solution),
    frequencies,
    separationDb,
    worstSeparationDb: Math.min(...separationDb),
    meanSeparationDb: cappedMean(separationDb),
    risks,
    warnings: [
      ...gainWarnings(bank),
      ...tapWarnings(solution, tapsOf(bank), ideal, separationDb),
      ...shortFilterWarnings(
        solution,
        bank,
        bank === binaural ? [ideal, written] : filtersOn(solution, bank, frequencies),
      ),
      ...new Set([...subwooferWarnings(solution), ...risks]),
    ],
  };
}
