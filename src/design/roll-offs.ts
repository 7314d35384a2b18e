// Which roll-offs a design needs, and where in the chain each goes.
import type { Band } from '../numeric/axis.ts';
import type { LoudspeakerLabel } from '../rig/rig.ts';
import { bassRollOff, trebleRollOff, type RollOff } from '../rig/roll-off.ts';

const lowestOf = ({ range }: LoudspeakerLabel): number => range?.[0] ?? 0;

/**
 * `common` is for all control channels alike, and so costs no cancellation. It starts where fewer than two loudspeakers
 * can play. A loudspeaker of an array that stops sooner has its `own`, as part of X, and the others take over from it.
 */
export function rollOffsFor(
  loudspeakers: readonly LoudspeakerLabel[],
  band: Band,
): { common: RollOff[]; own: (RollOff | undefined)[] } {
  const bottom = loudspeakers.filter(({ role, group }) => role === 'single' || group === 0);
  const shared = bottom.map(lowestOf).sort((a, b) => a - b)[Math.min(1, bottom.length - 1)];
  return {
    common: [trebleRollOff(band), ...(shared > 0 ? [bassRollOff(shared, band)] : [])],
    own: loudspeakers.map((unit) =>
      unit.role === 'single' && lowestOf(unit) > shared ? bassRollOff(lowestOf(unit), band) : undefined,
    ),
  };
}
