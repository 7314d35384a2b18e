import { expect, it } from 'vitest';
import { largest, linearAxis } from '../../src/numeric/axis.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { lossGains } from '../../src/solve/inverse.ts';
import { worstLoss } from '../../src/solve/worst-loss.ts';
import { db, solutionOf } from '../support/designs.ts';

it("misses no peak in KEMAR's notches that a scan in steps of 0.1 Hz finds", async () => {
  const random = seededRandom(3);
  const scan = linearAxis(7000, 10000, 30001);
  for (const top of [7.597, ...Array.from({ length: 60 }, () => 2 + 58 * random() ** 2)]) {
    const solution = await solutionOf(
      [48.24, top],
      [2230],
      { head: { model: 'kemar' }, band: [7000, 10000] },
      'LR8',
    );
    const scanned = db(largest(lossGains(solution, scan, { method: 'exact' })));
    expect.soft(worstLoss(solution).lossDb, `${top}°`).toBeGreaterThan(scanned - 0.02);
  }
});
