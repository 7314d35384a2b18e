import { describe, expect, it } from 'vitest';
import { withWayCount } from '../../src/studies/compare/counts.ts';
import { FIGURE_KEYS } from '../../src/figures/table.ts';
import { rowOf } from '../../src/studies/compare/rows.ts';
import { verdictOn } from '../../src/studies/compare/verdict.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { analyse } from '../../src/library/analyse.ts';
import { compare, howManyWays } from '../../src/library/compare.ts';
import { filters } from '../../src/library/signal-chain.ts';
import { comparePlots } from '../../src/plots/compare-plots.ts';
import { comparisonToCsv } from '../../src/plots/compare-table.ts';
import { db, design, UNCORRECTED } from '../support/designs.ts';

describe('compare', () => {
  it('gives the closed forms of a free-field pair', async () => {
    const { designs } = await compare([design([60], [], { ...UNCORRECTED, band: [300, 1000] })]);
    const { figures } = designs[0];
    // G = [1, g·e^(−jφ); g·e^(−jφ), 1] has singular values |1 ± g·e^(−jφ)|, worst at the band's low end.
    const [near, far] = [-1, 1].map((side) => Math.hypot(1.4 * Math.cos(Math.PI / 6), 0.7 + side * 0.065));
    const [g, phi] = [near / far, (2 * Math.PI * 300 * (far - near)) / 343];
    const [sum, difference] = [1, -1].map((sign) => Math.sqrt(1 + g * g + 2 * sign * g * Math.cos(phi)));
    expect(figures.condition).toBeCloseTo(sum / difference, 1);
    expect(figures.lossDb).toBeCloseTo(-db(difference), 1);
    expect(figures.widthM).toBeCloseTo(1.4, 9);
    expect(figures).toMatchObject({ drivers: 2, amplifierChannels: 2, taps: 4096 });
    const written = await filters(design([60], [], { ...UNCORRECTED, band: [300, 1000] }));
    expect(figures.latencyMs).toBeCloseTo(written.latency / 48, 9);
  });

  it('names the fewest taps with which the written filters draw no warning', async () => {
    const fields = { head: { model: 'kemar' } };
    const { fewestTaps } = (await compare([design([60], [], fields)])).designs[0].figures;
    const warned = async (taps) =>
      JSON.stringify((await filters(design([60], [], { ...fields, filter: { taps } }))).report.warnings);
    expect(await warned(fewestTaps)).not.toContain('too few');
    expect(await warned(fewestTaps / 2)).toContain('too few');
  });

  it('puts every layout on the first head and band, and says what it changed or cannot tell', async () => {
    const result = await compare([
      design([60, 10], [900], { name: 'Bar', band: [250, 8000] }),
      makeDesign({ name: 'Bar', continuous: {}, head: { model: 'sphere' }, band: [250, 8000] }),
      makeDesign({ loudspeakers: [{ azimuth: 40 }, { azimuth: 0 }, { azimuth: -40 }] }),
    ]);
    expect(result.designs.map(({ name }) => name)).toEqual(['Bar', 'Bar (2)', 'Design 3']);
    for (const { design } of result.designs)
      expect(design).toMatchObject({ head: { model: 'free-field' }, band: [250, 8000] });
    expect(result.warnings).toEqual([
      'Bar (2): Its head was changed from Sphere to Free field.',
      'Design 3: Its band was 200 Hz to 16 kHz, and is now 250 Hz to 8 kHz.',
    ]);
    expect(result.designs.map(({ figures }) => figures.drivers)).toEqual([4, null, 3]);
    for (const { figures, remarks } of result.designs)
      for (const key of FIGURE_KEYS)
        expect(figures[key] === null ? !!remarks[key] : Number.isFinite(figures[key])).toBe(true);
    expect(comparePlots(result.designs, result.band).map(({ series }) => series.length)).toEqual([3, 3, 3]);
  });

  it('stays finite where the loudspeakers cannot tell the ears apart', async () => {
    const { designs } = await compare([makeDesign({ loudspeakers: [{ azimuth: 0 }, { azimuth: 180 }] })]);
    for (const value of Object.values(designs[0].figures)) expect(Number.isFinite(value ?? 0)).toBe(true);
  });

  it('refuses too many designs, a falling band and a missing file, by name', async () => {
    await expect(compare(Array(5).fill(design([60])))).rejects.toThrow('1 to 4 designs');
    await expect(compare([design([60])], { band: [900, 100] })).rejects.toThrow(/^band/);
    const own = design([60], [], { name: 'Mine', head: { model: 'sofa', file: 'me.sofa' } });
    await expect(compare([own])).rejects.toThrow(/^Mine: me.sofa/);
  });
});

