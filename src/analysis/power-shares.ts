import { linearAxis } from '../numeric/axis.ts';
import { powerAt } from '../numeric/spectrum.ts';
import { drive } from '../solve/drive.ts';
import type { Solution } from '../solve/solution.ts';

const POINTS = 2048;

/** Each loudspeaker's share of the ideal filters' power, over both inputs and a linear axis across the band. */
export function powerShares(solution: Solution): number[] {
  const filters = drive(solution, linearAxis(...solution.band, POINTS));
  const powers = solution.rig.loudspeakers.map((_, m) => {
    let sum = 0;
    for (let i = 0; i < POINTS; i++) sum += powerAt(filters.at(m, 0), i) + powerAt(filters.at(m, 1), i);
    return sum;
  });
  const total = powers.reduce((sum, power) => sum + power, 0);
  return powers.map((power) => (total > 0 ? power / total : 0));
}
