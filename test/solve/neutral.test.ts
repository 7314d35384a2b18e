import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mainCurves } from '../../src/judge/curves.ts';
import { meanSeparationDb } from '../../src/judge/separation.ts';
import { toneAt } from '../../src/judge/tone.ts';
import { filesOf, withPaths } from '../../src/design/files.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { defaultDesign } from '../../src/design/presets.ts';
import { analyse, filters } from '../../src/index.ts';
import { Context } from '../../src/library/context.ts';
import { peopleHearing } from '../../src/library/people.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { cancellingDrive, drive } from '../../src/solve/drive.ts';
import { smoothedLossDb } from '../../src/solve/inverse.ts';
import { contextOf, db, design, loaderOf, readerOf, solutionOf } from '../support/designs.ts';
import { ROOT, sharedFile } from '../support/outside.ts';

const KEMAR = { head: { model: 'kemar' } };
const NEUTRAL = { method: 'auto', response: 'neutral' };
const curveFile = (levelAt) => [...logAxis(20, 20000, 400)].map((f) => `${f} ${levelAt(f)}`).join('\n');
const largestGap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const axis = logAxis(300, 12000, 120);

describe('the neutral response', () => {
  it.each([1, 1 / 2])('takes a driver’s 6 dB bump, %f octave wide, under 1.5 dB', async (width) => {
    const loader = loaderOf({
      'bump.frd': curveFile((f) => 6 * 2 ** -((Math.log2(f / 2000) / (width / 2)) ** 2)),
      'even.frd': curveFile(() => 0),
    });
    const bumpWith = async (response) => {
      const tones = ['bump.frd', 'even.frd'].map(async (file) => {
        const fields = {
          ...KEMAR,
          inverse: { method: 'auto', response },
          ways: [{ span: 20, driver: { file } }],
        };
        const solution = await loader.solution(design([20], [], fields));
        return toneAt(solution, solution.seat, axis);
      });
      return largestGap(...(await Promise.all(tones)));
    };
    expect(await bumpWith('natural')).toBeGreaterThan(4.5);
    expect(await bumpWith('neutral')).toBeLessThan(1.5);
  });

  it('brings the panel to a tilt and a file’s curve together', async () => {
    const inverse = { ...NEUTRAL, target: 'house.frd', tiltDb: -1, maxBoostDb: 20 };
    const context = contextOf({ 'house.frd': '0 86\n500 86\n2000 80\n' });
    const { bands } = await peopleHearing({ design: design([30], [], { ...KEMAR, inverse }) }, context);
    const at = (f) => bands.toneDb.p50[bands.frequencies.findIndex((own) => own >= f)];
    expect(Math.abs(at(250) - at(4000) - (6 + 4))).toBeLessThan(1);
    expect(Math.abs(at(250) - at(1000) - (3 + 2))).toBeLessThan(1);
  });

  it('changes no separation, and is not worked out for one', async () => {
    const natural = await solutionOf([60, 10], [2000], { ...KEMAR, inverse: { method: 'auto' } });
    const unheard = { ...natural.seat.head, respond: () => expect.unreachable() };
    const neutral = natural.with({ response: 'neutral', panel: [unheard] });
    const moved = natural.seat.with({ pose: { offset: [0, 0.02, 0], yaw: 0 } });
    const wide = logAxis(20, 20000, 50);
    expect(mainCurves(neutral, moved, wide)).toEqual(mainCurves(natural, moved, wide));
    expect(meanSeparationDb(neutral, moved)).toBe(meanSeparationDb(natural, moved));
  });

  it('reports its boost, and lifts nothing outside the band past the band’s worst gain', async () => {
    const ways = [{ span: 60, driver: { diameter: 0.05, resonance: 500 } }];
    const fields = { ...KEMAR, ways, inverse: NEUTRAL, band: [300, 4000] };
    const solution = await solutionOf([60], [], fields);
    const gains = (filtersOf, frequencies) => {
      const [own, other] = filtersOf(solution, frequencies).entries;
      // A symmetric pair's singular values are |a ± b|.
      const mode = (i, sign) => Math.hypot(own.re[i] + sign * other.re[i], own.im[i] + sign * other.im[i]);
      return frequencies.map((_, i) => db(Math.max(mode(i, 1), mode(i, -1))));
    };
    const band = logAxis(300, 4000, 500);
    const [lifted, plain] = [gains(drive, band), gains(cancellingDrive, band)];
    const { boostDb } = await analyse(design([60], [], fields));
    expect(boostDb).toBeCloseTo(6, 1);
    expect(Math.max(...lifted.map((gain, i) => gain - plain[i]))).toBeCloseTo(boostDb, 1);
    expect(Math.max(...gains(drive, logAxis(20, 20000, 500)))).toBeLessThan(Math.max(...lifted) + 0.05);
  });

  const room = { size: [4, 4.5, 2.6], listener: [1.8, 2, 1.2], t60: 0.08 };
  const loudspeakers = [30, -30, 8, -8].map((azimuth) => ({ azimuth }));
  const array = { ways: undefined, loudspeakers };
  it.each([
    ['the free field', { head: { model: 'free-field' } }],
    ['a room', { room }],
    ['a room that is ignored', { room: { ...room, invert: false } }],
    ['a subwoofer and surround', { bass: { mode: 'subwoofer' }, input: '5.1' }],
    ['full bass and plain treble', { bass: { mode: 'full' }, treble: { mode: 'bypass' }, band: [200, 6000] }],
    ['emphasis', { ...array, emphasis: { mode: 'flat', loudspeaker: 1 } }],
    ['two seats', { ...array, seats: [{ offset: [0, 0.3, 0] }, { offset: [0, -0.3, 0] }] }],
    ['a panel of its own', { head: { model: 'people' }, band: [500, 4000] }],
  ])('gives sound filters with %s', async (_, fields) => {
    const made = design([40], [], { ...KEMAR, inverse: NEUTRAL, ...fields });
    const { responses, report } = await filters(made);
    expect(responses.flat().every((taps) => taps.every(Number.isFinite))).toBe(true);
    expect(report.boostDb).toBeGreaterThan(0);
    expect(report.boostDb).toBeLessThanOrEqual(6);
    // The lift costs its own size, and the cuts elsewhere no more than that again.
    const natural = await filters({ ...made, inverse: { method: 'auto', response: 'natural' } });
    expect(report.levelCostDb - natural.report.levelCostDb).toBeLessThan(2 * report.boostDb);
  });
});

