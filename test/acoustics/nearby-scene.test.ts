import { expect, it } from 'vitest';
import { nearbyScene } from '../../src/acoustics/room/nearby-scene.ts';
import { meanSeparationDb } from '../../src/judge/separation.ts';
import { solutionOf } from '../support/designs.ts';

it.each([true, false])('judges a moved head as all its own echoes do, with invert: %s', async (invert) => {
  const room = { size: [6, 5, 3], listener: [2.5, 2.4, 1.2], t60: 0.3, invert };
  const solution = await solutionOf([30], [], { head: { model: 'kemar' }, room });
  for (const pose of [
    { offset: [0, 0.005, 0], yaw: 0 },
    { offset: [0.1, -0.05, 0], yaw: 10 },
  ]) {
    const [quick, whole] = [nearbyScene(solution.seat, pose), solution.seat.with({ pose })];
    expect(Math.abs(meanSeparationDb(solution, quick) - meanSeparationDb(solution, whole))).toBeLessThan(
      0.15,
    );
  }
});
