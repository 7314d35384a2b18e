import { expect, it } from 'vitest';
import { spreadOfCurves } from '../../src/judge/people/percentiles.ts';
import { cappedMean, separationFrom } from '../../src/judge/separation.ts';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';

const random = seededRandom(1);
/** Of the ratios of the wanted ear's power to the other's. */
const cappedMeanOfRatios = (ratios: Float64Array) => {
  const ones = ratios.map(() => 1);
  return cappedMean(separationFrom([ratios, ones, ones, ratios]));
};

it('takes percentiles between the curves, and leaves the curves alone', () => {
  const curves = [20, 0, 30, 10].map((db) => new Float64Array(30).fill(db));
  const { p10, p50, p90 } = spreadOfCurves(curves);
  expect([p10[0], p50[15], p90[29]]).toEqual([3, 15, 27].map((db) => expect.closeTo(db, 12)));
  expect(curves.map(([first]) => first)).toEqual([20, 0, 30, 10]);
});

it.each([1, 20, 300])(
  'averages separation that scatters by %d dB as the capped mean of its decibels',
  (scatter) => {
    const levels = Array.from({ length: 5000 }, () => 15 + scatter * gaussian(random));
    const wanted = levels.reduce((sum, db) => sum + Math.max(-200, Math.min(db, 30)), 0) / levels.length;
    expect(cappedMeanOfRatios(Float64Array.from(levels, (db) => 10 ** (db / 10)))).toBeCloseTo(wanted, 10);
  },
);

it('gives exactly 30 dB where all is capped, counts silence as −200 dB, and hides no NaN', () => {
  expect(cappedMeanOfRatios(Float64Array.of(1e3, 1e9, Infinity))).toBe(30);
  expect(cappedMeanOfRatios(Float64Array.of(0, 0, Infinity, 1))).toBeCloseTo((-200 - 200 + 30 + 0) / 4, 10);
  expect(cappedMeanOfRatios(Float64Array.of(1, NaN, 1))).toBeNaN();
});
