// The rules of docs/drivers.md#protection, checked on written filters by a plain DFT that shares no code with the product's check.
import { describe, expect, it } from 'vitest';
import { makeDesign } from '../../src/design/parse.ts';
import * as osd from '../../src/index.ts';
import { finish } from '../../src/numeric/task.ts';
import { followerOf } from '../../src/realise/follower.ts';
import { db, design, solutionOf } from '../support/designs.ts';
import { seeded } from '../support/seeded.ts';

function responseAt(taps: Float32Array, hz: number, sampleRate: number) {
  const step = (2 * Math.PI * hz) / sampleRate;
  const twice = 2 * Math.cos(step);
  let [last, before] = [0, 0];
  for (let i = 0; i < taps.length; i++) {
    const next = taps[i] + twice * last - before;
    before = last;
    last = next;
  }
  return Math.hypot(last - before * Math.cos(step), before * Math.sin(step));
}

const gainAt = ({ responses, sampleRate }, m: number, hz: number) =>
  responses[m].reduce((sum, taps) => sum + responseAt(taps, hz, sampleRate), 0);
const evenly = (from: number, to: number, count = 40) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const gainsIn = (bank, m, from, to, count = 40) => evenly(from, to, count).map((hz) => gainAt(bank, m, hz));
const octavesIn = (bank, m, from, to, count = 200) =>
  evenly(Math.log(from), Math.log(Math.min(to, bank.sampleRate / 2)), count).map((x) =>
    gainAt(bank, m, Math.exp(x)),
  );
const bassDb = (bank, m, edge, [from, to], count = 200) =>
  db(Math.max(...gainsIn(bank, m, 0, edge / 4)) / Math.max(...octavesIn(bank, m, from, to, count)));
const trebleOf = (bank, m) => gainsIn(bank, m, 8000, 16000, 81).sort((a, b) => a - b)[40];
const ultrasoundOf = (bank, m, from = 20500) => Math.max(...gainsIn(bank, m, from, bank.sampleRate / 2));

const STEEP = ['LR4', 'LR8', 'brick-wall', 'linkwitz-riley-4', 'butterworth-5', 'bessel-4'];

/** A design, and for each output its name, where its protection starts, and what it plays. */
function draw(seed: number) {
  const random = seeded(seed);
  const pick = <T>(options: T[]) => options[Math.floor(random() * options.length)];
  const between = (low: number, high: number) => Math.round(low * (high / low) ** random());
  const rangeFrom = (low, high) => (random() < 0.6 ? [between(low, high), 20000] : undefined);
  const bass = pick([
    undefined,
    undefined,
    { mode: 'full' },
    { mode: 'in-phase', frequency: 150 },
    'sub',
    'sub',
  ]);
  const split = bass === 'sub' ? between(60, 200) : 0;
  const common = {
    head: { model: pick(['free-field', 'sphere', 'kemar']) },
    band: [between(100, 1000), between(5000, 20000)],
    inverse: {
      ...pick([{ method: 'exact' }, { method: 'limit', maxLossDb: 10 }, { method: 'tikhonov', beta: 0.01 }]),
      response: pick(['natural', 'flat']),
    },
    input: pick([undefined, undefined, undefined, 'stereo', '5.1']),
    treble: pick([undefined, undefined, { mode: 'bypass' }]),
    bass: split ? { mode: 'subwoofer', frequency: split, distance: between(10, 60) / 10 } : bass,
    filter: { sampleRate: pick([44100, 48000, 48000, 96000, 192000]), taps: pick([64, 256, 1024, 4096]) },
  };
  const unit = (name, range, edge, passes, top) => ({
    name,
    edge: Math.max(edge, split, range?.[0] ?? 0),
    passes: range ?? passes,
    top,
  });
  if (random() < 0.35) {
    const loudspeakers = [50, -45, 10, -15, 110].slice(0, between(2, 5)).map((azimuth, m) => ({
      name: `Box ${m}`,
      azimuth,
      distance: between(10, 30) / 10,
      range: rangeFrom(40, 3000),
    }));
    const outputs = loudspeakers.map(({ name, range }) =>
      unit(name, range, 0, [split, common.band[1]], true),
    );
    return { outputs, design: makeDesign({ ...common, loudspeakers }) };
  }
  const corners = pick([[], [between(600, 4000)], [between(400, 900), between(2000, 5000)]]);
  const crossovers = corners.map((frequency) => ({
    frequency,
    type: pick([...STEEP, 'LR2', 'butterworth-1']),
  }));
  const ways = [split, ...corners].map((corner, i) => ({
    name: `Way ${i}`,
    driver:
      random() < 0.3
        ? { diameter: 0.02, resonance: i === 0 ? between(40, 1200) : between(corner / 3, corner) }
        : undefined,
    span: between(40, 120) / 3 ** i,
    range: i === 0 ? rangeFrom(30, corners.length > 0 ? 200 : 2500) : rangeFrom(corner / 2, 1.5 * corner),
  }));
  const outputs = ways.flatMap(({ name, range: given, driver }, i) => {
    const range = given ?? (driver && [driver.resonance, 20000]);
    const steep = crossovers.slice(0, i).filter(({ type }) => STEEP.includes(type));
    const passes = [corners[i - 1] ?? split, corners[i] ?? common.band[1]];
    return ['left', 'right'].map((side) =>
      unit(`${name} ${side}`, range, steep.at(-1)?.frequency ?? 0, passes, i === corners.length),
    );
  });
  return { outputs, design: makeDesign({ ...common, ways, crossovers }) };
}

