// G and −G⁺ as FIR filters, long enough that t − G⁺·G·t is silent at the ears.
import { binsOf, intoRows, tapsOf, type FilterMatrix } from '../dsp/filter-matrix.ts';
import type { Cancellation } from '../dsp/hybrid/hybrid-processor.ts';
import { cutResponse, periodsOf } from '../dsp/synthesis.ts';
import type { Band } from '../numeric/axis.ts';
import { nextPowerOfTwo, powerToDb, smoothStep } from '../numeric/scalar.ts';
import { addScaled, applyDelay, flatSpectrum, powerAt, weigh } from '../numeric/spectrum.ts';
import { reciprocal } from '../numeric/svd/svd.ts';
import { TwoRowSvd } from '../numeric/svd/two-row.ts';
import type { Task } from '../numeric/task.ts';
import { multiply, type TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { Solution } from '../solve/solution.ts';
import { plantResponses } from './responses.ts';

const FEWEST_TAPS = 4096;
const MOST_TAPS = 65536;
/** Taps × loudspeakers, which bounds the memory and the live load. */
const MOST_COEFFICIENTS = 2 ** 20;
const WANTED_LEAK_DB = -45;

export interface MeasuredCancellation extends Cancellation {
  /** What is left at the ears of pink noise from the loudspeakers, over the band. */
  leakDb: number;
}

/** 1 in the band, and fading smoothly outside it, where t has nothing and G⁺ may ring for long. */
const bandWeight = ([low, high]: Band, frequency: number): number =>
  smoothStep((frequency / low - 0.25) / 0.7) * smoothStep((1.25 - frequency / high) / 0.24);

/** Where the `taps` samples that hold the most energy start, as a time at or before zero. */
function bestStart(periods: Float64Array[], taps: number): number {
  const size = periods[0].length;
  const energy = new Float64Array(size);
  for (const period of periods) for (let i = 0; i < size; i++) energy[i] += period[i] * period[i];
  let best = 0;
  let gained = 0;
  let most = 0;
  for (let start = -1; start > -size / 2; start--) {
    gained += energy[start + size] - energy[(start + taps + size) % size];
    if (gained > most) [best, most] = [start, gained];
  }
  return best;
}

/** ‖(e^{−jωd}·I + G·canceller)·G‖ over ‖G‖. */
function leakOf(
  plant: TransferMatrix,
  canceller: TransferMatrix,
  seconds: number,
  [low, high]: Band,
): number {
  const { frequencies } = plant;
  const residue = multiply(plant, canceller);
  const direct = flatSpectrum(frequencies.length, 1);
  applyDelay(direct, frequencies, seconds);
  for (const ear of [0, 1]) addScaled(residue.at(ear, ear), direct);
  const pinkPower = ({ entries }: TransferMatrix): number => {
    let sum = 1e-200;
    for (const entry of entries)
      for (let i = 0; frequencies[i] <= high; i++)
        if (frequencies[i] >= low) sum += powerAt(entry, i) / frequencies[i];
    return sum;
  };
  return powerToDb(pinkPower(multiply(residue, plant)) / pinkPower(plant));
}

/** Inverts the plant as it was cut, so that only the canceller's own cut leaves an error. */
function* cancellerOf(plant: FilterMatrix, band: Band, taps: number): Task<MeasuredCancellation> {
  const { sampleRate } = plant;
  const size = nextPowerOfTwo(Math.max(2 * taps, taps + tapsOf(plant)));
  const bins = binsOf(plant, size);
  yield;
  const inverse = new TwoRowSvd(bins, new Float64Array(bins.frequencies.length).fill(1)).solve(reciprocal);
  const weights = bins.frequencies.map((frequency) => -bandWeight(band, frequency));
  for (const entry of inverse.entries) weigh(entry, weights);
  const periods = yield* periodsOf(inverse);
  const fade = taps / 32;
  const delay = fade - bestStart(periods, taps - 2 * fade);
  const cut = { lead: delay, taps, fadeIn: fade, fadeOut: fade };
  const responses = intoRows(
    periods.map((period) => cutResponse(period, cut)),
    2,
  );
  const canceller = { sampleRate, responses };
  return { plant, canceller, delay, leakDb: leakOf(bins, binsOf(canceller, size), delay / sampleRate, band) };
}

/** Doubles the canceller's length until it is good enough, whatever the design's own taps and regularisation. */
export function* designCancellation({ rig, problem, band }: Solution): Task<MeasuredCancellation> {
  const { sampleRate } = problem.filter;
  const { responses } = yield* plantResponses(rig, problem.scenes[0].scene, sampleRate);
  // A subwoofer comes last, and takes no part.
  const plant = { sampleRate, responses: responses.map((row) => row.slice(0, rig.channels)) };
  const most = Math.min(MOST_TAPS, MOST_COEFFICIENTS / rig.loudspeakers.length);
  for (let taps = FEWEST_TAPS; ; taps *= 2) {
    const cancellation = yield* cancellerOf(plant, band, taps);
    if (cancellation.leakDb <= WANTED_LEAK_DB || 2 * taps > most) return cancellation;
  }
}