describe('`response` and `target`', () => {
  const inside = design([60], [], { inverse: { ...NEUTRAL, target: 'house.frd' } });

  it('mean the same at the top level as in `inverse`', () => {
    expect(
      design([60], [], { inverse: { method: 'auto' }, response: 'neutral', target: 'house.frd' }),
    ).toEqual(inside);
    expect(parseDesign({ ...inside, version: 1, response: 'neutral' })).toEqual(inside);
    expect(() => parseDesign({ ...inside, version: 1, response: 'flat' })).toThrow(
      'response: is "flat" here, but "neutral" in "inverse"',
    );
  });

  it('carry the target’s file along', () => {
    expect(filesOf(withPaths(inside, (path) => `curves/${path}`))).toEqual(['curves/house.frd']);
  });

  it('warn of a target that the filters do not follow', async () => {
    const readFile = readerOf({ 'house.frd': '20 3\n20000 -3\n' });
    const { warnings } = await analyse(design([60], [], { target: 'house.frd' }), { readFile });
    expect(warnings.join()).toContain('only with the neutral response');
  });
});

it('moves the first design’s smoothed loss by under 1.5 dB as its tweeters tilt', async () => {
  const losses = [-5, 0, 5].map(async (elevation) => {
    const tilted = structuredClone(defaultDesign());
    tilted.ways[2].elevation = elevation;
    return smoothedLossDb(await loaderOf().solution(tilted));
  });
  const all = await Promise.all(losses);
  expect(Math.max(...all) - Math.min(...all)).toBeLessThan(1.5);
});

const PEOPLE = sharedFile('data/people');

describe.skipIf(!PEOPLE)('on 30 real people', { timeout: 120_000 }, () => {
  const context = new Context(new ResourceLoader(async (path) => readFileSync(path)));
  const files = () =>
    readdirSync(PEOPLE)
      .filter((name) => name.endsWith('.sofa'))
      .map((name) => join(PEOPLE, name));

  it.each(['desk-bar', 'tv-bar'])('neutral lowers the median tone error of the %s', async (name) => {
    const bar = JSON.parse(readFileSync(join(ROOT, `examples/${name}.json`), 'utf8'));
    const errorWith = async (response) => {
      const made = parseDesign({ ...bar, inverse: { method: 'auto', response } });
      const { figures } = await peopleHearing(
        { design: made, panel: { model: 'people', files: files() } },
        context,
      );
      return figures.toneErrorDb.p50;
    };
    expect(await errorWith('neutral')).toBeLessThan((await errorWith('natural')) - 0.5);
  });

  it('auto leaves each one’s own filters 27 dB', async () => {
    for (const file of files()) {
      const solution = await context.solution(
        parseDesign({ ...defaultDesign(), head: { model: 'sofa', file } }),
      );
      expect(meanSeparationDb(solution, solution.seat)).toBeGreaterThan(27);
    }
  });
});
