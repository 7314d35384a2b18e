import { describe, expect, it } from 'vitest';
import { pistonDriver } from '../../src/acoustics/drivers/piston.ts';
import { amplifierChannels, passiveSolution } from '../../src/judge/amplifiers.ts';
import { cleanLevel } from '../../src/judge/clean-level.ts';
import { driverWarnings } from '../../src/studies/driver-warnings.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { wrapDegrees } from '../../src/numeric/scalar.ts';
import { passiveStudy } from '../../src/studies/passive.ts';
import { plot } from '../../src/library/plot.ts';
import { bypassDrive } from '../../src/rig/routing.ts';
import { drive } from '../../src/solve/drive.ts';
import { db, loaderOf, UNCORRECTED } from '../support/designs.ts';

const at = (driver, f, angle = 0) => {
  const { re, im } = driver.respond(angle, Float64Array.of(f), 343);
  return { re: re[0], db: db(Math.hypot(re[0], im[0])), deg: (Math.atan2(im[0], re[0]) * 180) / Math.PI };
};
const frd = (row, low = 20, high = 20000) =>
  [...logAxis(low, high, 121)].map((f) => [f, ...row(f)].join(' ')).join('\n');
const flat = (level, low?, high?) => frd(() => [level], low, high);
/** One way for each entry, crossing over at 2 kHz. */
const designOf = (ways, fields = {}, type = 'LR4') =>
  makeDesign({
    ways: ways.map((way, i) => ({ span: i ? 10 : 60, ...way })),
    crossovers: ways.slice(1).map(() => ({ frequency: 2000, type })),
    ...fields,
  });
const build = (ways, files = {}, fields = {}, type = 'LR4') =>
  loaderOf(files).solution(designOf(ways, fields, type));
const emitters = async (...args: Parameters<typeof build>) =>
  (await build(...args)).rig.loudspeakers.map(({ emitter }) => emitter);
const warnings = async (...args: Parameters<typeof build>) => driverWarnings(await build(...args));
const A = { driver: { file: 'a' } };
const B = { driver: { file: 'b' } };
const BAR = { mount: { type: 'bar', distance: 1 } };

describe('a piston', () => {
  // J₁ from Abramowitz and Stegun's tables; 3.8317… and 22.760… are zeros.
  it.each([
    [1, 0.4400505857],
    [3.83170597, 0],
    [10, 0.0434727462],
    [22.76008438, 0],
    [50, -0.0975118281],
  ])('beams as 2J₁(x)/x at x = %d', (x, j1) => {
    const f = (x * 343) / (Math.PI * 0.2 * 0.5);
    expect(at(pistonDriver({ diameter: 0.2 }), f, -30).re).toBeCloseTo((2 * j1) / x, 5);
  });

  it('has the gain Q and leads by 90° at resonance', () => {
    expect(at(pistonDriver({ resonance: 80, q: 2 }), 80)).toMatchObject({
      db: expect.closeTo(db(2), 6),
      deg: expect.closeTo(90, 6),
    });
  });

  it('loses 6 dB round its baffle, and 3 dB at c/(3·width)', () => {
    const driver = pistonDriver({ baffleWidth: 0.25 });
    expect([0, 343 / 0.75, 1e6].map((f) => at(driver, f).db)).toEqual(
      [-6.0206, -3.0103, 0].map((value) => expect.closeTo(value, 3)),
    );
  });

  it('is heard off axis on a bar, unless it is aimed at the head', async () => {
    const level = async (driver) => {
      const solution = await build([{ driver }], {}, BAR);
      return cleanLevel(solution, bypassDrive(solution.rig, Float64Array.of(343 / (Math.PI * 0.1))))
        .levelDb[0];
    };
    expect((await level({ diameter: 0.2 })) - (await level({ diameter: 0.2, aim: 'head' }))).toBeCloseTo(
      db(2 * 0.4400505857),
      3,
    );
  });
});

describe('a measured driver', () => {
  // A second-order Butterworth high-pass at 500 Hz.
  const level = (f) => 90 - 10 * Math.log10(1 + (500 / f) ** 4);
  const phase = (f) => 180 - (Math.atan2((Math.SQRT2 * f) / 500, 1 - (f / 500) ** 2) * 180) / Math.PI;

  it('gets the minimum phase if its file has none', async () => {
    const [driver] = await emitters([A], { a: frd((f) => [level(f)]) });
    for (const f of [100, 500, 2000, 15000]) expect(Math.abs(at(driver, f).deg - phase(f))).toBeLessThan(0.5);
  });

  it.each([
    ['wrapped', wrapDegrees],
    ['unwrapped', (degrees) => degrees],
  ])('sheds the common time of flight from a %s phase, and keeps the difference', async (_, wrap) => {
    const flown = (ms) => frd((f) => [level(f), wrap(phase(f) - 0.36 * f * ms)]);
    const [left, right] = await emitters([{ driver: { left: 'a', right: 'b' } }], {
      a: flown(3),
      b: flown(3.1),
    });
    for (const f of [333, 4321, 17777]) {
      expect(Math.abs(at(left, f).deg - phase(f))).toBeLessThan(1);
      expect(wrapDegrees(at(right, f).deg - at(left, f).deg + 0.036 * f)).toBeCloseTo(0, 3);
    }
  });

  it("keeps the files' relative levels, about an ideal source's", async () => {
    const [low, , high] = await emitters([A, B], { a: flat(86), b: flat(92) });
    expect([at(low, 1000).db, at(high, 1000).db]).toEqual([expect.closeTo(-3, 6), expect.closeTo(3, 6)]);
  });

  it('falls 12 dB per octave past its ends', async () => {
    const [driver] = await emitters([A], { a: flat(90, 300, 5000) });
    expect([at(driver, 75).db, at(driver, 10000).db]).toEqual([
      expect.closeTo(-24, 6),
      expect.closeTo(-12, 6),
    ]);
  });

  it('blends level and phase apart between angles, mirrors, and holds the last', async () => {
    const files = { 'm 0': frd(() => [90, 0]), 'm 40': frd(() => [80, 160]) };
    const [driver] = await emitters([{ driver: { offAxis: ['m 40', 'm 0'] } }], files);
    expect(at(driver, 1000, -20)).toMatchObject({ db: expect.closeTo(-5, 6), deg: expect.closeTo(80, 4) });
    expect(at(driver, 1000, 70).db).toBeCloseTo(-10, 6);
  });
});

