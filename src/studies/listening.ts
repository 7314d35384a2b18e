// One listener's curves, in the seat and away from it.
import { mainCurves, plotAxis } from '../judge/curves.ts';
import type { SolutionInScene } from '../judge/separation.ts';
import { farthestOf, sweep, type Sweep } from '../judge/sweet-spot-map.ts';
import { clearance, movedScene, sweetReach, type Movement, type Reach } from '../judge/sweet-spot.ts';
import { targetToneDb, toneAt } from '../judge/tone.ts';
import { logAxis } from '../numeric/axis.ts';
import { clamp } from '../numeric/scalar.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';
import type { Solution } from '../solve/solution.ts';

const TONE_POINTS = 256;
/** Metres to the left. */
const OFF_SEAT = 0.1;

/** dB over Hz, with the head `shift` metres to the left. */
export function* separationCurve(
  [solution, scene]: SolutionInScene,
  shift = 0,
): Task<{ x: Float64Array; y: Float64Array }> {
  const listener = movedScene(scene, 'lateral', shift);
  yield* listener.plantOf(solution.rig).prepare();
  const { frequencies, separationDb } = mainCurves(solution, listener, plotAxis(solution));
  return { x: frequencies, y: separationDb };
}

/** On the design's own head. */
export interface ToneCurves {
  frequencies: Float64Array;
  targetDb?: Float64Array;
  seatedDb: Float64Array;
  /** Absent for a measured plant, whose head cannot move. */
  aside?: { metres: number; db: Float64Array };
  /** For equal inputs. Aside if possible: in the seat, cancellation gives them the tone of either alone. */
  centreDb: Float64Array;
}

export function* toneCurves(solution: Solution): Task<ToneCurves> {
  const { rig, seat, band, problem } = solution;
  const frequencies = logAxis(...band, TONE_POINTS);
  const metres = Math.min(OFF_SEAT, clearance(rig, seat));
  const moved = seat.simulated ? movedScene(seat, 'lateral', metres) : undefined;
  if (moved) yield* moved.plantOf(rig).prepare();
  return {
    frequencies,
    targetDb: problem.targetTone && targetToneDb(solution, frequencies),
    seatedDb: toneAt(solution, seat, frequencies),
    aside: moved && { metres, db: toneAt(solution, moved, frequencies) },
    centreDb: toneAt(solution, moved ?? seat, frequencies, 'centre'),
  };
}

/** Mean separation along one movement of the head, in metres or degrees. */
export interface Moved {
  movement: Movement;
  reach: Reach;
  stereoReach: Reach;
  /** Whether the sweet spot goes on as far as the head has room. */
  open: boolean;
  /** The sweeps go this far either way. */
  limit: number;
  own: Sweep;
  /** For the first movement only. */
  stereo?: Sweep;
}

/** Both scenes are seated. The sweeps are framed around the sweet spot of the first movement. */
export function* movementStudy(
  own: SolutionInScene,
  stereo: SolutionInScene,
  movements: Movement[],
): Task<Moved[]> {
  const reaches = yield* eachInTurn(movements, (movement) => sweetReach(...own, movement));
  const farthest = farthestOf(reaches[0]);
  const limit =
    movements[0] === 'yaw'
      ? clamp(30 * Math.ceil(farthest / 20), 30, 180)
      : clamp(Math.ceil(60 * farthest) / 10, 0.2, 1);
  return yield* eachInTurn([...movements.entries()], function* ([i, movement]) {
    return {
      movement,
      reach: reaches[i],
      stereoReach: yield* sweetReach(...stereo, movement),
      open: movement !== 'yaw' && farthestOf(reaches[i]) >= clearance(own[0].rig, own[1]),
      limit,
      own: yield* sweep(...own, movement, limit),
      stereo: i === 0 ? yield* sweep(...stereo, movement, limit) : undefined,
    };
  });
}
