import { describe, expect, it } from 'vitest';
import { MeasuredScene } from '../../src/acoustics/measured-scene.ts';
import { earlySeparation } from '../../src/judge/early-separation.ts';
import { cappedMean } from '../../src/judge/separation.ts';
import { analyse, filters } from '../../src/index.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { justAWall } from '../../src/design/room-presets.ts';
import { logAxis, mean } from '../../src/numeric/axis.ts';
import { finish } from '../../src/numeric/task.ts';
import { firFilters } from '../../src/realise/filters.ts';
import { db, design, solutionOf, UNCORRECTED } from '../support/designs.ts';

/** Pulses, as [milliseconds, size]. */
function pulses(...list: number[][]) {
  const taps = new Float32Array(4096);
  for (const [ms, size] of list) taps[Math.round(48 * ms)] += size;
  return taps;
}
const symmetric = (own, other) => ({
  sampleRate: 48000,
  responses: [
    [own, other],
    [other, own],
  ],
});

describe('early separation', () => {
  const earlySeparationDb = (solution, scene, bank) =>
    cappedMean(finish(earlySeparation(solution, scene, bank)).separationDb);
  const straight = { ...symmetric(pulses([20, 1]), pulses()), gain: 1, latency: 960 };
  async function measured(own, other) {
    const solution = await solutionOf([60]);
    const scene = new MeasuredScene(symmetric(own, other), solution.seat.head);
    return earlySeparationDb(solution, scene, straight);
  }

  it('counts an echo at 3 ms, and none at 12 ms', async () => {
    expect(await measured(pulses([30, 1]), pulses([33, 0.1], [42, 0.6]))).toBeCloseTo(20, 0);
    expect(await measured(pulses([30, 1]), pulses([42, 0.6]))).toBeGreaterThan(29.9);
  });

  it('starts from the direct sound, though an echo is louder', async () => {
    expect(await measured(pulses([30, 1], [45, 1.2]), pulses([30, 0.1]))).toBeCloseTo(20, 0);
  });

  it('is full with a far wall, and falls with a near one, for ideal and written filters alike', async () => {
    const withWallAt = async (metres) => {
      const room = { ...justAWall(design([20])), size: [4, 2 + metres, 3], listener: [2, 2, 1.5] };
      const solution = await solutionOf([20], [], { room });
      const bank = finish(firFilters(solution));
      return [undefined, bank].map((filters) => earlySeparationDb(solution, solution.seat, filters));
    };
    // The wall's echo is 13 ms late at 3 m, and 1 ms late at 0.6 m.
    const [far, near] = [await withWallAt(3), await withWallAt(0.6)];
    expect(Math.min(...far)).toBeGreaterThan(28);
    expect(near[0]).toBeLessThan(8);
    expect(near[1]).toBeCloseTo(near[0], 0);
  });
});

describe('the level cost', () => {
  it('is that of the closed form for one pair in the free field', async () => {
    // H = [[1, −z], [−z, 1]]/(1 − z²). Its one gain is 1 − g, but for the peak at 0 Hz that is taken out. Without it each ear gets 1 + z.
    const [near, far] = [-1, 1].map((side) => Math.hypot(1.4 * Math.cos(Math.PI / 6), 0.7 + side * 0.065));
    const g = near / far;
    const without = logAxis(200, 16000, 4000).map(
      (f) => 1 + g * g + 2 * g * Math.cos((2 * Math.PI * f * (far - near)) / 343),
    );
    const pair = design([60], [], { ...UNCORRECTED, filter: { taps: 16384 } });
    const [{ levelCostDb }, { gain }] = [await analyse(pair), await filters(pair)];
    expect(db(gain / (1 - g))).toBeCloseTo(0, 0);
    expect(levelCostDb).toBeCloseTo(db(Math.sqrt(mean(without)) / gain), 1);
  });

  it('is left out where no filters can be written', async () => {
    expect(await analyse(makeDesign({ continuous: { n: 1 } }))).not.toHaveProperty('levelCostDb');
  });
});