it('writes and exports no filter that breaks a rule, unless forced, and then the files say so', async () => {
  const seen = { written: 0, refused: 0 };
  for (let seed = 1; seed <= Number(process.env.FUZZ_CASES ?? 40); seed++) {
    const { design: drawn, outputs } = draw(seed);
    const bank = await osd.filters(drawn, { force: true });
    expect(bank.latency, `seed ${seed}`).toBeGreaterThanOrEqual(0);
    expect(bank.latency, `seed ${seed}`).toBeLessThan(drawn.filter.taps);
    const from = Math.max(20500, drawn.band[1] * 2 ** (1 / 6));
    const treble = Math.max(...outputs.map(({ top }, m) => (top ? trebleOf(bank, m) : 0)));
    const broken = outputs.flatMap(({ edge, passes }, m) =>
      Object.entries({
        bass: edge > 0 && bassDb(bank, m, edge, passes) > -30 && bassDb(bank, m, edge, passes, 4000) > -30,
        ultrasound: from < bank.sampleRate / 2 && ultrasoundOf(bank, m, from) > treble,
        'direct current': db(gainAt(bank, m, 0) / Math.max(...octavesIn(bank, m, 20, 20000))) > -40,
      }).flatMap(([rule, isBroken]) => (isBroken ? rule : [])),
    );
    const { risks } = bank.report;
    for (const rule of broken) expect(risks.join(), `seed ${seed}`).toContain(`would get ${rule}`);
    seen[risks.length > 0 ? 'refused' : 'written']++;

    const exported = (force) => osd.exportFiles(drawn, { to: 'brutefir', force });
    if (risks.length === 0) {
      expect((await osd.filters(drawn)).responses, `seed ${seed}`).toEqual(bank.responses);
      if (seed % 4) continue;
    } else
      for (const write of [() => osd.filters(drawn), () => osd.processor(drawn), exported])
        await expect(write(), `seed ${seed}`).rejects.toThrow(risks[0]);
    const { files } = await exported(risks.length > 0);
    const [texts, raw] = [true, false].map((isText) =>
      files.filter(({ content }) => (typeof content === 'string') === isText),
    );
    expect(raw.map(({ content }) => new Float32Array(content.buffer))).toEqual(bank.responses.flat());
    for (const { content } of texts) expect(content.includes('DANGER')).toBe(risks.length > 0);
  }
  expect(Math.min(seen.written, seen.refused)).toBeGreaterThan(5);
}, 300_000);

const dangers = ({ report }) => report.warnings.filter((text) => text.includes('would get'));