describe('the table', () => {
  const NONE = Object.fromEntries(FIGURE_KEYS.map((key) => [key, null]));
  const rival = (name, spans, figures, more = {}) => ({
    name,
    design: design(spans, [500, 3000].slice(0, spans.length - 1)),
    figures: { ...NONE, drivers: 2 * spans.length, ...figures },
    remarks: {},
    conditions: {},
    ...more,
  });
  const two = rival('2 ways', [60, 10], { lossDb: 9.3, typicalSeparationDb: 14, sweetSpotM: 0.05 });
  const three = rival('3 ways', [90, 30, 6], { lossDb: 5.2, typicalSeparationDb: 14.9, sweetSpotM: 0.08 });
  const best = (key, designs) => rowOf(key, designs).cells.map(({ best }) => best);

  it('marks the best, with any that is too near it to matter', () => {
    expect(best('lossDb', [two, three, rival('C', [9], { lossDb: 6.1 })])).toEqual([false, true, true]);
    expect(best('sweetSpotM', [two, three, rival('C', [9], {})])).toEqual([false, true, false]);
    expect(best('typicalSeparationDb', [two, three])).toEqual([false, false]);
  });

  it('says what a way buys only of one design with ever more ways', () => {
    expect(verdictOn([two, three])).toEqual([
      'The third way saves 4.1 dB of dynamic range and widens the sweet spot from 5 cm to 8 cm. But it needs two more drivers. In separation the difference is too small to matter.',
    ]);
    expect(verdictOn([two, { ...three, name: 'B' }])[0]).toMatch(/^Compared with “2 ways”, “B” saves 4.1 dB/);
    const other = { ...three, design: { ...three.design, inverse: { method: 'auto' } } };
    expect(verdictOn([two, other])[0]).toMatch(/^Compared with/);
    expect(verdictOn([two, { ...two, name: 'Twin' }])[0]).toContain('too small a difference to matter');
  });

  it('blames the bass only where each design loses most there', () => {
    const worstAt = (one, at) => ({
      ...one,
      figures: { ...one.figures, lossDb: 9 },
      remarks: { lossDb: `worst ${at}` },
    });
    const verdict = (at) => verdictOn([worstAt(two, 'at 200 Hz'), worstAt(three, at)]).join();
    expect(verdict('at 200 Hz')).toContain('All lose most at 200 Hz');
    expect(verdict('at 8.1 kHz')).not.toContain('All lose most');
  });
});

describe('the figures for people', () => {
  const SMALL = { head: { model: 'sphere' }, band: [500, 4000], filter: { sampleRate: 16000, taps: 512 } };

  it('are those of analyse, and stand in the CSV', async () => {
    const own = design([20], [], SMALL);
    const [{ designs }, { people, sweetSpot }] = [await compare([own]), await analyse(own, { people: true })];
    expect(designs[0].figures).toMatchObject({
      typicalSeparationDb: people.separationDb.p50,
      unluckySeparationDb: people.separationDb.p10,
      swaySeparationDb: people.withSwayDb.p50,
      toneErrorDb: people.toneErrorDb.p50,
      sweetSpotM: sweetSpot.lateralM[1] - sweetSpot.lateralM[0],
    });
    expect(comparisonToCsv(designs)).toMatch(/^Sweet spot,m,higher,0\.\d+$/m);
  });

  it('give no credit for the loss of a pair that cannot separate two seats', async () => {
    const seats = [{ offset: [0, 0.35, 0] }, { offset: [0, -0.35, 0] }];
    const loudspeakers = [-25, -15, -5, 5, 15, 25].map((azimuth) => ({ azimuth }));
    const pair = design([60], [], { ...SMALL, seats, name: 'Pair' });
    const { designs, verdict } = await compare([makeDesign({ ...SMALL, seats, loudspeakers }), pair]);
    expect(designs[1].figures.lossDb).toBeLessThan(designs[0].figures.lossDb - 1);
    expect(rowOf('lossDb', designs).cells[1].best).toBe(false);
    expect(verdict[0]).toMatch(/^“Pair” has too few loudspeakers/);
    expect(verdict[1]).not.toContain('dynamic range');
  });
});

describe('howManyWays', () => {
  const way = (span, range) => ({ span, range, locked: true });
  const ways = [way(90, [50, 900]), way(30, [150, 5000]), way(6, [2000, 20000])];
  const rangesOf = (count, fields) =>
    withWayCount(design([90, 30, 6], [600, 3000], { ways, ...fields }), count).ways.map(
      ({ range }) => range[0],
    );

  it('builds other counts from the drivers that cover the band', () => {
    expect(rangesOf(2)).toEqual([150, 2000]);
    expect(rangesOf(4)).toEqual([50, 150, 150, 2000]);
    expect(rangesOf(1, { band: [300, 4000] })).toEqual([150]);
  });

  it('reaches the best known two ways, and reports a count that cannot keep the limits', async () => {
    const array = makeDesign({ loudspeakers: [{ azimuth: 30 }, { azimuth: -30 }], band: [110, 20000] });
    const { designs, unmet } = await howManyWays(array, { objective: 'loss', limits: { maxLossDb: 12 } });
    expect(unmet).toEqual([{ ways: 1, reason: expect.stringContaining('loss budget') }]);
    expect(designs.map(({ design }) => design.ways.length)).toEqual([2, 3, 4]);
    // From a long run of differential evolution.
    expect(designs[0].figures.lossDb).toBeLessThan(10.34 + 0.1);
  }, 120_000);

  it('can be cancelled', async () => {
    await expect(howManyWays(design([60]), { signal: { aborted: true } })).rejects.toThrow('Cancelled');
  });
});
