// What a room adds to one loudspeaker, and what it leaves of the separation.
import { plantMatrix } from '../acoustics/plant.ts';
import { DECAY_RATE, earResponses, reverberationTime, schroederDb } from '../judge/room-decay.ts';
import { heardUnder } from '../judge/heard.ts';
import { separationFrom, separationOf } from '../judge/separation.ts';
import { HEAD_SHIFT, movedScene } from '../judge/sweet-spot.ts';
import { logAxis } from '../numeric/axis.ts';
import type { Task } from '../numeric/task.ts';
import { multiply } from '../numeric/transfer-matrix.ts';
import { drive, prepare } from '../solve/drive.ts';
import { inverting, type Solution } from '../solve/solution.ts';

const SEPARATION_POINTS = 1536;

export interface Echoes {
  /** Of the loudspeaker. */
  name: string;
  ears: Float64Array[];
  decayDb: Float64Array;
  /** Seconds, from the decay's slope if it has one, and by Eyring's formula. */
  t60?: number;
  eyring: number;
}

/** `group` is a way, or a loudspeaker of an array. */
export function* echoesOf({ rig, seat }: Solution, group = 0): Task<Echoes> {
  const m = Math.max(
    0,
    rig.loudspeakers.findIndex((loudspeaker) => loudspeaker.group === group),
  );
  const ears = yield* earResponses(rig, seat, m);
  const decayDb = schroederDb(ears);
  const t60 = reverberationTime(decayDb, DECAY_RATE);
  return { name: rig.loudspeakers[m].name, ears, decayDb, t60, eyring: seat.surroundings?.room?.t60 ?? NaN };
}

/** Separation in dB over Hz: with no room, or with filters that ignore it or invert it. */
export interface RoomCurve {
  room: 'open' | 'ignored' | 'inverted';
  x: Float64Array;
  y: Float64Array;
}

/** Of ideal filters, bin by bin over the whole decay. The head is a little to the left, since at the seat an exact inverse has endless separation. */
export function* wholeSeparations(solution: Solution): Task<RoomCurve[]> {
  const { rig, seat } = solution;
  const x = logAxis(...solution.band, SEPARATION_POINTS);
  const scene = movedScene(seat, 'lateral', HEAD_SHIFT);
  const inverted = inverting(solution, seat.surroundings);
  yield* scene.plantOf(rig).prepare();
  yield* prepare(inverted);
  const [inRoom, ignoring] = [plantMatrix(rig, scene, x), drive(inverting(solution, undefined), x)];
  const open = plantMatrix(rig, scene.with({ surroundings: undefined }), x);
  return [
    { room: 'open', x, y: separationOf(multiply(open, ignoring)) },
    { room: 'ignored', x, y: separationOf(multiply(inRoom, ignoring)) },
    { room: 'inverted', x, y: separationOf(multiply(inRoom, drive(inverted, x))) },
  ];
}

/** Of the written filters at the seat. With the room ignored this needs few echoes; inverted, it needs them all. */
export function* earlyCurve(solution: Solution, room: 'ignored' | 'inverted'): Task<RoomCurve> {
  const variant = inverting(solution, room === 'inverted' ? solution.seat.surroundings : undefined);
  yield* prepare(variant);
  const { frequencies, powers } = yield* heardUnder(variant, { scene: solution.seat, filters: 'written' });
  return { room, x: frequencies, y: separationFrom(powers) };
}
