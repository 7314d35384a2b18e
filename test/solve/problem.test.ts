// The ideal filters, heard through a plant that is computed apart from the product.
import { complex, multiply } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/index.ts';
import { finish } from '../../src/numeric/task.ts';
import { inputFilters } from '../../src/realise/filters.ts';
import { drive, inputDrive } from '../../src/solve/drive.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { db, design, loaderOf, solutionOf } from '../support/designs.ts';
import { dtft } from '../support/heads.ts';
import { expectClose, rowsOf } from '../support/matrices.ts';
import { spherePlant } from '../support/rigid-sphere.ts';

const head = { model: 'sphere' };
const at = (azimuths: number[]) => azimuths.map((azimuth) => ({ azimuth, distance: 1.4 }));
const solve = (fields: object) => loaderOf().solution(makeDesign({ head, band: [300, 4000], ...fields }));
const rowsAt = (solution, frequency: number) => rowsOf(drive(solution, Float64Array.of(frequency)));
const separationDb = ([left, right]) =>
  db(Math.min(left[0].div(right[0]).abs(), right[1].div(left[1]).abs()));

describe('a target of three inputs', () => {
  const loudspeakers = at([40, 5, -30]);
  /** The third input reaches the right ear at half the level, and 0.3 ms late. */
  const wanted = (f: number) => [
    [complex(1, 0), complex(0.2, 0), complex(0.8, 0)],
    [complex(0, 0), complex(-1, 0), complex({ r: 0.4, phi: -2 * Math.PI * f * 3e-4 })],
  ];
  /** A made-up head that hears a source on axis n as column n of the target. */
  const programme = {
    channels: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ].map((position) => ({ kind: 'placed', position })),
    head: {
      radius: 0,
      duration: 0,
      respond({ source, frequencies }, ears) {
        const n = source.findIndex((metres) => metres > 0.5);
        frequencies.forEach((f, i) =>
          ears.forEach(({ re, im }, ear) => ({ re: re[i], im: im[i] } = wanted(f)[ear][n])),
        );
      },
    },
  };

  it('is what the ears hear, of the ideal and of the written filters', async () => {
    const solution = (await solve({ loudspeakers })).with({ programme });
    const { responses } = finish(inputFilters(solution));
    for (const f of [500, 1300, 3000]) {
      const heard = (filters) => {
        const ears = multiply(spherePlant(loudspeakers, {}, f), filters);
        return ears.map((row) => row.map((value) => value.div(ears[0][0])));
      };
      expectClose(heard(rowsOf(inputDrive(solution, Float64Array.of(f)))), wanted(f), 1e-3);
      expectClose(heard(responses.map((row) => row.map((taps) => dtft(taps, f, 48000)))), wanted(f), 1e-2);
    }
  });
});

describe('weights', () => {
  const loudspeakers = at([50, 15, -25]);
  const [here, there] = [{ offset: [0.03, 0.08, 0], yaw: 10 }, { offset: [0, -0.3, 0] }];
  async function expectSame(fields, seats, others, within) {
    const [a, b] = [await solve({ ...fields, seats }), await solve({ ...fields, seats: others })];
    // The first and the last lie outside the band, where the ceilings act.
    for (const f of [60, 400, 1100, 3500, 9000]) expectClose(rowsAt(a, f), rowsAt(b, f), within);
  }

  it.each([
    ['an array', { loudspeakers }],
    ['a regularised array', { loudspeakers, inverse: { method: 'tikhonov', beta: 0.05 } }],
    ['a limited pair', { ways: [{ span: 20 }], inverse: { method: 'limit', maxLossDb: 4 } }],
    ['two ways', { ways: [{ span: 60 }, { span: 14 }], crossovers: [{ frequency: 1500 }] }],
  ])('one seat, listed twice, is one seat for %s', (_, fields) =>
    expectSame(fields, [{ ...here, weight: 3 }, here], [here], 2e-3),
  );

  it('count only by their ratio', () =>
    expectSame(
      { loudspeakers },
      [
        { ...here, weight: 4 },
        { ...there, weight: 2 },
      ],
      [here, { ...there, weight: 0.5 }],
      1e-9,
    ));

  it('a weight of 2 is a seat listed twice', () =>
    expectSame({ loudspeakers }, [{ ...here, weight: 2 }, there], [here, here, there], 1e-6));

  it('the heavier seat gets the better separation', async () => {
    const heardDb = async (weight: number) => {
      const filters = rowsAt(await solve({ loudspeakers, seats: [{ ...here, weight }, there] }), 1100);
      return separationDb(multiply(spherePlant(loudspeakers, here, 1100), filters));
    };
    expect(await heardDb(10)).toBeGreaterThan((await heardDb(1)) + 6);
  });
});

