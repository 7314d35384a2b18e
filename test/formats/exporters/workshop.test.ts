import { describe, expect, it } from 'vitest';
import { makeDesign } from '../../../src/design/parse.ts';
import { target as biquadsTarget } from '../../../src/formats/exporters/biquads.ts';
import { target as drawingTarget } from '../../../src/formats/exporters/drawing.ts';
import { target as frdTarget } from '../../../src/formats/exporters/frd.ts';
import type { Target } from '../../../src/formats/exporters/target.ts';
import { readFrd } from '../../../src/formats/frd.ts';
import { readWav } from '../../../src/formats/wav.ts';
import { plant } from '../../../src/library/signal-chain.ts';
import { finish } from '../../../src/numeric/task.ts';
import { baffleDrawing } from '../../../src/plots/baffle-drawing.ts';
import { drawingToSvg } from '../../../src/plots/render/drawing-svg.ts';
import { db, loaderOf } from '../../support/designs.ts';

const RATE = 48000;

async function exported(target: Target, fields: object) {
  const design = makeDesign(fields);
  const solution = await loaderOf().solution(design);
  const result = finish(
    target({
      design,
      solution,
      force: true,
      *verdict() {
        yield;
        return [];
      },
    }),
  );
  const content = (name: string) => result.files.find((file) => file.name === name)?.content;
  const text = (name: string) => content(name) as string;
  const rows = (name: string) =>
    text(name)
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(','));
  return {
    ...result,
    design,
    text,
    rows,
    wav: (name: string) => readWav(content(name) as Uint8Array).channels,
  };
}

type Complex = [number, number];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const sum = (terms: Complex[]) => terms.reduce(([a, b], [c, d]): Complex => [a + c, b + d]);
const size = (value: Complex) => Math.hypot(...value);

function at(signal: ArrayLike<number>, hertz: number): Complex {
  const total: Complex = [0, 0];
  const step: Complex = [Math.cos((2 * Math.PI * hertz) / RATE), -Math.sin((2 * Math.PI * hertz) / RATE)];
  for (let i = 0, turn: Complex = [1, 0]; i < signal.length; i++, turn = times(turn, step)) {
    total[0] += signal[i] * turn[0];
    total[1] += signal[i] * turn[1];
  }
  return total;
}

/** The difference equation, sample by sample, with miniDSP's signs: the feedback terms are added. */
function throughMinidsp(text: string, input: ArrayLike<number>, delay = 0) {
  const signal = new Float64Array(input.length + 2048);
  signal.set(input, delay);
  for (const block of text.split(/biquad\d+,/).slice(1)) {
    const [b0, b1, b2, a1, a2] = [...block.matchAll(/=([-\d.]+)/g)].map((match) => Number(match[1]));
    let [x1, x2, y1, y2] = [0, 0, 0, 0];
    signal.forEach((x, i) => {
      signal[i] = b0 * x + b1 * x1 + b2 * x2 + a1 * y1 + a2 * y2;
      [x2, x1, y2, y1] = [x1, x, y1, signal[i]];
    });
  }
  return signal;
}

/** In dB at 60 frequencies of the band, for any filters from input n to loudspeaker m. */
async function separations(
  design: ReturnType<typeof makeDesign>,
  filter: (m: number, n: number, hertz: number) => Complex,
) {
  const { responses } = await plant(design);
  return Array.from({ length: 60 }, (_, i) => {
    const hertz = 200 * 80 ** (i / 59);
    const heard = (ear: number, n: number) =>
      size(sum(responses[ear].map((response, m) => times(at(response, hertz), filter(m, n, hertz)))));
    return db(Math.min(heard(0, 0) / heard(1, 0), heard(1, 1) / heard(0, 1)));
  });
}

const threeWay = (type: string, fields: object = {}) => ({
  head: { model: 'kemar' },
  ways: [
    { span: 104, distance: 1.5 },
    { span: 26, gainDb: 2.04 },
    { span: 6, distance: 1.3, delayMs: -0.1 },
  ],
  crossovers: [
    { frequency: 800, type },
    { frequency: 5000, type },
  ],
  ...fields,
});

