// Separation in a room, from the sound that reaches the ears within 5 ms of the direct sound.
// Bin by bin over the whole decay it reads under 0 dB in any living room, though the first sound decides what is heard.
import { length, subtract } from '../acoustics/geometry.ts';
import { atEars, type Scene } from '../acoustics/plant.ts';
import { inPairs, spectraOf } from '../dsp/fft.ts';
import { binsOf, tapsOf } from '../dsp/filter-matrix.ts';
import { periodsOf, sampleAtBins, USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { cutFrom, onsetOf, peakIndex, taper } from '../dsp/window.ts';
import { fftAxis, interpolateAll, logAxis } from '../numeric/axis.ts';
import { nextPowerOfTwo, powerToDb, smoothStep } from '../numeric/scalar.ts';
import { addPower, weigh } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { overThirdOctaves } from '../numeric/third-octaves.ts';
import { TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import type { Rig } from '../rig/rig.ts';
import { drive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';
import { frequenciesAtOnce } from '../solve/stack.ts';

/** Seconds on either side of the direct sound. */
export const EARLY_TIME = 0.005;
/** Seconds over which the window closes, centred on its edge. */
const FADE = 0.001;
/** Seconds for which ideal filters ring before and after their peak, if they undo no echoes. */
const RINGING = 0.04;
/** Two echoes that arrive together can be the peak, so the direct sound is the first to reach this share of it… */
const DIRECT_SHARE = 0.7;
/** …in this many seconds before it. */
const LOOK_BACK = 0.03;
const POINTS = 384;

export interface EarlySeparation {
  /** Logarithmic, over the band. */
  frequencies: Float64Array;
  /** From the energy in a sliding third of an octave, for the worse of the two inputs. */
  separationDb: Float64Array;
}

/** The scene with only those echoes that come within `seconds` of the last direct sound. They are few, and quick to build. */
function withFirstEchoes({ loudspeakers, speedOfSound }: Rig, scene: Scene, seconds: number): Scene {
  const { surroundings: { room } = {}, pose } = scene;
  const farthest = Math.max(...loudspeakers.map(({ position }) => length(subtract(position, pose.offset))));
  const reach = farthest + speedOfSound * seconds;
  return room && reach < room.reach ? scene.with({ surroundings: { room: { ...room, reach } } }) : scene;
}

/** Written filters on any stretch of the bins of an FFT. */
function binReader(bank: FilterBank, size: number): (axis: Float64Array) => TransferMatrix {
  const bins = binsOf(bank, size);
  return (axis) => {
    const first = Math.round((axis[0] * size) / bank.sampleRate);
    const part = new TransferMatrix(axis, bins.rows, bins.columns);
    part.entries.forEach(({ re, im }, i) => {
      re.set(bins.entries[i].re.subarray(first, first + axis.length));
      im.set(bins.entries[i].im.subarray(first, first + axis.length));
    });
    return part;
  };
}

/** One period of each of R's four impulse responses. */
function* earPeriods(
  solution: Solution,
  scene: Scene,
  rate: number,
  bank?: FilterBank,
): Task<Float64Array[]> {
  const { rig, problem, band } = solution;
  const undone = Math.max(...problem.scenes.map((solved) => solved.scene.plantOf(rig).echoTime));
  const ringing = bank ? tapsOf(bank) / rate : RINGING + undone;
  // A filter that rings before its peak brings later echoes into the window.
  const heard = withFirstEchoes(rig, scene, EARLY_TIME + FADE + (bank ? bank.latency / rate : ringing));
  const plant = heard.plantOf(rig);
  yield* plant.prepare();
  const size = nextPowerOfTwo(rate * (plant.duration + ringing + 2 * LOOK_BACK));
  const filtersOn = bank ? binReader(bank, size) : (axis: Float64Array) => drive(solution, axis);
  const respond = (axis: Float64Array): TransferMatrix => {
    const ears = atEars(rig, heard, filtersOn(axis));
    // Treble above the band could hide the direct sound's peak. The bass below it stays, as in any windowed recording:
    // it is not cancelled, and the window smears it upwards, so the lowest octave seldom reads over 20 dB.
    const inBand = axis.map((f) => smoothStep(11 - (10 * f) / band[1]));
    for (const entry of ears.entries) weigh(entry, inBand);
    return ears;
  };
  const bins = yield* sampleAtBins(respond, size, rate, frequenciesAtOnce(solution));
  return yield* periodsOf(bins);
}

/** The sample at which the direct sound arrives. A measurement does not say, so it is found in the responses. */
function directSample(periods: Float64Array[], rate: number): number {
  const sizes = new Float64Array(periods[0].length);
  for (const period of periods) for (let i = 0; i < sizes.length; i++) sizes[i] += Math.abs(period[i]);
  const back = Math.round(LOOK_BACK * rate);
  const start = peakIndex(sizes) - back;
  return start + Math.ceil(onsetOf(cutFrom(sizes, start, back + 1), DIRECT_SHARE));
}

/**
 * For any scene, simulated or measured. `bank` is M × 2 written filters; without it, the solution's ideal ones are judged.
 * Unless those undo a room, only the first echoes are built.
 */
export function* earlySeparation(solution: Solution, scene: Scene, bank?: FilterBank): Task<EarlySeparation> {
  const [low, high] = solution.band;
  const rate = bank?.sampleRate ?? Math.max(solution.problem.filter.sampleRate, Math.ceil(2.2 * high));
  const periods = yield* earPeriods(solution, scene, rate, bank);
  const half = Math.round((EARLY_TIME + FADE / 2) * rate);
  const start = directSample(periods, rate) - half;
  const early = periods.map((period) => cutFrom(period, start, 2 * half));
  for (const response of early) taper(response, Math.round(FADE * rate), Math.round(FADE * rate));

  const size = nextPowerOfTwo(16 * half);
  const top = Math.min(high, (USABLE_NYQUIST * rate) / 2);
  const [bins, frequencies] = [fftAxis(size, rate), logAxis(Math.min(low, top / 1.01), top, POINTS)];
  const energies = inPairs(early, (a, b) => spectraOf(a, b, size)).map((spectrum) => {
    const power = new Float64Array(bins.length);
    addPower(power, spectrum, 1);
    return overThirdOctaves(frequencies, interpolateAll(bins, power, frequencies));
  });
  const ratioDb = (wanted: number, other: number, i: number): number =>
    powerToDb(Math.max(energies[wanted][i], 1e-30) / Math.max(energies[other][i], 1e-30));
  return {
    frequencies,
    separationDb: frequencies.map((_, i) => Math.min(ratioDb(0, 2, i), ratioDb(3, 1, i))),
  };
}
