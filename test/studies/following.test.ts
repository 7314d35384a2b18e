import { expect, it } from 'vitest';
import { followingArea, followingFloor } from '../../src/judge/following/floor.ts';
import { trackerStudy } from '../../src/judge/following/tracker-study.ts';
import { finish } from '../../src/numeric/task.ts';
import { followingOf } from '../../src/solve/following.ts';
import { db, solutionOf, UNCORRECTED } from '../support/designs.ts';

// One free-field pair, judged on its own two points, so that closed forms hold.
const [SPAN, SPACING, DISTANCE, BAND] = [20, 0.13, 1.4, [2000, 4500]];
const pair = async () => finish(followingOf(await solutionOf([SPAN], [], { ...UNCORRECTED, band: BAND })));
const sine = Math.sin((SPAN * Math.PI) / 360);

it('maps the loss of each place, and covers the disc out to where cancellation fades', async () => {
  const following = await pair();
  const heads = [following.seated.seat.head];
  const { count, halfSize, lossDb, separationDb, area } = finish(followingFloor(following, heads));
  const [seat, step] = [(count * count) >> 1, (2 * halfSize) / (count - 1)];
  for (const rows of [-4, 0, 4]) {
    // 1/|1 ± g·e^{−jkΔl}| at the band's edges, for a head that is `rows` steps forward.
    const ahead = DISTANCE * Math.sqrt(1 - sine ** 2) - rows * step;
    const [near, far] = [-1, 1].map((side) => Math.hypot(ahead, DISTANCE * sine + (side * SPACING) / 2));
    const g = near / far;
    const losses = BAND.map(
      (hz) => 1 + g * g - 2 * g * Math.abs(Math.cos((2 * Math.PI * hz * (far - near)) / 343)),
    );
    expect(lossDb[seat + rows * count]).toBeCloseTo(-db(Math.sqrt(Math.min(...losses))), 1);
    expect(separationDb[seat + rows * count]).toBe(30);
  }
  expect(area).toBeGreaterThan(Math.PI * (0.48 * DISTANCE) ** 2);
  expect(area).toBeLessThan(Math.PI * (0.6 * DISTANCE) ** 2);
  expect(finish(followingArea(following, heads))).toBe(area);
});

it('finds that a late or wrong tracker costs separation, and a perfect one none', async () => {
  const following = await pair();
  const panel = { source: 'files', people: [{ name: 'own', head: following.seated.seat.head }] };
  const { separationDb, delays, fixedDb } = finish(trackerStudy(following, panel));
  expect(separationDb[0][0]).toBe(30);
  // Crosstalk grows in step with the lag, so half as much delay again costs 3.5 dB.
  const [sooner, later] = [0.2, 0.3].map((delay) => separationDb[0][delays.indexOf(delay)]);
  expect(Math.abs(sooner - later - db(1.5))).toBeLessThan(0.5);
  expect(separationDb[3][0]).toBeLessThan(separationDb[2][0] - 3);
  expect(fixedDb).toBeLessThan(later - 6);
});
