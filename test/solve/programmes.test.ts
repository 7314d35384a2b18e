import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PRESETS } from '../../src/design/presets.ts';
import { loadKemar } from '../../src/acoustics/heads/kemar.ts';
import { compile } from '../../src/design/compile.ts';
import { makeDesign, parseDesign } from '../../src/design/parse.ts';
import { withoutSurroundings } from '../../src/design/surroundings.ts';
import { finish } from '../../src/numeric/task.ts';
import { inputFilters } from '../../src/realise/filters.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import { filters, plant, processor, readDesign } from '../../src/index.ts';
import { logAxis } from '../../src/numeric/axis.ts';
import { multiply } from '../../src/numeric/transfer-matrix.ts';
import { db, design, loaderOf } from '../support/designs.ts';

const KEMAR = { model: 'kemar' };
/** ITU-R BS.2051 in WAV order, with null for the LFE. */
const FRONT = [[30, 0], [-30, 0], [0, 0], null];
const SEVEN = [...FRONT, [135, 0], [-135, 0], [90, 0], [-90, 0]];
const ANGLES = {
  stereo: FRONT.slice(0, 2),
  '5.1': [...FRONT, [110, 0], [-110, 0]],
  '7.1': SEVEN,
  '7.1.4': [...SEVEN, [45, 30], [-45, 30], [135, 30], [-135, 30]],
};
/** 24 points to a third of an octave. */
const AXIS = logAxis(200, 16000, 19 * 24);
const preset = (id) => withoutSurroundings(PRESETS.find((own) => own.id === id).design);
const bar = readDesign(readFileSync('examples/tv-bar.json', 'utf8'));
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
const power = ({ re, im }, i) => re[i] ** 2 + im[i] ** 2;
const levelsDb = (matrix, row, column) =>
  [...matrix.frequencies.keys()].map((i) => db(power(matrix.at(row, column), i)) / 2);

/** With KEMAR's own ears in T, as a user's own head has. */
async function heard(own, axis = AXIS, listener = {}) {
  const checked = parseDesign(own);
  const resources = { ...(await loaderOf().resources(checked)), virtualHead: await loadKemar() };
  const [bank, ears] = [
    finish(inputFilters(compile(checked, resources))),
    await plant(own, { head: KEMAR, ...listener }),
  ];
  return multiply(responseOf(ears, axis), responseOf(bank, axis));
}

/** Real loudspeakers at these angles, as the plant of an array. */
async function real(angles, listener = {}, distance = 1.4) {
  const loudspeakers = angles.map((at) => ({ azimuth: at?.[0] ?? 0, elevation: at?.[1] ?? 0, distance }));
  return responseOf(await plant(makeDesign({ head: KEMAR, loudspeakers }), listener), AXIS);
}

/** The median error of the far ear over the near one, relative to the real ratio. */
function ratioErrorDb(ours, theirs, n, near) {
  const ratio = (matrix, i) => {
    const [a, b] = [matrix.at(1 - near, n), matrix.at(near, n)];
    return [a.re[i] * b.re[i] + a.im[i] * b.im[i], a.im[i] * b.re[i] - a.re[i] * b.im[i]].map(
      (x) => x / power(b, i),
    );
  };
  return median(
    [...AXIS].map((_, i) => {
      const [a, b] = [ratio(ours, i), ratio(theirs, i)];
      return db(Math.hypot(a[0] - b[0], a[1] - b[1]) / Math.hypot(...b));
    }),
  );
}

/** The RMS difference of the two ears' power in third octaves, less its mean. */
function toneErrorDb(ours, theirs, n) {
  const third = (matrix, k) => {
    let sum = 0;
    for (let i = 24 * k; i < 24 * k + 24; i++) sum += power(matrix.at(0, n), i) + power(matrix.at(1, n), i);
    return db(sum) / 2;
  };
  const differences = Array.from({ length: 19 }, (_, k) => third(ours, k) - third(theirs, k));
  const mean = differences.reduce((a, b) => a + b) / 19;
  return Math.sqrt(differences.reduce((sum, d) => sum + (d - mean) ** 2, 0) / 19);
}