describe('biquads', () => {
  it.each(['LR4', 'LR2', 'LR8', 'butterworth-3', 'bessel-4'])(
    'cancel behind the inverse, for %s',
    async (type) => {
      const files = await exported(biquadsTarget, threeWay(type));
      const inverse = files.wav('inverse-48000Hz.wav');
      expect(inverse).toHaveLength(4);
      const chains = files
        .rows('biquads-outputs.csv')
        .map(([m, side, gainDb, polarity, delay]) =>
          [0, 1].map((n) =>
            throughMinidsp(
              files.text(`biquads-minidsp-${m}-48000Hz.txt`),
              inverse[(side === 'left' ? 0 : 2) + n],
              +delay,
            ).map((sample) => sample * 10 ** (+gainDb / 20) * (polarity === 'inverted' ? -1 : 1)),
          ),
        );
      const found = await separations(files.design, (m, n, hertz) => at(chains[m][n], hertz));
      // This layout is nearly singular at one frequency, where the whole filters of 4096 taps fall short too.
      expect(found.filter((each) => each < 30).length).toBeLessThanOrEqual(1);
      expect(found.sort((a, b) => a - b)[30]).toBeGreaterThan(60);
      expect(files.warnings).toEqual([]);
    },
  );

  it('has a second inverse for analogue crossovers with no delays', async () => {
    const files = await exported(biquadsTarget, threeWay('LR4'));
    const inverse = files.wav('inverse-passive-48000Hz.wav');
    const half = (x: number, high: boolean): Complex => {
      const gain = (high ? -x * x : 1) / (1 + x ** 4);
      const butterworth: Complex = [gain * (1 - x * x), -gain * Math.SQRT2 * x];
      return times(butterworth, butterworth);
    };
    const found = await separations(files.design, (m, n, hertz) =>
      [800, 5000]
        .slice(0, (m >> 1) + 1)
        .reduce(
          (all, corner, i) => times(all, half(hertz / corner, i < m >> 1)),
          at(inverse[2 * (m % 2) + n], hertz),
        ),
    );
    expect(Math.min(...found)).toBeGreaterThan(30);
  });

  it('are 6 dB down at a Linkwitz-Riley crossover, and keep bass from the tweeter', async () => {
    const files = await exported(biquadsTarget, threeWay('LR4'));
    const level = (m: number, hertz: number) =>
      db(size(at(throughMinidsp(files.text(`biquads-minidsp-${m}-48000Hz.txt`), [1]), hertz)));
    expect(level(0, 800)).toBeCloseTo(db(0.5), 6);
    expect(level(4, 1250)).toBeLessThan(-48);
    expect(files.notes?.[0]).toMatch(/LR4 becomes linkwitz-riley-4/);
  });

  it("has the textbook's signs in the table", async () => {
    // At a quarter of the rate, a Butterworth low-pass is (1 + z⁻¹)²/((2 + √2) + (2 − √2)·z⁻²).
    const crossovers = [{ frequency: 12000, type: 'butterworth-2' }];
    const files = await exported(biquadsTarget, { ways: [{ span: 20 }, { span: 6 }], crossovers });
    const expected = [1, 2, 1, 0, 2 - Math.SQRT2].map((value) =>
      expect.closeTo(value / (2 + Math.SQRT2), 12),
    );
    expect(files.rows('biquads.csv')[0].map(Number)).toEqual([0, 0, ...expected]);
  });

  it('warns of too few taps', async () => {
    const { warnings } = await exported(biquadsTarget, threeWay('LR8', { filter: { taps: 128 } }));
    expect(warnings.join()).toMatch(/128 taps cost/);
  });

  it.each([
    [threeWay('brick-wall'), /crossovers\[0\].type: no biquads/],
    [threeWay('LR4', { bass: { mode: 'subwoofer' } }), /subwoofer/],
    [{ ways: [{ span: 20, centre: true }] }, /third channel/],
    [{ loudspeakers: [{ azimuth: 30 }, { azimuth: -30 }] }, /design of ways/],
  ])('refuses what has no such form', (fields, message) =>
    expect(exported(biquadsTarget, fields)).rejects.toThrow(message),
  );
});

