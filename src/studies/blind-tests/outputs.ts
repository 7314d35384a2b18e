import { placeLoudspeakers, type Placement } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';
import { formatHz } from '../../numeric/format.ts';

const SAME_PLACE_METRES = 0.01;

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
const slotOf = ({ group, role }: Placement): unknown[] => [group, role];
const limitsOf = ({ driver, range, maxLevelDb }: Placement): unknown[] => [driver, range, maxLevelDb];

/** Why `rival` may not play on the loudspeakers that are wired for `wired`, or undefined if it may. */
export function sharingFault(wired: Design, rival: Design): string | undefined {
  const [ours, theirs] = [wired, rival].map(placeLoudspeakers);
  if (rival.continuous) return 'The other design is continuous, so no fixed loudspeakers can play it.';
  if (differ(ours.map(slotOf), theirs.map(slotOf)))
    return 'The other design has other loudspeakers than those that are wired up.';
  for (const [m, own] of ours.entries()) {
    if (Math.hypot(...own.position.map((x, axis) => x - theirs[m].position[axis])) > SAME_PLACE_METRES)
      return `The other design has ${own.name} in another place.`;
    if (differ(limitsOf(own), limitsOf(theirs[m])))
      return `The other design has another driver, or other limits, for ${own.name}.`;
  }
  for (const [i, { frequency, ...shape }] of wired.crossovers.entries()) {
    const { frequency: other, ...otherShape } = rival.crossovers[i];
    if (other < frequency || differ(shape, otherShape))
      return `The other design's crossover is lower than ${formatHz(frequency)} or of another type, so it could send bass to a tweeter.`;
  }
  if (differ(wired.bass, rival.bass) || wired.band[0] > rival.band[0])
    return 'The other design treats the bass differently, so it could overload a driver.';
  return undefined;
}