async function expectReal(own, angles, listener = {}, distance = undefined) {
  const [ours, theirs] = [await heard(own, AXIS, listener), await real(angles, listener, distance)];
  expect(ours.columns).toBe(angles.length);
  const placed = [...angles.keys()].filter((n) => angles[n]);
  const ratios = placed.map((n) => ratioErrorDb(ours, theirs, n, angles[n][0] < 0 ? 1 : 0));
  const tones = placed.map((n) => toneErrorDb(ours, theirs, n));
  expect(Math.max(...ratios)).toBeLessThan(-25);
  // Stereo is equalised for a voice in both channels instead.
  if (angles.length > 2) expect(Math.max(...tones)).toBeLessThan(2);
}

const threeWay = (fields) => design([104, 26, 5.2], [788, 2956], { head: KEMAR, ...fields });

describe('a virtual loudspeaker sounds like a real one in its place', () => {
  test.each(Object.keys(ANGLES))('%s', (input) => expectReal(threeWay({ input }), ANGLES[input]));

  test.each([
    ['the first preset', preset('kemar-3-way')],
    ['the desk bar', readDesign(readFileSync('examples/desk-bar.json', 'utf8'))],
    ['the line array', preset('line-array')],
  ])('7.1.4 on %s, at 1024 taps', (_, own) =>
    expectReal({ ...own, input: '7.1.4', filter: { taps: 1024 } }, ANGLES['7.1.4']),
  );

  test('or else a warning asks for more taps', async () => {
    const warnings = async (taps) =>
      (await filters({ ...preset('desk-bar'), input: '7.1.4', filter: { taps } })).report.warnings;
    expect((await warnings(256)).join()).toContain('virtual loudspeakers are blurred');
    expect(await warnings(2048)).toEqual([]);
  });

  test('7.1.4 on the TV bar', () => expectReal({ ...bar, input: '7.1.4' }, ANGLES['7.1.4']));

  test('wherever it is moved to', () =>
    expectReal(
      threeWay({ input: 'stereo', virtual: { FL: { azimuth: 60 }, FR: { azimuth: -50, elevation: 20 } } }),
      [
        [60, 0],
        [-50, 20],
      ],
    ));

  test('and stays in the room when the seat is moved and turned', () => {
    const seat = { offset: [0.1, 0.2, 0], yaw: 15 };
    return expectReal(threeWay({ input: '5.1', seats: [seat] }), ANGLES['5.1'], seat);
  });
});

test('the LFE is 10 dB up in both ears, and low-passed at 120 Hz', async () => {
  const ears = await heard(threeWay({ input: '5.1' }), Float64Array.of(40, 120, 480));
  for (const ear of [0, 1]) {
    const [lfe, centre] = [levelsDb(ears, ear, 3), levelsDb(ears, ear, 2)];
    expect(lfe[0] - centre[0]).toBeCloseTo(10, -0.4);
    expect(lfe[1] - centre[1]).toBeCloseTo(4, -0.4);
    expect(lfe[2] - centre[2]).toBeLessThan(-30);
  }
});

test('the gain for sines makes the largest sum over all inputs 1, and the user may set another', async () => {
  const own = threeWay({ input: '7.1.4' });
  const [bank, binaural, loud] = [
    await filters(own, { gainDb: 'sine' }),
    await filters(own, { input: 'binaural' }),
    await filters(own, { gainDb: -6 }),
  ];
  const response = responseOf(bank, logAxis(10, 23900, 40000));
  const sums = bank.responses.flatMap((row, m) =>
    [...response.frequencies.keys()].map((i) =>
      row.reduce((sum, _, n) => sum + Math.sqrt(power(response.at(m, n), i)), 0),
    ),
  );
  expect(sums.reduce((most, sum) => Math.max(most, sum))).toBeCloseTo(1, 1);
  expect(bank.report.programmeCostDb).toBeCloseTo(db(binaural.gain / (await filters(own)).gain), 6);
  expect(bank.report.meanSeparationDb).toBe(binaural.report.meanSeparationDb);
  expect(db(loud.gain)).toBeCloseTo(-6, 9);
  expect(loud.responses[0][0][bank.latency] / bank.responses[0][0][bank.latency]).toBeCloseTo(
    loud.gain / bank.gain,
    3,
  );
  expect(loud.report.warnings.join()).toContain('can clip');
  expect(bank.report.warnings.join()).not.toContain('can clip');
});

