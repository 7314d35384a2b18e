import { describe, expect, it } from 'vitest';
import { run } from '../../src/numeric/task.ts';
import { FIGURE_NUMBERS } from '../../src/plots/paper-captions.ts';
import { FIGURES } from '../../src/library/gallery/figures.ts';
import { readAt, readCell } from '../../src/plots/render/readings.ts';
import { plotToSvg } from '../../src/plots/render/svg.ts';
import { db } from '../support/designs.ts';

const made = new Map();
const figure = (number) => made.get(number) ?? made.set(number, FIGURES[number](run)).get(number);
const values = async (number) => (await figure(number)).checks.map((check) => check.values);
const expectNear = (ours, expected, within) => {
  expect(ours).toHaveLength(expected.length);
  ours.forEach((value, i) => expect(Math.abs(value - expected[i]), `${value}`).toBeLessThan(within));
};

/** A pair at 1.4 m, by Pythagoras. `corrected` applies the paper's Eq. 24. */
function pair(span, corrected = false) {
  const [theta, ears] = [(span * Math.PI) / 360, 0.13 * (corrected ? 1 + span / 180 : 1)];
  const [near, far] = [-1, 1].map((side) =>
    Math.hypot(1.4 * Math.cos(theta), 1.4 * Math.sin(theta) + (side * ears) / 2),
  );
  const g = near / far;
  const quarterWave = 343 / (4 * ears * Math.sin(theta));
  /** |1 + z| and |1 − z|, the plant's singular values (Eq. A5). */
  const singular = (f) =>
    [1, -1].map((sign) =>
      Math.sqrt(1 + g * g + sign * 2 * g * Math.cos((2 * Math.PI * f * (far - near)) / 343)),
    );
  return { g, quarterWave, singular, peakDb: -db(1 - g) };
}

describe('the gallery', { timeout: 60_000 }, () => {
  it.each(FIGURE_NUMBERS)('draws Fig. %i with finite numbers', async (number) => {
    const { plots, checks } = await figure(number);
    expect(plots.map((plot) => plotToSvg(plot)).join() + checks.map(({ ours }) => ours)).not.toMatch(
      /NaN|Infinity|undefined/,
    );
  });

  it('Figs. 3 and 6 follow Eqs. 10 and 15', async () => {
    const [inPhase, outOfPhase] = await values(3);
    expectNear(inPhase, [2, 6, 10], 0.02);
    expectNear(outOfPhase, [0, 4, 8], 0.02);
    const [peaks, odd] = await values(6);
    expectNear(peaks, [0, 2, 4, 6, 8, 10], 0.02);
    expectNear(odd, [1, 1, 1], 0.01);
    const { singular, quarterWave } = pair(60);
    const [sum, difference] = singular(0.5 * quarterWave);
    const gains = (await figure(3)).plots[0].series.map((series) => readAt(series, 0.5));
    expectNear(gains, [-db(sum), -db(difference), -db(difference)], 0.01);
    expect(readAt((await figure(6)).plots[0].series[0], 0.5)).toBeCloseTo(sum / difference, 2);
  });

  it('Fig. 5 is 1/(1 − g)', async () => {
    expectNear(
      (await values(5)).flat(),
      [pair(0.25, true).peakDb, pair(180, true).peakDb, pair(180).peakDb],
      0.01,
    );
  });

  it('Fig. 7 falls from 1/(1 − g) to 1/(2√β), and its crosstalk returns', async () => {
    const { peakDb, singular, quarterWave } = pair(60);
    expectNear((await values(7)).flat(), [peakDb, db(5)], 0.01);
    const [a, b] = singular(1.8 * quarterWave).map((s) => (s * s) / (s * s + 0.01));
    const levels = (await figure(7)).plots[1].series.map((series) => readAt(series, 1.8));
    expectNear(levels, [db((a + b) / 2), db(Math.abs(a - b) / 2)], 0.02);
  });

  it('Figs. 8 and 11 peak at 1/(1 − g) and (1 + g)/(1 + g²)', async () => {
    const { g, peakDb } = pair(20);
    expectNear((await values(8)).flat(), [peakDb, peakDb], 0.02);
    expectNear((await values(11)).flat(), [db((1 + g) / (1 + g * g))], 0.02);
  });

  it('Fig. 10 follows Eqs. 22 and 23', async () => {
    const [span, ...lowest] = (await values(10)).flat();
    expect(pair(span, true).quarterWave).toBeCloseTo(20000, 2);
    expectNear(lowest, [343 / (4 * 0.26), 343 / (4 * 0.13)], 1e-6);
  });

  it('Fig. 12 is Eq. 15 over span', async () => {
    expectNear((await values(12)).flat(), [1, 1, 1], 0.01);
    const [sum, difference] = pair(60, true).singular(300);
    expectNear([readCell((await figure(12)).plots[0], { x: 300, y: 60 })], [db(sum / difference)], 0.2);
  });

  it('Fig. 13 has the paper’s wide ear spacing and its two bad frequencies', async () => {
    const [narrow, wide, first, second] = (await values(13)).flat();
    expectNear([wide / 0.25], [1], 0.15);
    expectNear([first / 9000, second / 13000], [1, 1], 0.05);
    // Not the paper's 0.13 m. Near the front, a sphere of radius a acts as ears from 2a (treble) to 3a (bass) apart.
    expectNear([narrow / 0.0875], [2.5], 0.5);
  });

  it('Fig. 17 loses most at the edges of its steps', async () => {
    const losses = (await values(17)).flat();
    const edges = (await figure(17)).plots[0].steps.flatMap(({ from, to, y }) =>
      [from, to].flatMap((f) => pair(y, true).singular(f)),
    );
    expect(losses[2]).toBeCloseTo(-db(Math.min(...edges)), 2);
    expect([losses[0] > 40, Math.round(losses[1]), losses[2] < 7]).toEqual([true, 18, true]);
  });

  it('Fig. 18 is flat near 1/√2, and is a 180° pair below', async () => {
    const [norms, conditions] = await values(18);
    expectNear(norms, [-3.01, -3.01], 0.3);
    expectNear(conditions, [1, 1], 0.01);
    const gains = (await figure(18)).plots[0].series.slice(0, 2).map((series) => readAt(series, 100));
    expectNear(
      gains,
      pair(180, true)
        .singular(100)
        .map((s) => -db(s)),
      0.01,
    );
  });
});