it('two seats, one behind the other, do not fight over their distance', async () => {
  const loudspeakers = at([60, -60, 15, -15, 5, -5]);
  const seats = [{ offset: [0.1, 0, 0] }, { offset: [-0.1, 0, 0] }];
  const threeWay = (seats) => solutionOf([120, 30, 10], [800, 3500], { head, seats, band: [300, 12000] });
  const both = await threeWay(seats);
  const alone = [await threeWay([seats[0]]), await threeWay([seats[1]])];
  seats.forEach((seat, s) => {
    // Were each asked for the same arrival time, they would cancel at odd multiples of c/(2·0.2 m), 858 Hz.
    for (const f of [1, 3, 7, 9, 11].map((odd) => odd * 857.5).concat(400, 1715)) {
      const plant = spherePlant(loudspeakers, seat, f);
      const [shared, own, other] = [both, alone[s], alone[1 - s]].map((each) =>
        multiply(plant, rowsAt(each, f)),
      );
      expect(Math.abs(db(shared[0][0].div(own[0][0]).abs())), `${f} Hz`).toBeLessThan(3);
      // Halfway between the two solutions the error is halved. That gains 6 dB only while the error is small.
      const leastGainDb = separationDb(other) > 15 ? 4 : 0;
      expect(separationDb(shared) - separationDb(other), `${f} Hz`).toBeGreaterThan(leastGainDb);
    }
  });
});

it.each(['flat', 'natural'])(
  'full control of the bass cancels at 20 Hz with a %s response',
  async (response) => {
    const loudspeakers = at([30, -30]);
    const heardDb = async (bass?) => {
      const solution = await solve({
        loudspeakers: loudspeakers.map((each) => ({ ...each, driver: { resonance: 250 } })),
        band: [200, 3000],
        inverse: { method: 'exact', response },
        bass,
      });
      // The drivers are alike, so they leave the ratio of the ears alone.
      return separationDb(multiply(spherePlant(loudspeakers, {}, 20), rowsAt(solution, 20)));
    };
    expect(await heardDb({ mode: 'full' })).toBeGreaterThan(50);
    expect(await heardDb()).toBeLessThan(15);
  },
);

describe('too few loudspeakers', () => {
  const seats = [{ offset: [0, 0.3, 0] }, { offset: [0, -0.3, 0] }];
  const warningsOf = async (input) => (await analyse(input)).warnings.filter((text) => /too few/.test(text));
  const array = (azimuths, more = {}) =>
    makeDesign({ loudspeakers: at(azimuths), band: [500, 2000], seats, ...more });

  it('are named when the ears outnumber them', async () => {
    expect(await warningsOf(array([30, 0, -30]))).toEqual([expect.stringMatching(/2 seats.*4 ears.*has 3/)]);
    expect(await warningsOf(array([40, 10, -15, -35]))).toEqual([]);
    expect(await warningsOf(array([30, -30], { seats: [seats[0]] }))).toEqual([]);
  });

  it('count as two on ways, however many drivers those have', async () => {
    expect(await warningsOf(design([120, 30, 10], [800, 3500], { seats, band: [500, 5000] }))).toEqual([
      expect.stringMatching(/4 ears.*only 2 at any frequency/),
    ]);
  });
});