describe('warnings', () => {
  it("mention a file's end only where the driver plays", async () => {
    const files = { a: flat(90, 300) };
    expect(await warnings([A], files)).toEqual([
      expect.stringMatching(/a starts at 300 Hz.*12 dB per octave/),
    ]);
    expect(await warnings([{}, A], files)).toEqual([]);
  });

  it('mention the last measured angle', async () => {
    const files = { 'm 0': flat(90), 'm 15': flat(90) };
    expect(await warnings([{ driver: { offAxis: Object.keys(files) } }], files, BAR)).toEqual([
      expect.stringMatching(/30° off axis.*15°/),
    ]);
  });

  it('mention levels that do not match, unless the gains make up for them', async () => {
    expect(await warnings([A, B], { a: flat(137), b: flat(-3) })).toEqual([
      expect.stringMatching(/levels do not match.*137\.0 dB.*−3\.0 dB/),
    ]);
    expect(await warnings([A, { ...B, gainDb: -20 }], { a: flat(88), b: flat(108) })).toEqual([]);
  });

  it.each([
    ['LR4', 'normal', 0],
    ['LR4', 'inverted', 1],
    ['linkwitz-riley-2', 'normal', 1],
    ['linkwitz-riley-2', 'inverted', 0],
    ['butterworth-3', 'inverted', 0],
  ])('find cancellation for %s, %s: %d', async (type, polarity, count) => {
    expect(await warnings([{}, { polarity }], {}, BAR, type)).toHaveLength(count);
  });
});

describe('the highest clean level', () => {
  it('is 6 dB over one driver where a distant pair has n = 1', async () => {
    // Ĥ = [[1, −z], [−z, 1]]/(1 − z²) with z = −j: each driver plays at half the pressure.
    const solution = await build([{ maxLevelDb: 110, distance: 100 }], {}, UNCORRECTED);
    const { levelDb } = cleanLevel(solution, drive(solution, Float64Array.of(343 / (4 * 0.13 * 0.5))));
    expect(levelDb[0]).toBeCloseTo(110 - 40 + db(2), 1);
  });

  it('names the weak driver, and holds its travel below its range', async () => {
    const ways = (range?) => [{ maxLevelDb: 130 }, { maxLevelDb: 80, range }];
    const [free, held] = [await build(ways()), await build(ways([8000, 20000]))];
    const [a, b] = [free, held].map(
      (solution) => cleanLevel(solution, drive(solution, Float64Array.of(4000))).levelDb[0],
    );
    expect(b - a).toBeCloseTo(db(1 / 4), 6);
    expect((await plot(designOf(ways()), { plot: 'max-level' })).summary).toMatch(/limited by High/);
  });
});

describe('amplifier channels', () => {
  const PASSIVE = 'linkwitz-riley-4';
  it.each([
    [[{}], {}, 'LR4', 2, /no crossover/],
    [[{}, { gainDb: -3 }], {}, PASSIVE, 2, /2 × 2 inverse/],
    [[{}, {}], {}, 'LR4', 4, /zero-phase/],
    [[{}, {}], BAR, PASSIVE, 4, /delays/],
    [[{}, { gainDb: 3 }], {}, PASSIVE, 4, /gain/],
    [[{ centre: true }, {}], {}, PASSIVE, 3, /centre/],
  ])('%j %j %s: %d', async (ways, fields, type, count, reason) => {
    const solution = await build(ways, {}, fields, type);
    expect(amplifierChannels(solution.rig)).toEqual({ count, reason: expect.stringMatching(reason) });
    expect(amplifierChannels(passiveSolution(solution).rig).count).toBe(2);
  });

  it('gives the loss of the passive design as if it were typed in', async () => {
    const studyOf = async (design) => passiveStudy(await loaderOf().solution(design));
    const { passive } = await studyOf(designOf([{ centre: true }, { delayMs: 0.2 }], {}, 'LR2'));
    const typed = await studyOf(designOf([{}, { polarity: 'inverted' }], {}, 'linkwitz-riley-2'));
    expect([...passive.lossDb]).toEqual([...typed.own.lossDb].map((value) => expect.closeTo(value, 6)));
  });
});
