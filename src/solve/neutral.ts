// The neutral response: one smooth equaliser, common to both inputs, that brings a panel's mean tone to the target.
// It is one real gain at each frequency and comes last, so no separation depends on it.
import { atEars, type Scene } from '../acoustics/plant.ts';
import { interpolate, interpolateAll, largest, logAxis, mergeAxes, type Band } from '../numeric/axis.ts';
import { clamp, fromDb, toDb } from '../numeric/scalar.ts';
import { addWeighted, weigh } from '../numeric/spectrum.ts';
import type { Svd } from '../numeric/svd/svd.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { Routing } from '../rig/routing.ts';
import { flattening, gainCeilings, plainInverse } from './gain-limits.ts';
import { gainRule, inverseOf, lossGains } from './inverse.ts';
import { averagingAxis, sampled } from './sampling.ts';
import { invertedRoom, inverting, keptTask, type Solution } from './solution.ts';
import { stack } from './stack.ts';
import { lessMean, powerOf, smoothLevelDb } from './tone-curve.ts';

const POINTS_PER_OCTAVE = 48;
/** Smoothing lowers a peak, so one pass corrects too little of it. More passes would start to chase the ripples. */
const PASSES = 3;
/** In Hz. Beyond these a target holds its value, or a tilt would grow without end. */
const AUDIBLE: Band = [20, 20000];

interface Equaliser {
  /** Logarithmic, over the band. */
  frequencies: Float64Array;
  /** Within the problem's limit. Its mean is 0. */
  correctionDb: Float64Array;
  /** The target's own shape, which comes on top. Its mean is 0 too. */
  shapeDb: Float64Array;
  /** The band's worst ‖H‖₂ with the correction. */
  worstGain: number;
}

function plainDrive(solution: Solution, axis: Float64Array): TransferMatrix {
  const routing = new Routing(solution.rig, axis);
  return routing.route(plainInverse(solution, stack(solution.problem.scenes, routing)));
}

/** The power at each scene's wanted ears, without the equaliser. */
function* powersAt(solution: Solution, scenes: Scene[], axis: Float64Array): Task<Float64Array[]> {
  const filters = plainDrive(solution, axis);
  return yield* eachInTurn(scenes, function* (scene) {
    yield;
    return powerOf(atEars(solution.rig, scene, filters));
  });
}

/** The first scene's own power, averaged over its echoes' ripple before it is read on `axis`. */
function* ownPower(solution: Solution, axis: Float64Array): Task<Float64Array> {
  const { rig, problem } = solution;
  const power = (part: Float64Array): Float64Array =>
    powerOf(atEars(rig, problem.scenes[0].scene, plainDrive(solution, part)));
  const fine = averagingAxis(solution);
  const levelDb = smoothLevelDb(fine, yield* sampled(solution, power, fine));
  return interpolateAll(fine, levelDb, axis).map((db) => fromDb(2 * db));
}

/** What each person of the panel hears, with the seats shared among them. A measured plant has only its own head. */
function* panelPowers(solution: Solution, axis: Float64Array): Task<Float64Array[]> {
  const { seats, panel = [solution.seat.head] } = solution.problem;
  if (!solution.seat.simulated) return [yield* ownPower(solution, axis)];
  // The direct sound sets the tone, and each person's own echoes would take seconds.
  const dry = inverting(solution, undefined);
  const scenes = Array.from({ length: Math.max(panel.length, seats.length) }, (_, i) =>
    seats[i % seats.length].with({ head: panel[i % panel.length], surroundings: undefined }),
  );
  const powers = yield* powersAt(dry, scenes, axis);
  if (!invertedRoom(solution)) return powers;
  // Filters that undo a room have another colour, which is the same for everyone.
  const [inRoom, without] = [yield* ownPower(solution, axis), yield* ownPower(dry, axis)];
  return powers.map((power) => power.map((value, i) => (value * inRoom[i]) / without[i]));
}

/** The gains with a mean of 0, and none over `mostDb`. Cutting the top lowers the mean, so the two take turns. */
function limited(gainsDb: Float64Array, mostDb: number): Float64Array {
  for (let turn = 0; turn < 8; turn++) gainsDb = lessMean(gainsDb).map((db) => Math.min(db, mostDb));
  return gainsDb;
}