describe('roll-offs', () => {
  it.each([
    [2000, 16000],
    [200, 16000],
  ])('protect a lone pair of tweeters, with a band from %i Hz', async (low, high) => {
    const ways = [{ span: 10, range: [2000, 20000], driver: { diameter: 0.025, resonance: 1200 } }];
    const bank = await osd.filters(makeDesign({ ways, band: [low, high] }));
    expect(bassDb(bank, 0, 2000, [2000, 20000])).toBeLessThan(-60);
    expect(dangers(bank)).toEqual([]);
    expect(bank.report.meanSeparationDb).toBeGreaterThan(low === 2000 ? 29.9 : 15);
  });

  it('take a dome’s range from its resonance', async () => {
    const ways = [{ span: 10, driver: { diameter: 0.025, resonance: 1200 } }];
    expect(
      bassDb(await osd.filters(makeDesign({ ways, band: [2000, 16000] })), 0, 1200, [1200, 20000]),
    ).toBeLessThan(-30);
  });

  it('keep 20 Hz out of a woofer that starts at 55 Hz, and leave the band alone', async () => {
    const [free, ranged] = await Promise.all(
      [undefined, [55, 3000]].map((range) =>
        osd.filters(design([], [2000], { ways: [{ span: 60, range }, { span: 12 }] })),
      ),
    );
    expect(bassDb(ranged, 0, 55, [55, 3000])).toBeLessThan(-30);
    expect(db(gainAt(ranged, 0, 20) / gainAt(free, 0, 20))).toBeLessThan(-20);
    for (const hz of [200, 1000])
      expect(db(gainAt(ranged, 0, hz) / ranged.gain / (gainAt(free, 0, hz) / free.gain))).toBeCloseTo(0, 1);
    expect(dangers(ranged)).toEqual([]);
  });

  it('still do with 512 taps, through zeros in the deep bass', async () => {
    const ways = [{ span: 60, range: [55, 3000] }, { span: 12 }];
    const bank = await osd.filters(design([], [2000], { ways, filter: { taps: 512 } }));
    expect(bassDb(bank, 0, 55, [55, 3000])).toBeLessThan(-30);
    expect(dangers(bank)).toEqual([]);
    expect(bank.report.meanSeparationDb).toBeGreaterThan(28);
  });

  it('hold for short filters that follow the head', async () => {
    const ways = [{ span: 60, range: [55, 3000] }, { span: 12 }];
    const follower = finish(followerOf(await solutionOf([], [2000], { ways, filter: { taps: 1024 } })));
    const { filters, breach } = follower.filtersAt({ offset: [0, 0.05, 0], yaw: 5 });
    expect(breach).toBeUndefined();
    expect(bassDb(filters, 0, 55, [55, 3000])).toBeLessThan(-30);
  });

  it('keep a flat response from boosting ultrasound', async () => {
    const ways = [{ span: 20, driver: { diameter: 0.025, aim: 'ahead' } }];
    const fields = { ways, head: { model: 'kemar' }, inverse: { method: 'exact', response: 'flat' } };
    const bank = await osd.filters(makeDesign({ ...fields, filter: { sampleRate: 192000 } }));
    expect(db(ultrasoundOf(bank, 0) / trebleOf(bank, 0))).toBeLessThan(-20);
  });

  it('hand an array’s bass from its tweeters to the others, which still cancel', async () => {
    const tweeters = [6, -6].map((azimuth) => ({ azimuth, range: [2500, 20000] }));
    const bank = await osd.filters(
      makeDesign({ loudspeakers: [{ azimuth: 40 }, { azimuth: -40 }, ...tweeters] }),
    );
    expect(bassDb(bank, 2, 2500, [2500, 20000])).toBeLessThan(-60);
    expect(gainAt(bank, 0, 60)).toBeGreaterThan(0.3);
    expect(bank.report.meanSeparationDb).toBeGreaterThan(29);
    expect(dangers(bank)).toEqual([]);
  });
});

describe('refusals', () => {
  it('count a fourth-order Bessel crossover as steep, and name both tweeters', async () => {
    const bank = await osd.filters(
      design([60, 10], [2500], { filter: { sampleRate: 96000, taps: 64 } }, 'bessel-4'),
      { force: true },
    );
    expect(dangers(bank)[0]).toMatch(
      /^High (left|right) would get bass: below 625 Hz.* So would High (left|right)\./,
    );
  });

  it('spare a design whose gentle crossover a roll-off can mend, but not its biquads', async () => {
    const ways = [{ span: 60 }, { span: 10, range: [3000, 20000] }];
    const gentle = design([], [2000], { ways }, 'butterworth-1');
    const bank = await osd.filters(gentle);
    expect(bassDb(bank, 2, 3000, [3000, 20000])).toBeLessThan(-30);
    expect(bank.report.meanSeparationDb).toBeGreaterThan(29.8);
    await expect(osd.exportFiles(gentle, { to: 'biquads' })).rejects.toThrow(
      /High \w+ would get bass: below 750 Hz/,
    );
    const { files } = await osd.exportFiles(gentle, { to: 'biquads', force: true });
    expect(files.find(({ name }) => name === 'biquads-readme.txt').content).toMatch(
      /DANGER.*High \w+ would get bass/,
    );
  });

  it('name a tweeter to which the hybrid could pan bass', async () => {
    const loudspeakers = [
      { azimuth: 40 },
      { azimuth: -40 },
      { azimuth: 0, name: 'Dome', range: [2500, 20000] },
    ];
    const hybrid = makeDesign({
      loudspeakers,
      band: [300, 4000],
      emphasis: { mode: 'hybrid' },
      filter: { sampleRate: 16000, taps: 512 },
    });
    await expect(osd.processor(hybrid)).rejects.toThrow(/Dome would get bass: the hybrid/);
  });
});

describe('a distant subwoofer', () => {
  const withSubwoofer = (filter) =>
    design([], [2000], {
      ways: [60, 12].map((span) => ({ span, distance: 1 })),
      band: [300, 16000],
      inverse: { method: 'limit', maxLossDb: 10 },
      bass: { mode: 'subwoofer', frequency: 100, distance: 8 },
      filter,
    });

  it('stays in its filter, as loud at the head as one of the low pair', async () => {
    const bank = await osd.filters(withSubwoofer({ taps: 2048 }));
    expect(Math.abs(db(gainAt(bank, 4, 40) / bank.gain / 8))).toBeLessThan(1.5);
  });

  it('is named if the taps cannot hold it, and refused by a miniDSP', async () => {
    await expect(osd.filters(withSubwoofer({ taps: 512 }))).rejects.toThrow(
      /^Subwoofer plays 20.4 ms apart .* Use 2048 taps/,
    );
    await expect(osd.exportFiles(withSubwoofer({}), { to: 'minidsp' })).rejects.toThrow(
      /1024 taps .* too few to/,
    );
  });
});
