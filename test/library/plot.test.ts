import { abs, complex, inv, multiply } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { makeDesign } from '../../src/design/parse.ts';
import { analyse, plot } from '../../src/index.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { PLOT_NAMES, unmetNeed } from '../../src/library/plots/index.ts';
import { columnsOf } from '../support/csv.ts';
import { db, design, UNCORRECTED } from '../support/designs.ts';

const SMALL = { band: [300, 3000], filter: { sampleRate: 16000, taps: 256 } };
const pair = design([60], [], { ...UNCORRECTED, ...SMALL });
/** Its written filters are as good as endless ones. */
const longPair = { ...pair, filter: { ...pair.filter, taps: 8192, latencyMs: 100 } };
const DESIGNS = [
  pair,
  makeDesign({ ...SMALL, continuous: {} }),
  makeDesign({
    ...SMALL,
    head: { model: 'sphere' },
    loudspeakers: [{ azimuth: 30 }, { azimuth: -30 }, { azimuth: 0 }],
  }),
  design([60], [], { ...SMALL, room: { size: [4, 5, 2.5], listener: [2, 2.4, 1.2], t60: 0.1 } }),
  makeDesign({ ...SMALL, ways: [{ span: 60, driver: { area: 0.005 } }] }),
];

/** The pair's plant, [ear][loudspeaker]: e^(−jkl)/l to two points 13 cm apart, scaled so that the seat's nearer path is 1. */
function pairPlant(frequency: number, yaw = 0) {
  const path = (azimuth: number, ear: number) => {
    const radians = (azimuth * Math.PI) / 180;
    return Math.hypot(1.4 * Math.cos(radians), 1.4 * Math.sin(radians) - ear);
  };
  return [0.065, -0.065].map((ear) =>
    [30, -30].map((azimuth) => {
      const metres = path(azimuth - yaw, ear);
      return complex({ r: path(30, 0.065) / metres, phi: (-2 * Math.PI * frequency * metres) / 343 });
    }),
  );
}

/** The inverse's gains for ears in and out of phase. */
function modeGains(frequency: number) {
  const [[near, far]] = pairPlant(frequency);
  return [1 / near.add(far).abs(), 1 / near.sub(far).abs()];
}

/** A half cosine over the sixth of an octave below 20.5 kHz. */
const trebleRollOff = (frequency: number) =>
  Math.sin((Math.PI / 2) * Math.min(1, (1 - frequency / 20500) / (1 - 2 ** (-1 / 6)))) ** 2;

function turnedSeparationDb(frequency: number, yaw: number) {
  const [[left, toLeft], [toRight, right]] = abs(
    multiply(pairPlant(frequency, yaw), inv(pairPlant(frequency))),
  );
  return db(Math.min(left / toRight, right / toLeft));
}

describe('plot', { timeout: 120_000 }, () => {
  it('draws a different, finite plot for every name', async () => {
    const titles = new Set();
    for (const name of PLOT_NAMES) {
      const { svg, csv, title } = await plot(
        DESIGNS.find((each) => !unmetNeed(name, each)),
        { plot: name },
      );
      expect(svg + csv, name).not.toMatch(/NaN|undefined|Infinity/);
      const [, ...drawn] = Object.values(columnsOf(csv));
      expect(new Set(drawn.flat()).size, name).toBeGreaterThan(5);
      titles.add(title);
    }
    expect(titles.size).toBe(PLOT_NAMES.length);
  });

  it.each([
    ['loss', 'This design (dB)', (f) => db(Math.max(...modeGains(f)))],
    ['loss', 'σᵢ, ears in phase (dB)', (f) => db(modeGains(f)[0])],
    ['loss', 'σₒ, out of phase (dB)', (f) => db(modeGains(f)[1])],
    ['condition', 'This design', (f) => Math.max(...modeGains(f)) / Math.min(...modeGains(f))],
    ['drive', 'Full range (dB)', (f) => db((trebleRollOff(f) * Math.hypot(...modeGains(f))) / Math.SQRT2)],
    ['separation', 'Head as placed (dB)', (f) => turnedSeparationDb(f, 5)],
  ])('draws the closed form in %s: %s', async (name, title, expected) => {
    const columns = columnsOf((await plot(longPair, { plot: name, yaw: 5 })).csv);
    expect(columns[title].length).toBeGreaterThan(100);
    columns['Frequency (Hz)'].forEach((f, i) =>
      expect(columns[title][i], `${f} Hz`).toBeCloseTo(expected(f), 2),
    );
  });

  it('draws the closed form in head-turn', async () => {
    const columns = columnsOf((await plot(longPair, { plot: 'head-turn' })).csv);
    const band = Array.from({ length: 200 }, (_, i) => 300 * 10 ** ((i + 0.5) / 200));
    for (const i of [0, 20, 30, 50, 70]) {
      const capped = band.map((f) => Math.min(30, turnedSeparationDb(f, columns['Turn to the left (°)'][i])));
      expect(columns['Design (dB)'][i]).toBeCloseTo(capped.reduce((a, b) => a + b) / band.length, 1);
    }
  });

  it('gives the tone error of the place asked for, and by default of the first seat', async () => {
    const offset = [0, 0.14, 0];
    const seated = { ...pair, seats: [{ offset }] };
    const shown = async (design, options) =>
      (await plot(design, { plot: 'tone', ...options })).facts.find(({ label }) => label === 'Tone error')
        .value;
    const analysed = async (design, options) =>
      formatDb((await analyse(design, { people: true, ...options })).people.toneErrorDb.p50);
    expect(await shown(pair, { offset })).toBe(await analysed(pair, { offset }));
    expect(await shown(pair, { offset })).not.toBe(await shown(pair, {}));
    expect(await shown(seated, {})).toBe(await analysed(seated, { offset }));
  });

  it('gives the size and ground asked for, and the paper’s 27 dB', async () => {
    const { svg, summary } = await plot(pair, { plot: 'loss', width: 500, height: 400, dark: true });
    expect(svg).toContain('width="500" height="400"');
    expect(svg).toContain('fill="#171b22"');
    expect(summary).toContain('This design: highest 26.9 dB');
  });

  it.each([
    [{ plot: 'track' }, /needs a continuous layout/],
    [{ plot: 'toString' }, /is not one of loss/],
    [{ plot: 'loss', ofset: [0, 0, 0] }, /offset/],
    [{ plot: 'loss', width: NaN }, /^width:/],
    [{ plot: 'loss', loudspeaker: 1 }, /from 0 to 0/],
  ])('refuses %o', (options, message) => expect(plot(pair, options)).rejects.toThrow(message));
});
