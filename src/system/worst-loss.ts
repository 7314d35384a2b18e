import type { Band, Design } from '../design/schema.ts';
import { tapsOf } from '../dsp/filter-matrix.ts';
import { cappedLogAxis, concatenate, linearAxis, mergeAxes } from '../numeric/axis.ts';
import { memoise } from '../numeric/memo.ts';
import { highestPeak } from '../numeric/peak-search.ts';
import { toDb } from '../numeric/scalar.ts';
import type { TwoRowSvd } from '../numeric/two-row-svd.ts';
import { inWorkspace } from '../numeric/workspace.ts';
import { inverseGains, seatLosses, seatSvd } from './inverse.ts';
import { echoTime, invertedRoom } from './room.ts';
import type { System } from './system.ts';

const MAX_POINTS = 200_000;
const ROUGH = 0.2;
const REFINEMENTS = 3;

/** The longest time in seconds between two arrivals that interfere. The plant ripples every 1/that hertz. */
function interferenceTime(system: System): number {
  const { design, seat } = system;
  const delays = (design.ways ?? []).map(({ delayMs }) => delayMs / 1000);
  const trims = Math.max(0, ...delays) - Math.min(0, ...delays);
  const measured = seat.measured ? tapsOf(seat.measured.filters) / seat.measured.filters.sampleRate / 4 : 0;
  // Echoes and measurements are 20 dB down after a fraction of their length.
  const echoes = echoTime(system, invertedRoom(system)) / 4;
  // The paths round a head and inside a pinna take about twelve radii.
  return (12 * seat.head.radius) / design.speedOfSound + trims + measured + echoes;
}

/** Both sides of each brick wall in a band: the loss steps there. */
export const wallsOf = ({ crossovers }: Design, [low, high]: Band): number[] =>
  crossovers
    .filter(({ type, frequency }) => type === 'brick-wall' && frequency > low && frequency <= high)
    .flatMap(({ frequency }) => [frequency * (1 - 1e-9), frequency]);

/** An axis that resolves every ripple of the plant, with both sides of each brick wall. `coarseness` thins it. */
export function resolvingAxis(system: System, [low, high]: Band, coarseness = 1): Float64Array {
  const widest = Math.max(coarseness / (12 * interferenceTime(system)), (high - low) / MAX_POINTS);
  return mergeAxes(cappedLogAxis(low, high, 0.015 * coarseness, widest), wallsOf(system.design, [low, high]));
}

/** Whether Ĉ or its level changes so much from sample i to the next that a peak could hide between them. */
function isRough({ scale, cross: { re, im }, top, bottom }: TwoRowSvd, i: number): boolean {
  const turn = (re[i + 1] - re[i]) ** 2 + (im[i + 1] - im[i]) ** 2;
  const size = (top[i] + bottom[i] + top[i + 1] + bottom[i + 1]) / 4;
  return turn > (ROUGH * size) ** 2 || Math.abs(scale[i + 1] - scale[i]) > ROUGH * scale[i];
}

/** Five points across each step of `spans` in which the plant is rough. */
function roughSteps(system: System, spans: Float64Array[]): Float64Array[] {
  const all = concatenate(spans);
  const svd = seatSvd(system, all);
  const finer: Float64Array[] = [];
  let start = 0;
  for (const { length } of spans) {
    for (let i = start; i < start + length - 1; i++) {
      if (isRough(svd, i) && all[i + 1] > all[i] * (1 + 1e-6)) finer.push(linearAxis(all[i], all[i + 1], 5));
    }
    start += length;
  }
  return finer;
}

/** The resolving axis, made finer wherever the plant is rough, as it is in a pinna's deep notches. */
export function peakAxis(system: System, band: Band): Float64Array {
  const axis = resolvingAxis(system, band);
  const added: Float64Array[] = [];
  let spans = [axis];
  for (let pass = 0, points = 0; pass < REFINEMENTS && spans.length > 0 && points < axis.length; pass++) {
    spans = inWorkspace(() => roughSteps(system, spans));
    points += 3 * spans.length;
    for (const span of spans) added.push(span.subarray(1, 4));
  }
  return mergeAxes(axis, concatenate(added));
}

export interface WorstLoss {
  lossDb: number;
  frequency: number;
}

export function worstLossIn(system: System, band: Band): WorstLoss {
  const { inverse } = system.design;
  // A limit flattens the peaks that the search feels for, so it is applied afterwards.
  const searched = inverse.method === 'limit' ? ({ method: 'exact' } as const) : inverse;
  const { frequency, value } = highestPeak(
    (axis) => seatLosses(system, searched, axis),
    peakAxis(system, band),
  );
  const gain = searched === inverse ? value : inverseGains(inverse, Float64Array.of(1 / value))[0];
  return { lossDb: toDb(gain), frequency };
}

/** A design's loss: the true worst over its band, however narrow the peak. */
export const worstLoss = memoise((system: System) => worstLossIn(system, system.band));
