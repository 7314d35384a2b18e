// What one listener hears of the written filters, in the seat and away from it.
import { earlyUnlessInverted } from '../judge/early-separation.ts';
import { heardUnder, type Heard } from '../judge/heard.ts';
import { separationFrom, type SolutionInScene } from '../judge/separation.ts';
import { farthestOf, sweep, type Sweep } from '../judge/sweet-spot-map.ts';
import { clearance, movedScene, sweetReach, type Movement, type Reach } from '../judge/sweet-spot.ts';
import { targetToneDb, toneAt, toneHeard } from '../judge/tone.ts';
import { clamp } from '../numeric/scalar.ts';
import { eachInTurn, type Task } from '../numeric/task.ts';

/** Metres to the left. */
const OFF_SEAT = 0.1;

const heardAside = ([solution, scene]: SolutionInScene, metres: number): Task<Heard> =>
  heardUnder(solution, { scene: movedScene(scene, 'lateral', metres), filters: 'written' });

/** dB over Hz, with the head `shift` metres to the left. */
export function* separationCurve(
  heard: SolutionInScene,
  shift = 0,
): Task<{ x: Float64Array; y: Float64Array }> {
  const { frequencies, powers } = yield* heardAside(heard, shift);
  return { x: frequencies, y: separationFrom(powers) };
}

export interface ToneCurves {
  frequencies: Float64Array;
  targetDb?: Float64Array;
  placedDb: Float64Array;
  /** For a seated head that can move. */
  aside?: { metres: number; db: Float64Array };
  /** For equal inputs, through the ideal filters. Aside if possible: in the seat they have the tone of either alone. */
  centreDb: Float64Array;
}

export function* toneCurves(heard: SolutionInScene, seated: boolean): Task<ToneCurves> {
  const [solution, scene] = heard;
  const metres = seated && scene.simulated ? Math.min(OFF_SEAT, clearance(solution.rig, scene)) : 0;
  const placed = yield* heardAside(heard, 0);
  const { frequencies } = placed;
  const centreAt = movedScene(earlyUnlessInverted(solution, scene), 'lateral', metres);
  yield* centreAt.plantOf(solution.rig).prepare();
  return {
    frequencies,
    targetDb: solution.problem.targetTone && targetToneDb(solution, frequencies),
    placedDb: toneHeard(placed),
    aside: metres ? { metres, db: toneHeard(yield* heardAside(heard, metres)) } : undefined,
    centreDb: toneAt(solution, centreAt, frequencies, 'centre'),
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
