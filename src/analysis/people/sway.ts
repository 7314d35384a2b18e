// Nobody sits still.
import { add, type Pose } from '../../acoustics/geometry.ts';
import { evenNormals, seededRandom } from '../../numeric/random.ts';

/** Standard deviations. */
export const SWAY = { forwardsM: 0.03, sidewaysM: 0.015, turnDeg: 5 };
const SEED = 1;
/** Poses in all, shared among the people. The median with sway then lies within about 0.3 dB of that of endless poses. */
const SWAY_DRAWS = 120;

/** For each of several people, `each` seeded poses around one pose. */
export function swayPoses(
  { offset, yaw }: Pose,
  people: number,
  each = Math.ceil(SWAY_DRAWS / people),
): Pose[][] {
  const poses = evenNormals(people * each, 3, seededRandom(SEED)).map(([forwards, sideways, turn]): Pose => ({
    offset: add(offset, [SWAY.forwardsM * forwards, SWAY.sidewaysM * sideways, 0]),
    yaw: yaw + SWAY.turnDeg * turn,
  }));
  return Array.from({ length: people }, (_, i) => poses.slice(i * each, (i + 1) * each));
}
