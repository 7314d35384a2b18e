// Programmes crossed with layouts, heads, rooms, bass and seats.
import { expect, it } from 'vitest';
import { makeDesign, parseDesign } from '../../src/design/parse.ts';
import { multiway, PRESETS } from '../../src/design/presets.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import { analyse, compare, exportFiles, filters, plot, readWav } from '../../src/index.ts';
import { playbackProgrammes } from '../../src/library/playback.ts';
import { linearAxis, logAxis } from '../../src/numeric/axis.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { contextOf, db, design } from '../support/designs.ts';

const COUNTS = { stereo: 2, '5.1': 6, '7.1': 8, '7.1.4': 12 };
const CHOICES = [
  Object.keys(COUNTS).map((input) => ({ input })),
  [
    multiway([20]),
    multiway([90, 12], [1500], 'LR8'),
    {
      ways: [
        { span: 100, centre: true },
        { span: 14, centre: true },
      ],
      crossovers: [{ frequency: 1200 }],
    },
    { loudspeakers: [40, 0, -25].map((azimuth) => ({ azimuth })) },
  ],
  ['free-field', 'sphere', 'kemar', 'people'].map((model) => ({ head: { model } })),
  [{}, {}, { room: { size: [4, 3.6, 2.6], listener: [1.6, 1.8, 1.2], t60: 0.08, invert: false } }],
  [{}, { bass: { mode: 'in-phase' } }, { bass: { mode: 'subwoofer', frequency: 150 } }],
  [{}, { seats: [{ offset: [0, 0.1, 0], yaw: 10 }] }, { seats: [{}, { offset: [0, 0.05, 0] }] }],
  [{}, { treble: { mode: 'bypass' } }],
  [{}, { direct: ['FC', 'LFE'] }, { virtual: { FL: { azimuth: 70, elevation: -20 } } }],
  ['natural', 'flat'].map((response) => ({ inverse: { method: 'limit', maxLossDb: 12, response } })),
];

it.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'design %i gives filters on which no sine can clip, and exports those',
  async (seed) => {
    const random = seededRandom(seed);
    const fields = Object.assign(
      {},
      ...CHOICES.map((options) => options[Math.floor(random() * options.length)]),
    );
    const own = makeDesign({ ...fields, band: [300, 5000], filter: { taps: 512, sampleRate: 16000 } });
    const bank = await filters(own, { gainDb: 'sine' });
    const response = responseOf(bank, linearAxis(0, 8000, 4097));
    expect(response.columns).toBe(COUNTS[fields.input]);
    const sums = bank.responses.flatMap((row, m) =>
      [...response.frequencies.keys()].map((i) =>
        row.reduce((sum, _, n) => sum + Math.hypot(response.at(m, n).re[i], response.at(m, n).im[i]), 0),
      ),
    );
    expect(Math.abs(Math.max(...sums) - 1)).toBeLessThan(0.01);
    expect(bank.latency).toBeGreaterThan(0);
    expect(bank.latency).toBeLessThan(512);
    const { files } = await exportFiles(own, { to: 'camilladsp', gainDb: 'sine' });
    const written = files
      .filter(({ name }) => name.endsWith('.wav'))
      .map(({ content }) => readWav(content).channels);
    expect(written).toEqual(bank.responses);
  },
);

it('plays a programme as it is written, beside a down-mix that is as loud', async () => {
  const own = design([30], [], { head: { model: 'kemar' }, filter: { taps: 1024, gainDb: 6 } });
  const request = { design: own, sampleRate: 48000, input: '5.1' };
  const axis = logAxis(100, 10000, 600);
  const onLoudspeakers = await playbackProgrammes(request, contextOf());
  const written = await filters({ ...own, filter: { taps: 1024 } }, { input: '5.1' });
  const [played] = onLoudspeakers.design.spec.filters.responses[0];
  expect(
    Math.max(...played.map((tap, i) => Math.abs(tap * written.gain - written.responses[0][0][i]))),
  ).toBeLessThan(1e-6);

  // ITU-R BS.775: the centre and the surrounds at −3 dB, and nothing on the far side.
  const mix = responseOf(onLoudspeakers.stereo.spec.filters, Float64Array.of(1000));
  const left = [0, 1, 2, 4, 5].map((n) => mix.at(0, n)).map(({ re, im }) => Math.hypot(re[0], im[0]));
  left.forEach((gain, n) => expect(gain / left[0]).toBeCloseTo([1, 0, Math.SQRT1_2, Math.SQRT1_2, 0][n], 4));

  const atEars = await playbackProgrammes(
    { ...request, ears: { pose: { offset: [0, 0, 0], yaw: 0 } } },
    contextOf(),
  );
  // Half-correlated pink noise: the mean of the powers for unrelated and for equal inputs.
  const [a, b] = [atEars.design, atEars.stereo].map(({ spec }) => {
    const { entries } = responseOf(spec.filters, axis);
    let power = 0;
    for (const row of [entries.slice(0, 6), entries.slice(6)])
      for (const i of axis.keys())
        for (const part of ['re', 'im'])
          power +=
            row.reduce((sum, entry) => sum + entry[part][i] ** 2, 0) +
            row.reduce((sum, entry) => sum + entry[part][i], 0) ** 2;
    return db(power) / 2;
  });
  expect(Math.abs(a - b)).toBeLessThan(0.3);
});

it('judges a design with an input by its binaural filters', async () => {
  const own = design([60, 10], [2000], { filter: { taps: 256 }, band: [500, 8000] });
  const figures = async (from) => {
    const [{ curves, sweetSpot, people, levelCostDb }, { csv }] = [
      await analyse(from, { people: true }),
      await plot(from, { plot: 'filter-gain' }),
    ];
    return [
      curves,
      sweetSpot,
      people,
      levelCostDb,
      csv,
      (await compare([from, design([60])])).designs[0].curves,
    ];
  };
  const text = async (from) =>
    JSON.stringify(await figures(from), (key, value) => (key === 'input' ? undefined : value));
  expect(await text({ ...own, input: '5.1' })).toBe(await text(own));
});

it.each(['kemar-3-way', 'desk-bar', 'surround-5.1', 'line-array'])(
  'the preset %s has taps enough',
  async (id) => {
    const { design: own } = PRESETS.find((preset) => preset.id === id);
    const { report } = await filters(own);
    expect(report.warnings).toEqual([]);
    expect(report.meanSeparationDb).toBeGreaterThan(29.5);
  },
);

it('keeps the duration of short filters on a faster device', async () => {
  const played = await playbackProgrammes(
    { design: parseDesign({ ...PRESETS[0].design, filter: { taps: 1024 } }), sampleRate: 192000 },
    contextOf(),
  );
  expect(played.design.spec.filters.responses[0][0]).toHaveLength(4 * 1024);
});

it('warns when short filters lose level, in the band or of the LFE', async () => {
  const warnings = async (taps, fields) =>
    (await filters(design([10], [], { ...fields, filter: { taps } }))).report.warnings.filter((text) =>
      text.includes('of level'),
    );
  expect(await warnings(128, { band: [60, 8000] })).toEqual([
    expect.stringMatching(/128 taps the sound loses/),
  ]);
  expect(await warnings(16384, { band: [60, 8000] })).toEqual([]);
  expect(await warnings(128, { band: [1500, 8000], input: '5.1' })).toEqual([
    expect.stringMatching(/the bass loses/),
    expect.stringMatching(/the LFE loses/),
  ]);
  expect(await warnings(2048, { band: [1500, 8000], input: '5.1' })).toEqual([]);
});
