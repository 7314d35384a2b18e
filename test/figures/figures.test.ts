import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { makeDesign, readDesign } from '../../src/design/parse.ts';
import { analyse, compare, filters, plant, report } from '../../src/index.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import { loudnessLostBy } from '../../src/judge/loudness.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { Solution } from '../../src/solve/solution.ts';
import { figuresOf } from '../../src/library/figures.ts';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';
import { contextOf, design } from '../support/designs.ts';

const example = (name: string) => readDesign(readFileSync(`examples/${name}.json`, 'utf8'));
const KEMAR = { head: { model: 'kemar' }, inverse: { method: 'auto', response: 'neutral' } };
const ask = (own, keys, more = {}) => figuresOf({ design: own, keys, ...more }, contextOf());

describe('loudness lost', () => {
  // From a separate implementation, on KEMAR.
  it.each([
    ['three-way', example('three-way'), 0.5, 1.3],
    ['one pair at 60°', design([60], [], KEMAR), 1.8, 2.5],
    ['desk-bar', example('desk-bar'), 1.2, 3.8],
  ])('is within 0.3 dB of the reference for %s', async (_, own, centre, side) => {
    const { figures } = await ask(own, ['loudnessLostDb', 'sideLoudnessLostDb']);
    expect(Math.abs(figures.loudnessLostDb - centre)).toBeLessThan(0.3);
    expect(Math.abs(figures.sideLoudnessLostDb - side)).toBeLessThan(0.3);
  });

  it('is within 0.3 dB of it for the TV bar, if the crossovers alone lack the ways’ delays as they do there', async () => {
    // Those ways then cancel at their crossover, which flatters the filters by 0.7 dB. The figure keeps the delays.
    const [solution, bank] = [
      await contextOf().solution(example('tv-bar')),
      await filters(example('tv-bar')),
    ];
    const loudspeakers = solution.rig.loudspeakers.map((unit) => ({
      ...unit,
      feed: { ...unit.feed, delay: 0 },
    }));
    const unaligned = new Solution({ ...solution.rig, loudspeakers }, solution.problem);
    const { centre, side } = loudnessLostBy(
      unaligned,
      solution.seat,
      responseOf(bank, logAxis(200, 16000, 768)),
    );
    expect(Math.max(Math.abs(centre + 0.3), Math.abs(side - 6.1))).toBeLessThan(0.3);
  });

  it('is nothing where nothing is cancelled', async () => {
    const { figures } = await ask(
      { ...example('tv-bar'), inverse: { method: 'none', response: 'natural' } },
      ['loudnessLostDb', 'sideLoudnessLostDb'],
    );
    for (const db of Object.values(figures)) expect(db).toBeCloseTo(0, 1);
  });

  it('is what noise loses on its way through the written filters, the plant and a K-weighting filter', async () => {
    const [low, high, rate, length] = [300, 12000, 48000, 2 ** 15];
    const own = design([20], [], { ...KEMAR, band: [low, high], filter: { taps: 512 } });
    // The standard programme: lines evenly spaced in log frequency, with random phases.
    const random = seededRandom(1);
    const noise = new Float64Array(length);
    for (let line = 0; line < 300; line++) {
      const f = low * (high / low) ** ((line + 0.5) / 300);
      const [size, phase] = [Math.min(1, Math.sqrt(1000 / f)), 10 * gaussian(random)];
      for (let i = 0; i < length; i++) noise[i] += size * Math.sin((2 * Math.PI * f * i) / rate + phase);
    }
    const through = (signals, rows) =>
      rows.map((row) => {
        const out = new Float64Array(length);
        row.forEach((taps, n) => {
          const peak = Math.max(...taps.map(Math.abs));
          taps.forEach((tap, t) => {
            if (Math.abs(tap) > 1e-4 * peak)
              for (let i = t; i < length; i++) out[i] += tap * signals[n][i - t];
          });
        });
        return out;
      });
    const biquad = (x, [b0, b1, b2, a1, a2]) => {
      const y = new Float64Array(length);
      for (let i = 2; i < length; i++)
        y[i] = b0 * x[i] + b1 * x[i - 1] + b2 * x[i - 2] - a1 * y[i - 1] - a2 * y[i - 2];
      return y;
    };
    const kWeighted = (x) =>
      biquad(
        biquad(x, [1.535125, -2.691696, 1.198393, -1.690659, 0.732481]),
        [1, -2, 1, -1.990047, 0.990072],
      );
    const power = (signals) =>
      signals.reduce((sum, x) => sum + x.slice(4096).reduce((own, v) => own + v * v, 0), 0);
    const [{ responses }, ears] = [await filters(own), (await plant(own)).responses];
    const efficiency = (feeds) => power(through(feeds, ears).map(kWeighted)) / power(feeds);
    const lostDb = (inputs) => 10 * Math.log10(efficiency(inputs) / efficiency(through(inputs, responses)));

    const { loudnessLostDb } = await analyse(own);
    expect(Math.abs(loudnessLostDb.centre - lostDb([noise, noise]))).toBeLessThan(0.3);
    expect(Math.abs(loudnessLostDb.side - lostDb([noise, new Float64Array(length)]))).toBeLessThan(0.3);
    expect(loudnessLostDb.side).toBeGreaterThan(3);
  });
});

