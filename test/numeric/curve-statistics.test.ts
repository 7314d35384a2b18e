import { expect, it } from 'vitest';
import { spreadOfCurves } from '../../src/judge/people/percentiles.ts';
import { cappedMeanOfRatios, ratiosInDb } from '../../src/judge/separation.ts';
import { gaussian, seededRandom } from '../../src/numeric/random.ts';
import { sortAtEachPoint } from '../../src/numeric/sort-curves.ts';

const random = seededRandom(1);

it.each([...Array(34).keys(), 100, 500])('sorts %d curves at each point, ties too', (count) => {
  const curves = Array.from({ length: count }, () =>
    Float64Array.from({ length: 101 }, () => Math.round(9 * gaussian(random)) + 0),
  );
  const columns = () => Array.from({ length: 101 }, (_, i) => curves.map((curve) => curve[i]));
  const wanted = columns().map((column) => column.sort((a, b) => a - b));
  sortAtEachPoint(curves);
  expect(columns()).toEqual(wanted);
});

it('takes percentiles between the curves in decibels, not in power, and leaves the curves alone', () => {
  const curves = [100, 1, 1000, 10].map((ratio) => new Float64Array(30).fill(ratio));
  const { p10, p50, p90 } = spreadOfCurves(curves, ratiosInDb);
  expect([p10[0], p50[15], p90[29]]).toEqual([3, 15, 27].map((db) => expect.closeTo(db, 12)));
  expect(curves.map(([first]) => first)).toEqual([100, 1, 1000, 10]);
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
