import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { swayPoses } from '../../src/judge/people/sway.ts';
import { filesOf } from '../../src/design/files.ts';
import { openDesign, writeBundle } from '../../src/formats/design-file.ts';
import { analyse, exportFiles, filters, optimise, parseDesign } from '../../src/index.ts';
import { design, readerOf } from '../support/designs.ts';
import { pairSeparationDb, sitterFile } from '../support/people.ts';

const band = [300, 8000];
const SITTERS = [24, 22, 27, 30].map((lag, i) => ({ lag, shadowDb: 8 + i }));
const NAMES = SITTERS.map((_, i) => `${i}.sofa`);
const files: Record<string, Uint8Array> = {};
for (const [i, sitter] of SITTERS.entries()) files[NAMES[i]] = await sitterFile(sitter);
files['all.zip'] = zipSync({
  'set/p10.sofa': files['2.sofa'],
  'set/p9.sofa': files['1.sofa'],
  '__MACOSX/set/._p9.sofa': new Uint8Array(8),
  'set/readme.txt': new Uint8Array(8),
});
const readFile = readerOf(files);
const pair = (fields = {}) => design([60], [], { head: { model: 'sofa', file: '0.sofa' }, band, ...fields });
const expected = SITTERS.map((sitter) => pairSeparationDb(SITTERS[0], sitter, band));

describe('judging on a panel', () => {
  it('gives each person the closed form, and percentiles that are linear between them', async () => {
    const { people } = await analyse(pair(), { people: NAMES, readFile });
    expect(people.source).toBe('files');
    expect(people.each.map(({ name }) => name)).toEqual(NAMES);
    people.each.forEach(({ separationDb }, i) => expect(separationDb).toBeCloseTo(expected[i], 1));
    const [a, b, c, d] = expected.toSorted((x, y) => x - y);
    expect(people.separationDb).toEqual({
      p10: expect.closeTo(a + 0.3 * (b - a), 1),
      p50: expect.closeTo((b + c) / 2, 1),
      p90: expect.closeTo(c + 0.7 * (d - c), 1),
    });
    expect(people.withSwayDb.p50).toBeLessThan(people.separationDb.p50 - 1);
  });

  it('moves everyone with the offset and yaw, and lets a member listen alone', async () => {
    const pose = { offset: [0.01, 0.03, 0], yaw: 10 };
    const kemar = pair({ head: { model: 'kemar' } });
    const { people } = await analyse(kemar, { ...pose, people: true });
    expect([people.source, people.each.length]).toEqual(['built-in', 30]);
    const alone = await analyse(kemar, { ...pose, head: { model: 'people', person: 'cipic-019' } });
    expect(people.each[6]).toMatchObject({ name: 'cipic-019', separationDb: alone.figures.headSeparationDb });
    const stored = await analyse(kemar, { ...pose, head: { model: 'people', person: 'model-7' } });
    expect(stored.meanSeparationDb).toBe(alone.meanSeparationDb);
  });

  it('sways by 3 cm forwards, 1.5 cm sideways and 5°', () => {
    const poses = swayPoses(SEATED, 24).flat();
    const rms = (of) => Math.sqrt(poses.reduce((sum, pose) => sum + of(pose) ** 2, 0) / poses.length);
    expect(rms(({ offset }) => offset[0]) / 0.03).toBeCloseTo(1, 1);
    expect(rms(({ offset }) => offset[1]) / 0.015).toBeCloseTo(1, 1);
    expect(rms(({ yaw }) => yaw) / 5).toBeCloseTo(1, 1);
  });

  it('reads a zip in the order of its numbers, without its hidden files', async () => {
    const { people } = await analyse(pair(), { people: ['all.zip'], readFile });
    expect(people.each).toMatchObject([
      { name: 'p9.sofa', separationDb: expect.closeTo(expected[1], 1) },
      { name: 'p10.sofa', separationDb: expect.closeTo(expected[2], 1) },
    ]);
  });

  it('takes out a rig’s timing errors and its microphones’ mismatch', async () => {
    const rigError = (m: number) => 2 * Math.sin(m * m);
    const faulty = readerOf({
      ...files,
      'rig.sofa': await sitterFile({ ...SITTERS[2], rigError, rightGain: 0.7 }),
    });
    const heard = async (correctTiming: boolean) =>
      (await analyse(pair(), { people: { files: ['rig.sofa'], correctTiming }, readFile: faulty })).people
        .separationDb.p50;
    expect(await heard(false)).toBeLessThan(expected[2] - 3);
    expect(Math.abs((await heard(true)) - expected[2])).toBeLessThan(0.5);
  });

  it('counts a room’s first 5 ms, and says so', async () => {
    const room = { size: [4, 4, 2.6], listener: [2, 2, 1.2], t60: 0.06 };
    const { people, conditions } = await analyse(pair({ room }), { people: ['1.sofa'], readFile });
    expect(people.separationDb.p50).toBeLessThan(expected[1] - 1);
    expect(conditions.typicalSeparationDb).toContain('first 5 ms');
  });

  it.each([
    ['a zip with no heads', zipSync({ 'a.txt': new Uint8Array(4) }), /^bad.zip: .*holds no .sofa files/],
    [
      'a zip with a damaged head',
      zipSync({ 'a.sofa': new Uint8Array(4) }),
      /^bad.zip: a.sofa: it is not a SOFA/,
    ],
  ])('refuses %s by name', async (_, bytes, message) => {
    const options = { people: ['bad.zip'], readFile: readerOf({ ...files, 'bad.zip': bytes }) };
    await expect(analyse(pair(), options)).rejects.toThrow(message);
  });
});

