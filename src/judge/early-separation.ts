// Separation among echoes, from the sound that reaches the ears within 5 ms of the direct sound.
// Bin by bin over the whole decay it reads under 0 dB in any living room, though the first sound decides what is heard.
import { length, subtract } from '../acoustics/geometry.ts';
import type { Head } from '../acoustics/heads/head.ts';
import type { Scene } from '../acoustics/plant.ts';
import { EARLY_TIME, earlyScene } from '../acoustics/room/early-scene.ts';
import { powersInWindow, type FiltersAtBins } from '../acoustics/room/early-window.ts';
import { FADE } from '../acoustics/room/echo.ts';
import { binsOf, tapsOf } from '../dsp/filter-matrix.ts';
import { USABLE_NYQUIST } from '../dsp/synthesis.ts';
import { fftAxis, sharedLogAxis } from '../numeric/axis.ts';
import { memoise, memoiseByValue, SharedTask } from '../numeric/memo.ts';
import { nextPowerOfTwo, smoothStep } from '../numeric/scalar.ts';
import { copySpectrum, weigh } from '../numeric/spectrum.ts';
import type { Task } from '../numeric/task.ts';
import { constantMatrix, TransferMatrix } from '../numeric/transfer-matrix.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import type { Rig } from '../rig/rig.ts';
import { drive } from '../solve/drive.ts';
import { invertedRoom, kept, type Solution } from '../solve/solution.ts';
import { frequenciesAtOnce } from '../solve/stack.ts';
import { separationFrom } from './separation.ts';

export { EARLY_TIME };

/** Seconds for which filters that undo no echoes ring on either side of their peak, at most. */
const RINGING = 0.02;
const POINTS = 384;

export interface EarlyPowers {
  /** Logarithmic, over the band. */
  frequencies: Float64Array;
  /** |R|² in a sliding third of an octave: the left ear from each input, then the right. */
  powers: Float64Array[];
}

export interface EarlySeparation {
  frequencies: Float64Array;
  /** For the worse of the two inputs. */
  separationDb: Float64Array;
}

/** Whether anything follows the direct sound, simulated or measured. */
export const hasEchoes = (rig: Rig, scene: Scene): boolean => scene.plantOf(rig).echoTime > 0;

/** For a judgement bin by bin: the early sound, or every echo if the filters undo the room. */
export const earlyUnlessInverted = (solution: Solution, scene: Scene): Scene =>
  invertedRoom(solution) ? scene : earlyScene(scene);

const rateOf = ({ problem, band }: Solution, bank?: FilterBank): number =>
  bank?.sampleRate ?? Math.max(problem.filter.sampleRate, Math.ceil(2.2 * band[1]));

/**
 * Treble above the band could hide the direct sound's peak, and is faded out. The bass below it stays, as in any windowed
 * recording: it is not cancelled, and the window smears it upwards, so the lowest octave seldom reads over 20 dB.
 */
function* filtersAtBins(solution: Solution, bank: FilterBank | undefined, size: number): Task<FiltersAtBins> {
  const [sampleRate, top, count] = [rateOf(solution, bank), solution.band[1], frequenciesAtOnce(solution)];
  const bins = fftAxis(size, sampleRate).filter((f) => f < 1.1 * top);
  const written = bank && binsOf(bank, size);
  const stretches: TransferMatrix[] = [];
  for (let start = 0; start < bins.length; start += count) {
    const axis = bins.slice(start, start + count);
    const inBand = axis.map((f) => smoothStep(11 - (10 * f) / top));
    const cut = (part: Float64Array): Float64Array => part.subarray(start, start + axis.length);
    stretches.push(
      constantMatrix(() => {
        const filters = written ? new TransferMatrix(axis, written.rows, 2) : drive(solution, axis);
        written?.entries.forEach(({ re, im }, i) =>
          copySpectrum(filters.entries[i], { re: cut(re), im: cut(im) }),
        );
        for (const entry of filters.entries) weigh(entry, inBand);
        return filters;
      }),
    );
    yield;
  }
  return { size, sampleRate, stretches };
}

/** By solution, written filters and size, since a whole panel hears the same ones. */
const keptAtBins = kept((solution) =>
  memoise((filters: FilterBank | Solution) =>
    memoiseByValue(
      (size: number) =>
        new SharedTask(() => filtersAtBins(solution, 'latency' in filters ? filters : undefined, size)),
    ),
  ),
);

/** The scene without the echoes that come over `seconds` after the last direct sound. */
export function withEchoesUntil({ loudspeakers, speedOfSound }: Rig, scene: Scene, seconds: number): Scene {
  const { surroundings, pose } = scene;
  const farthest = Math.max(...loudspeakers.map(({ position }) => length(subtract(position, pose.offset))));
  const reach = farthest + speedOfSound * seconds;
  if (!surroundings?.room || reach >= surroundings.room.reach) return scene;
  return scene.with({ surroundings: { ...surroundings, room: { ...surroundings.room, reach } } });
}

/** A whole panel's heads would keep gigabytes for a room's directions, so all but the design's own are passing copies. */
const forManyEchoes = ({ head, simulated }: Scene, { seat }: Solution): Head =>
  (simulated && head !== seat.head && head.coarse?.()) || head;

/**
 * For any scene, simulated or measured. `bank` is M × 2 written filters; without it, the solution's ideal ones are judged.
 * Unless those undo a room, only the first few echoes are built.
 */
export function* earlyPowers(solution: Solution, scene: Scene, bank?: FilterBank): Task<EarlyPowers> {
  const { rig, problem, band } = solution;
  const rate = rateOf(solution, bank);
  const undone = Math.max(...problem.scenes.map((solved) => solved.scene.plantOf(rig).echoTime));
  // Seconds for which the filters ring before and after their peak.
  const [before, after] = (bank ? [bank.latency, tapsOf(bank) - bank.latency] : [Infinity, Infinity]).map(
    (taps) => Math.min(taps / rate, RINGING + undone),
  );
  // Ringing ahead of the peak brings later echoes into the window. Unless it undoes echoes, one period of it matters.
  const heard =
    undone > 0
      ? withEchoesUntil(rig, scene.with({ head: forManyEchoes(scene, solution) }), EARLY_TIME + FADE + before)
      : earlyScene(scene, EARLY_TIME + Math.min(before, 1 / band[0]));
  const plant = heard.plantOf(rig);
  yield* plant.prepare();
  // The responses may wrap round, as long as nothing wraps into the window.
  const seconds = Math.max(before, after + plant.echoTime + scene.head.duration) + EARLY_TIME + FADE;
  const size = nextPowerOfTwo(rate * Math.max(seconds, 4 * EARLY_TIME));
  const filters = yield* keptAtBins(solution)(bank ?? solution)(size).task();
  const top = Math.min(band[1], (USABLE_NYQUIST * rate) / 2);
  const frequencies = sharedLogAxis([Math.min(band[0], top / 1.01), top], POINTS);
  return { frequencies, powers: yield* powersInWindow(rig, heard, filters, frequencies) };
}

export function* earlySeparation(solution: Solution, scene: Scene, bank?: FilterBank): Task<EarlySeparation> {
  const { frequencies, powers } = yield* earlyPowers(solution, scene, bank);
  return { frequencies, separationDb: separationFrom(powers) };
}