describe('a figure', () => {
  it('judges the written filters, so too few taps show', async () => {
    const typical = async (taps) =>
      (await analyse(design([20], [], { ...KEMAR, filter: { taps } }), { people: true })).people.separationDb
        .p50;
    expect(await typical(64)).toBeLessThan((await typical(2048)) - 1);
  });

  it('holds at the first seat, unless the head is placed from the origin', async () => {
    const sofa = example('sofa');
    const [seated, origin] = [await analyse(sofa), await analyse(sofa, { offset: [0, 0, 0] })];
    expect(seated.meanSeparationDb).toBe(seated.seats[0].meanSeparationDb);
    expect(seated.conditions.headSeparationDb).toBe('KEMAR, in seat 1');
    expect(origin.figures.headSeparationDb).toBeLessThan(5);
    expect(origin.conditions.headSeparationDb).toBe('KEMAR, off the seats');
  });

  it('says for whom, where, in what sound and for which filters it holds', async () => {
    const surfaces = [{ centre: [0.6, 0, -0.3], size: [0.8, 1.4], facing: 'up' }];
    const own = design([20], [], { head: { model: 'people' }, surfaces, input: 'stereo', band: [500, 4000] });
    const pose = { offset: [0, 0.1, 0], yaw: 0 };
    const { conditions } = await ask(own, ['typicalSeparationDb', 'attenuationDb', 'widthM'], { pose });
    expect(conditions).toEqual({
      typicalSeparationDb:
        '30 measured people who also made the filters, off the seat, first 5 ms, ideal drivers',
      attenuationDb: 'stereo input',
    });
    const continuous = await ask(makeDesign({ continuous: {} }), ['headSeparationDb', 'levelCostDb']);
    expect(continuous.conditions).toEqual({ headSeparationDb: 'Free field, in the seat, ideal filters' });
    expect(continuous.remarks.levelCostDb).toBe('no filters to write');
  });

  it('offers no area of following where the filters undo a room', async () => {
    const room = { size: [4, 4, 3], listener: [2, 2, 1], absorption: 0.95, invert: true };
    const { figures, remarks } = await ask(design([20], [], { room }), ['followingAreaM2']);
    expect([figures.followingAreaM2, remarks.followingAreaM2]).toEqual([null, 'its filters cannot follow']);
  });
});

it('names a driver at risk in analyse, Compare and the report, before any other warning', async () => {
  const ways = [{ span: 60 }, { span: 10, range: [2000, 20000] }];
  const own = design([60, 10], [2500], { name: 'Short', ways, band: [500, 4000], filter: { taps: 16 } });
  const refusal = await filters(own).then(String, ({ message }) => message);
  const [risk] = (await analyse(own)).warnings;
  expect(refusal).toContain(risk);
  expect((await compare([own])).warnings[0]).toBe(`Short: ${risk}`);
  expect((await report([own])).warnings).toContain(`Short: ${risk}`);
});

describe('the options', () => {
  it('are refused by the nearest name', async () => {
    const own = design([60]);
    await expect(analyse(own, { ofset: [0, 0.02, 0] })).rejects.toThrow(
      'ofset: is not an option. Did you mean "offset"?',
    );
    await expect(compare([own], { bands: [1, 2] })).rejects.toThrow('"band"');
    await expect(report([own], { xyz: 1 })).rejects.toThrow('The options are head, band');
  });

  it('take a head by its name', async () => {
    const own = design([60], [], { band: [500, 4000] });
    expect(await analyse(own, { head: 'kemar' })).toEqual(await analyse(own, { head: { model: 'kemar' } }));
    await expect(analyse(own, { head: 'kemra' })).rejects.toThrow(/^head/);
  });
});