describe('solving over a panel', () => {
  const over = (paths: string[] | undefined, fields = {}) =>
    pair({ head: { model: 'people', files: paths }, ...fields });

  it('is that head’s own solution for a panel of one', async () => {
    const [one, own] = [await filters(over(['0.sofa']), { readFile }), await filters(pair(), { readFile })];
    expect(one.responses).toEqual(own.responses);
  });

  it('does not count a delay that both ears share against a head', async () => {
    // Its loudspeakers in front are late, which the mean over all directions cannot take out.
    const late = await sitterFile({ ...SITTERS[0], rigError: (m) => (m < 6 || m > 30 ? 8 : 0) });
    const options = { people: ['0.sofa'], readFile: readerOf({ ...files, 'late.sofa': late }) };
    const [both, own] = [
      await analyse(over(['0.sofa', 'late.sofa']), options),
      await analyse(pair(), options),
    ];
    expect(both.people.separationDb.p50).toBeCloseTo(30, 1);
    expect(both.lossDb).toBeCloseTo(own.lossDb, 1);
    expect(both.people.toneErrorDb.p50).toBeCloseTo(own.people.toneErrorDb.p50, 1);
  });

  it('serves the worst-off better than one member’s filters do', async () => {
    const { people, warnings } = await analyse(over(NAMES), { people: NAMES, readFile });
    expect(Math.min(...people.each.map((one) => one.separationDb))).toBeGreaterThan(
      Math.min(...expected) + 1.5,
    );
    expect(warnings.join()).toContain('solved for people on this panel');
  });

  it('carries its files in a bundle', async () => {
    const { design: opened, files: held } = await openDesign(
      await writeBundle(over(['1.sofa', 'all.zip']), readFile),
    );
    expect(filesOf(opened)).toEqual(['files/1.sofa', 'files/all.zip']);
    expect(held['files/all.zip']).toEqual(files['all.zip']);
  });

  it('gives each of two seats its separation from an array', async () => {
    const loudspeakers = [-50, -35, -20, -7, 7, 20, 35, 50].map((azimuth) => ({ azimuth, distance: 1.4 }));
    const seats = [0.3, -0.3].map((left) => ({ offset: [0, left, 0] }));
    const array = over(NAMES.slice(0, 2), { ways: undefined, loudspeakers, seats, band: [500, 3000] });
    for (const seat of (await analyse(array, { readFile })).seats)
      expect(seat.meanSeparationDb).toBeGreaterThan(25);
  });

  const room = { size: [4, 4, 2.6], listener: [2, 2, 1.2], t60: 0.06 };
  it.each([
    ['a subwoofer', { bass: { mode: 'subwoofer' } }],
    ['a centre driver', { ways: [{ span: 60, centre: true }] }],
    ['auto and a flat response', { inverse: { method: 'auto', response: 'flat' } }],
    ['a room that is not inverted', { room: { ...room, invert: false } }],
    ['a 5.1 programme', { input: '5.1' }],
  ])('writes and exports filters with %s', async (_, fields) => {
    const chosen = over(NAMES, { ...fields, filter: { taps: 1024 } });
    const { responses } = await filters(chosen, { readFile });
    const peak = responses
      .flat()
      .reduce((most, taps) => taps.reduce((m, x) => Math.max(m, Math.abs(x)), most), 0);
    expect(peak).toBeGreaterThan(1e-3);
    expect(peak).toBeLessThanOrEqual(1);
    expect(
      Object.keys((await exportFiles(chosen, { to: 'camilladsp', readFile })).files).length,
    ).toBeGreaterThan(1);
  });

  it.each([
    [{ room: { ...room, invert: true } }, /^room.invert: .*panel of people/],
    [{ head: { model: 'people', correctTiming: true } }, /^head.correctTiming: needs "files"/],
    [{ head: { model: 'people', files: [] } }, /^head.files/],
  ])('refuses %j by name', (fields, message) => {
    expect(() => parseDesign({ ...over(undefined), ...fields })).toThrow(message);
  });
});

describe('the objective people', () => {
  it('does as well as a scan of every span, and keeps a budget', async () => {
    const start = pair({ head: { model: 'kemar' }, limits: { maxSpan: 40 } });
    const scanned = [];
    for (let span = 4; span <= 40; span += 4)
      scanned.push(await analyse({ ...start, ways: [{ span }] }, { people: true, frequencies: [1000] }));
    const worth = ({ people, loudnessLostDb }) => people.withSwayDb.p50 - 0.3 * loudnessLostDb.side;
    const most = (kept) => Math.max(...kept.map(worth));
    const best = await optimise(start, { objective: 'people' });
    expect(worth(best)).toBeGreaterThan(most(scanned) - 0.3);

    const maxLossDb = Math.min(...scanned.map(({ lossDb }) => lossDb)) + 1;
    const frugal = await optimise(start, { objective: 'people', limits: { maxLossDb } });
    expect(frugal.lossDb).toBeLessThanOrEqual(maxLossDb);
    expect(worth(frugal)).toBeGreaterThan(most(scanned.filter(({ lossDb }) => lossDb <= maxLossDb)) - 0.3);
  });

  it('names a budget that cannot be kept, and a panel that another objective would ignore', async () => {
    const start = pair({ head: { model: 'kemar' }, limits: { maxSpan: 20, maxLossDb: 1 } });
    await expect(optimise(start, { objective: 'people' })).rejects.toThrow(
      /limits conflict: the loss budget/,
    );
    await expect(optimise(start, { people: true })).rejects.toThrow(/only with the objective "people"/);
  });
});
