import { describe, expect, it } from 'vitest';
import { searchDesign, tradeOff } from '../../src/studies/optimiser/optimise.ts';
import { sweetWidth } from '../../src/judge/sweet-spot.ts';
import { compile } from '../../src/design/compile.ts';
import { analyse, optimise } from '../../src/index.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { finish } from '../../src/numeric/task.ts';
import { worstLoss } from '../../src/solve/worst-loss.ts';
import { design, loaderOf } from '../support/designs.ts';

const desk = (low: object = {}, high: object = {}, fields: object = {}) =>
  design([], [1000], {
    mount: { type: 'bar', distance: 0.7 },
    ways: [
      { span: 30, driver: { diameter: 0.1 }, ...low },
      { span: 8, range: [2000, 20000], driver: { diameter: 0.04 }, ...high },
    ],
    limits: { maxWidth: 0.6 },
    ...fields,
  });

describe('the least loss', () => {
  it.each([
    [[180, 180], [10000], 35, 13.7],
    [[10, 90], [200], 110, 10.34],
    [[180, 180, 180], [300, 400], 200, 1.73],
  ])('is the best known, from %j', async (spans, crossovers, low, bestKnown) => {
    const result = await optimise(design(spans, crossovers, { band: [low, 20000] }), { objective: 'loss' });
    expect(result.lossDb).toBeLessThan(bestKnown + 0.1);
    expect((await analyse(result.design)).lossDb).toBe(result.lossDb);
  });

  it('is about 3 dB for a 3-way on KEMAR, and the same every time', async () => {
    const start = design([120, 30, 10], [800, 3500], { head: { model: 'kemar' } });
    const result = await optimise(start, { objective: 'loss' });
    expect(result.lossDb).toBeLessThan(3.5);
    expect(await optimise(start, { objective: 'loss' })).toEqual(result);
    expect((await optimise(result.design, { objective: 'loss' })).lossDb).toBeLessThanOrEqual(result.lossDb);
  });
});

describe('limits', () => {
  it('hold on width, range and spacing', async () => {
    const { design: best, warnings } = await optimise(desk());
    const [low, high] = (best.ways ?? []).map(({ span }) => 0.7 * Math.tan((span * Math.PI) / 360));
    expect(2 * Math.max(low, high)).toBeLessThanOrEqual(0.6);
    expect(Math.abs(low - high)).toBeGreaterThanOrEqual(0.07);
    expect(best.crossovers[0].frequency).toBeGreaterThanOrEqual(2000);
    expect(warnings).toEqual([]);
  });

  it('keep what is locked', async () => {
    const crossovers = [{ frequency: 2345.67, type: 'LR8', locked: true }];
    const { design: best } = await optimise(desk({ locked: true }, {}, { crossovers }), {
      objective: 'loss',
    });
    expect(best.ways?.[0].span).toBe(30);
    expect(best.crossovers).toEqual(crossovers);
    const frozen = desk({ locked: true }, { locked: true }, { crossovers });
    expect((await optimise(frozen)).design).toEqual(frozen);
  });

  it.each([
    [
      desk({ range: [50, 1500] }),
      /may not play below 2 kHz, but the Low way's drivers may not play above 1.5 kHz/,
    ],
    [desk({ span: 90, locked: true }), /locked at a spacing of 140 cm, but the width limit is 60 cm/],
    [desk({ span: 46.42, locked: true }), /spacing of just over 60 cm, but the width limit is 60 cm/],
    [desk({ driver: { diameter: 0.7 } }), /need a spacing of 70 cm.*width limit is 60 cm/],
    [
      desk({ driver: { diameter: 0.4 } }, { driver: { diameter: 0.25 } }),
      /side by side, but the width limit is 60 cm/,
    ],
    [desk({}, {}, { limits: { maxWidth: 0.6, maxLossDb: 1 } }), /the loss budget is 1.0 dB, but the least/],
    [desk({ range: [300, 5000] }), /may not play below 300 Hz, but the band starts at 200 Hz/],
  ])('that conflict are named: %#', async (start, message) => {
    await expect(optimise(start)).rejects.toThrow(message);
  });
});

it.each([
  ['free-field', 12],
  ['sphere', 8],
])('finds a sweet spot as wide as a grid of 2-ways does: %s within %i dB', async (model, maxLossDb) => {
  const start = design([60, 10], [1000], { head: { model } });
  const resources = await loaderOf().resources(start);
  let widest = 0;
  for (const low of logAxis(20, 180, 12)) {
    for (const high of logAxis(3, 180, 24)) {
      for (const frequency of logAxis(250, 8000, 12)) {
        const solution = compile(design([low, high], [frequency], { head: { model } }), resources);
        if (worstLoss(solution).lossDb <= maxLossDb)
          widest = Math.max(widest, finish(sweetWidth(solution, { scene: solution.seat, filters: 'ideal' })));
      }
    }
  }
  const result = await optimise(start, { objective: 'sweet-spot', limits: { maxLossDb } });
  expect(widest).toBeGreaterThan(0.01);
  expect(result.lossDb).toBeLessThanOrEqual(maxLossDb);
  expect(result.sweetSpotM).toBeGreaterThanOrEqual(widest);
});

it('trades loss for sweet spot along a rising curve', async () => {
  const start = design([60, 10], [1000]);
  const curve = finish(tradeOff(start, await loaderOf().resources(start)));
  expect(curve.length).toBeGreaterThan(2);
  curve.slice(1).forEach(({ lossDb, sweetSpotM }, i) => {
    expect(lossDb).toBeGreaterThan(curve[i].lossDb);
    expect(sweetSpotM).toBeGreaterThan(curve[i].sweetSpotM);
  });
});

it('offers the start first, and then only better designs', async () => {
  const start = design([100, 7], [1000]);
  const offered = [];
  const result = finish(
    searchDesign(start, await loaderOf().resources(start), 'loss', (best) => offered.push(best)),
  );
  expect(offered[0].design).toEqual(start);
  expect(offered.length).toBeGreaterThan(1);
  let leastDb = Infinity;
  for (const { design: each, lossDb } of offered) {
    expect((await analyse(each, { frequencies: [1000] })).lossDb).toBeCloseTo(lossDb, 6);
    // Ties are broken by the rest of the band, which may cost a few hundredths of a decibel.
    expect(lossDb).toBeLessThan(leastDb + 0.05);
    leastDb = Math.min(leastDb, lossDb);
  }
  expect(leastDb).toBeLessThan(offered[0].lossDb - 1);
  expect(offered.at(-1).design).toEqual(result.design);
});

it('can be cancelled', async () => {
  const controller = new AbortController();
  const search = optimise(design([60, 20, 10], [900, 4000]), {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await expect(search).rejects.toMatchObject({ name: 'AbortError' });
});

it('reports no sweet spot where even the seat falls short', async () => {
  const { sweetSpot } = await analyse(design([120, 30, 10], [800, 3500]), { head: { model: 'kemar' } });
  expect(sweetSpot).toEqual({ lateralM: [0, 0], yawDeg: [0, 0] });
});