describe('channels that go to real loudspeakers', () => {
  const centred = (fields) =>
    makeDesign({
      head: KEMAR,
      ways: [
        { span: 113, centre: true },
        { span: 15.7, centre: true },
      ],
      crossovers: [{ frequency: 1015 }],
      bass: { mode: 'subwoofer', frequency: 80 },
      input: '5.1',
      ...fields,
    });
  const playing = ({ responses }, n) =>
    [...responses.keys()].filter((m) => responses[m][n].some((tap) => tap !== 0));

  test('play there alone, as loud as their virtual ones', async () => {
    const own = centred({ direct: ['FC', 'LFE'] });
    const bank = await filters(own);
    expect(playing(bank, 2)).toEqual([2, 5, 6]);
    expect(playing(bank, 3)).toEqual([6]);
    await expectReal(own, ANGLES['5.1']);
    const axis = Float64Array.of(40, 500, 3000);
    const [direct, virtual] = [await heard(own, axis), await heard(centred(), axis)];
    const relative = (ears, n, i) => levelsDb(ears, 0, n)[i] - levelsDb(ears, 0, 0)[i];
    for (const [n, i] of [
      [3, 0],
      [2, 0],
      [2, 1],
      [2, 2],
    ])
      expect(Math.abs(relative(direct, n, i) - relative(virtual, n, i))).toBeLessThan(1);
  });

  test('stay virtual, with a warning, where there are none', async () => {
    const fields = { input: '5.1', filter: { taps: 512 } };
    const bank = await filters(threeWay({ ...fields, direct: ['FC', 'LFE'] }));
    expect(bank.report.warnings.join()).toMatch(
      /FC cannot.*centre driver in every way.*LFE cannot.*no subwoofer/,
    );
    expect(bank.responses).toEqual((await filters(threeWay(fields))).responses);
  });
});

test('the hybrid takes a programme too', async () => {
  const loudspeakers = [30, -30, 90, -90].map((azimuth) => ({ azimuth }));
  const own = makeDesign({ head: KEMAR, loudspeakers, emphasis: { mode: 'hybrid' }, filter: { taps: 512 } });
  expect((await processor(own, { input: '5.1' })).processor).toMatchObject({ inputs: 6, outputs: 4 });
});

describe('treble: bypass', () => {
  test.each([
    ['ways', threeWay({ band: [200, 6000] }), [4, 5]],
    [
      'an array',
      makeDesign({ band: [200, 6000], loudspeakers: [60, 30, -30, -60].map((azimuth) => ({ azimuth })) }),
      [1, 2],
    ],
  ])('on %s stops cancelling above the band, with no step or hole', async (_, cancelled, [left, right]) => {
    const own = { ...cancelled, treble: { mode: 'bypass' } };
    const above = responseOf(await filters(own), logAxis(7300, 16000, 40));
    const [straight, crossed] = [levelsDb(above, left, 0), levelsDb(above, right, 0)];
    expect(Math.max(...crossed.map((level, i) => level - straight[i]))).toBeLessThan(-50);
    expect((await filters(own)).report.meanSeparationDb).toBeCloseTo(30, 0);

    const axis = logAxis(5000, 7300, 40);
    const relative = async (from) =>
      levelsDb(await heard(from, axis, { head: from.head }), 0, 0).map((level, _, all) => level - all[0]);
    const [bypassed, before] = [await relative(own), await relative(cancelled)];
    const steps = bypassed.map((level, i) => level - before[i]);
    expect(Math.max(...steps.map(Math.abs))).toBeLessThan(1.5);
  });
});
