// Nobody sits still.
import { add, type Pose } from '../../acoustics/geometry.ts';
import { normalQuantile, seededRandom, shuffledIndices } from '../../numeric/random.ts';

/** Standard deviations. */
export const SWAY = { forwardsM: 0.03, sidewaysM: 0.015, turnDeg: 5 };
const SEED = 1;
/** Poses in all, shared among the people. */
const SWAY_DRAWS = 120;

/**
 * For each of several people, `each` seeded poses around one pose. Along each movement, everyone draws once from each of
 * `each` equally likely stretches, at a place of their own in it, so that nobody is lucky or unlucky throughout.
 */
export function swayPoses(
  { offset, yaw }: Pose,
  people: number,
  each = Math.ceil(SWAY_DRAWS / people),
): Pose[][] {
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
      offset: add(offset, [forwards[person][i], sideways[person][i], 0]),
      yaw: yaw + turned,
    })),
  );
}
