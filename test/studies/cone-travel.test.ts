import { expect, it } from 'vitest';
import { cleanLevel, coneTravel } from '../../src/judge/clean-level.ts';
import { plot } from '../../src/index.ts';
import { bypassDrive } from '../../src/rig/routing.ts';
import { drive } from '../../src/solve/drive.ts';
import { db, design, loaderOf, UNCORRECTED } from '../support/designs.ts';

const CONE = { area: 0.005, xmax: 0.001 };
const pair = (driver: object, more = {}) =>
  design([], [], { ...UNCORRECTED, ways: [{ span: 60, distance: 2, driver, ...more }], band: [100, 2000] });
const AT_100_HZ = Float64Array.of(100);
/** 1 Pa RMS at 1 m in half space takes a peak volume acceleration of √2·2π/ρ. */
const METRES_PER_PASCAL = (Math.SQRT2 * 2 * Math.PI) / 1.2 / (2 * Math.PI * 100) ** 2 / CONE.area;
const ONE_PASCAL_DB = db(1 / 20e-6);

it.each([
  ['an ideal driver', CONE, 1],
  ['one with a baffle step, which saves it nothing', { ...CONE, model: 'piston', baffleWidth: 0.2 }, 1],
  ['one at its resonance, where its gain is Q', { ...CONE, resonance: 100, q: 0.5 }, 0.5],
])('gives a piston’s travel for %s', async (_, driver, share) => {
  const { rig } = await loaderOf().solution(pair(driver));
  const [travel] = coneTravel(rig, bypassDrive(rig, AT_100_HZ), ONE_PASCAL_DB);
  expect(travel[0] / METRES_PER_PASCAL).toBeCloseTo(share, 6);
});

it('limits the clean level by the travel that opposite inputs ask for', async () => {
  const solution = await loaderOf().solution(pair(CONE, { maxLevelDb: 120 }));
  const { levelDb, byTravel } = cleanLevel(solution, drive(solution, AT_100_HZ));
  // H = [[1, −z], [−z, 1]] / (1 − z²), and the ear hears 1/l₁.
  const [near, far] = [-1, 1].map((side) => Math.hypot(2 * Math.cos(Math.PI / 6), 1 + side * 0.065));
  const [g, phase] = [near / far, (2 * Math.PI * 100 * (far - near)) / 343];
  const worst = (1 + g) / Math.hypot(1 - g * g * Math.cos(2 * phase), g * g * Math.sin(2 * phase));
  expect(levelDb[0]).toBeCloseTo(ONE_PASCAL_DB + db(CONE.xmax / METRES_PER_PASCAL / worst / near), 4);
  expect(byTravel[0]).toBe(1);
});

it('names what limits the level, and draws the travel only of known cones', async () => {
  const limit = async (more: object) =>
    (await plot(pair(CONE, more), { plot: 'max-level' })).facts.find(({ label }) => label === 'Clean level')
      .explanation;
  expect(await limit({ maxLevelDb: 120 })).toContain('Limited by Full range left’s cone travel, at 100 Hz');
  expect(await limit({ maxLevelDb: 60 })).toMatch(/Limited by Full range left, at/);
  expect((await plot(pair(CONE), { plot: 'cone-travel' })).csv).toMatch(/Full range \(mm\)/);
  await expect(plot(pair({}), { plot: 'cone-travel' })).rejects.toThrow(/area/);
  expect(() => pair({ xmax: 0.004 })).toThrow('ways[0].driver.xmax: needs an "area".');
});