describe('drawing', () => {
  const bar = {
    name: '<b>&\n0\nEOF %%d 音',
    mount: { type: 'bar', distance: 2 },
    ways: [
      { spacing: 1, driver: { diameter: 0.1 } },
      { spacing: 0.2, driver: { diameter: 0.03 } },
    ],
    crossovers: [{ frequency: 3000 }],
  };
  function entities(dxf: string) {
    const lines = dxf.trimEnd().split('\r\n');
    const all: Record<number, string>[] = [];
    for (let i = 0; i < lines.length; i += 2) {
      expect(lines[i]).toMatch(/^ *\d+$/);
      if (+lines[i] === 0) all.push({});
      all[all.length - 1][+lines[i]] = lines[i + 1];
    }
    return all;
  }

  it('cuts a bar at true scale, with the left driver on the left', async () => {
    const { text, warnings } = await exported(drawingTarget, bar);
    const cuts = entities(text('drawing.dxf')).filter((entity) => entity[8] === 'CUTOUTS');
    const expected = [
      [-500, 50],
      [500, 50],
      [-100, 15],
      [100, 15],
    ];
    expect(cuts.map((cut) => [+cut[10], +cut[40]])).toEqual(
      expected.map(([x, r]) => [expect.closeTo(x, 1), r]),
    );
    const svg = text('drawing.svg');
    expect(svg).toMatch(/width="(\d+)mm" height="(\d+)mm" viewBox="0 0 \1 \2"/);
    const [left, right] = [...svg.matchAll(/<circle cx="([\d.]+)"/g)].map((match) => +match[1]);
    expect(right - left).toBeCloseTo(1000, 1);
    expect(svg).toContain('>1000</text>');
    expect(warnings).toEqual([]);
  });

  it('keeps names as text', async () => {
    const { text } = await exported(drawingTarget, bar);
    expect(text('drawing.svg')).toContain('<title>&#60;b&#62;&#38; 0 EOF %%d 音</title>');
    expect(entities(text('drawing.dxf')).map((entity) => entity[1])).toContain('<b>& 0 EOF %%%%%%d \\U+97F3');
  });

  it('says when it has no cut-out to draw', async () => {
    const { warnings } = await exported(drawingTarget, { mount: { type: 'bar' }, ways: [{ span: 20 }] });
    expect(warnings.join()).toMatch(/No diameter is given for Full range/);
  });

  it('gives an arc a plan, which can fill a page', () => {
    const svg = drawingToSvg(baffleDrawing(makeDesign({ ways: [{ span: 60, distance: 2 }] })), 'page');
    for (const part of ['width="100%"', 'Not to scale', '>-1000<', '>1732.1<', '>30°<'])
      expect(svg).toContain(part);
  });
});

describe('frd', () => {
  const read = (text: string) => readFrd(new TextEncoder().encode(text), 'target.frd');

  it('is read back as the closed form of each crossover', async () => {
    const ways = [
      { span: 60, name: 'Impedance (ohm)\n1 2 3' },
      { span: 10, gainDb: -3, polarity: 'inverted', delayMs: 0.5 },
    ];
    const { files, text } = await exported(frdTarget, {
      ways,
      crossovers: [{ frequency: 1000, type: 'butterworth-1' }],
    });
    expect(files.map(({ name }) => name.split('.')[1])).toEqual(['frd', 'frd', 'frd', 'frd', 'txt']);
    const [low, high] = ['output-0-left.frd', 'output-3-right.frd'].map((name) => read(text(name)));
    expect(low.frequencies).toHaveLength(577);
    low.frequencies.forEach((hertz, i) => {
      const x = hertz / 1000;
      const lag = (Math.atan(x) * 180) / Math.PI;
      expect(low.levelDb[i]).toBeCloseTo(-db(Math.hypot(1, x)), 2);
      expect(low.phaseDeg?.[i]).toBeCloseTo(-lag, 2);
      expect(high.levelDb[i]).toBeCloseTo(db(x / Math.hypot(1, x)) - 3, 2);
      expect(high.phaseDeg?.[i]).toBeCloseTo(-90 - lag, 2);
    });
    expect(text('output-3-right.frd')).toContain('delay of 0.5 ms');
  });

  it('stays finite for a brick wall, and covers a subwoofer', async () => {
    const { text } = await exported(
      frdTarget,
      threeWay('brick-wall', { bass: { mode: 'subwoofer', distance: 1.5 } }),
    );
    expect(new Set(read(text('output-2-left.frd')).levelDb)).toEqual(new Set([-120, 2.04]));
    expect(read(text('output-6-subwoofer.frd')).levelDb[0]).toBeCloseTo(0, 3);
  });
});
