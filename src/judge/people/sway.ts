// Nobody sits still.
import { add, type Pose } from '../../acoustics/geometry.ts';
import { memoiseByValue } from '../../numeric/memo.ts';
import { normalQuantile, seededRandom, shuffledIndices } from '../../numeric/random.ts';

/** Standard deviations. */
export const SWAY = { forwardsM: 0.03, sidewaysM: 0.015, turnDeg: 5 };
const SEED = 1;
/** Poses in all, shared among the people. */
const SWAY_DRAWS = 120;

/**
 * For each of several people, `each` seeded movements. Along each axis, everyone draws once from each of `each` equally
 * likely stretches, at a place of their own in it, so that nobody is lucky or unlucky throughout.
 */
function movementsOf(people: number, each: number): Pose[][] {
  const random = seededRandom(SEED);
  const [forwards, sideways, turn] = [SWAY.forwardsM, SWAY.sidewaysM, SWAY.turnDeg].map((deviation) => {
    const places = Array.from({ length: each }, () => shuffledIndices(people, random));
    return Array.from({ length: people }, (_, person) =>
      shuffledIndices(each, random).map(
        (stretch) => deviation * normalQuantile((stretch + (places[stretch][person] + 0.5) / people) / each),
      ),
    );
  });
  return turn.map((turns, person) =>
    turns.map((turned, i) => ({
      offset: [forwards[person][i], sideways[person][i], 0],
      yaw: turned,
    })),
  );
}

const keptMovements = memoiseByValue((people: number) =>
  memoiseByValue((each: number) => movementsOf(people, each)),
);

/** For each of several people, `each` seeded poses around one pose. */
export const swayPoses = (pose: Pose, people: number, each = Math.ceil(SWAY_DRAWS / people)): Pose[][] =>
  keptMovements(people)(each).map((own) =>
    own.map(({ offset, yaw }) => ({ offset: add(pose.offset, offset), yaw: pose.yaw + yaw })),
  );