export const neutralEqualiser = keptTask(function* (solution): Task<Equaliser> {
  const { band, targetTone, maxBoostDb } = solution.problem;
  const frequencies = logAxis(...band, 2 + Math.ceil(POINTS_PER_OCTAVE * Math.log2(band[1] / band[0])));
  const powers = yield* panelPowers(solution, frequencies);
  const targetDb = targetTone?.(frequencies) ?? new Float64Array(frequencies.length);
  const shapeDb = lessMean(
    smoothLevelDb(
      frequencies,
      targetDb.map((db) => fromDb(2 * db)),
    ),
  );
  let correctionDb: Float64Array = new Float64Array(frequencies.length);
  for (let pass = 0; pass < PASSES; pass++) {
    const lift = correctionDb.map((db) => fromDb(2 * db));
    for (const power of powers) {
      const heard = new Float64Array(power.length);
      for (let i = 0; i < heard.length; i++) heard[i] = power[i] * lift[i];
      addWeighted(correctionDb, smoothLevelDb(frequencies, heard), -1 / powers.length);
    }
    correctionDb = limited(correctionDb, maxBoostDb);
  }
  const gains = lossGains(solution, frequencies).map((gain, i) => gain * fromDb(correctionDb[i]));
  return { frequencies, correctionDb, shapeDb, worstGain: largest(gains) };
});

/** How many dB the target rises from the band's nearest edge to each frequency. It is 0 inside the band. */
function targetBeyondBand(
  { problem: { targetTone }, band }: Solution,
  frequencies: Float64Array,
): Float64Array | undefined {
  if (!targetTone) return undefined;
  const edges = frequencies.map((f) => clamp(f, ...band));
  const atEdges = targetTone(edges);
  const held = frequencies.map((f, i) =>
    clamp(f, Math.min(AUDIBLE[0], edges[i]), Math.max(AUDIBLE[1], edges[i])),
  );
  return targetTone(held).map((db, i) => db - atEdges[i]);
}

/**
 * The equaliser's gain at each frequency of `svd`. Outside the band the correction holds the edge's value, but lifts the
 * cancellation no further than the band's worst gain, or than the bass was granted. The target holds everywhere.
 */
export function neutralGains(solution: Solution, svd: Svd): Float64Array {
  const { band, bassBudgetDb, bypassTreble } = solution.problem;
  const { frequencies, correctionDb, shapeDb, worstGain } = neutralEqualiser(solution).value;
  const perPoint = (frequencies.length - 1) / Math.log(band[1] / band[0]);
  const ceilings = gainCeilings(solution, svd.frequencies);
  const norms = ceilings && svd.norm(gainRule(inverseOf(solution)));
  const beyondDb = targetBeyondBand(solution, svd.frequencies);
  return svd.frequencies.map((f, i) => {
    const at = clamp(perPoint * Math.log(f / band[0]), 0, frequencies.length - 1);
    const below = Math.min(Math.floor(at), frequencies.length - 2);
    const read = (db: Float64Array): number => db[below] + (at - below) * (db[below + 1] - db[below]);
    const targetDb = read(shapeDb) + (beyondDb?.[i] ?? 0);
    const gain = fromDb(read(correctionDb) + targetDb);
    if (!norms || ceilings[i] === Infinity || (f > band[1] && bypassTreble)) return gain;
    const spare = worstGain / Math.min(norms[i], ceilings[i]);
    const most = f < band[0] && bassBudgetDb !== undefined ? Math.max(1, spare) : spare;
    return Math.min(gain, most * fromDb(targetDb));
  });
}

/** Equalises H, K × 2, in place, if the problem asks for the neutral response. */
export function neutralise(solution: Solution, svd: Svd, control: TransferMatrix): TransferMatrix {
  if (solution.problem.response !== 'neutral') return control;
  const gains = neutralGains(solution, svd);
  for (const entry of control.entries) weigh(entry, gains);
  return control;
}

/** The most that a flat or neutral response lifts any frequency, on top of the loss. */
export function boostDbOf(solution: Solution): number {
  const { response } = solution.problem;
  if (response === 'natural') return 0;
  if (response === 'flat') return toDb(flattening(solution).value.boost);
  const { frequencies, correctionDb, shapeDb } = neutralEqualiser(solution).value;
  const gainsDb = correctionDb.map((db, i) => db + shapeDb[i]);
  const everywhere = mergeAxes(frequencies, logAxis(...AUDIBLE, 64));
  const beyondDb = targetBeyondBand(solution, everywhere);
  return largest(everywhere.map((f, i) => interpolate(frequencies, gainsDb, f) + (beyondDb?.[i] ?? 0)));
}
