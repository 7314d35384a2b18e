import { describe, expect, it } from 'vitest';
import { FreeFieldHead } from '../../src/acoustics/heads/free-field.ts';
import { SphereHead } from '../../src/acoustics/heads/sphere.ts';
import { optimalSpans } from '../../src/acoustics/optimal-span.ts';
import { gainCurves } from '../../src/judge/curves.ts';
import { analyse, discretise } from '../../src/index.ts';
import { drive } from '../../src/solve/drive.ts';
import { db, design, solutionOf, UNCORRECTED } from '../support/designs.ts';

const AUDIBLE = { band: [20, 20000] };

describe('the discretisation', () => {
  it.each([
    [1, 0.998, [7.26], [20], 43.29],
    [2, 0.92, [126.43, 6.99], [34.7, 833.3], 18.05],
    [3, 0.7, [153.16, 31.39, 6.21], [109.9, 622.8, 3529.4], 6.82],
  ])('gives the %i-way for ν = %f', async (ways, nu, spans, edges, lossDb) => {
    const made = discretise({ ways, nu, crossover: 'brick-wall' });
    made.ways?.forEach(({ span }, i) => expect(span).toBeCloseTo(spans[i], 2));
    [made.band[0], ...made.crossovers.map(({ frequency }) => frequency)].forEach((f, i) =>
      expect(f).toBeCloseTo(edges[i], 1),
    );
    expect(made.ways).toHaveLength(ways);
    expect((await analyse(made)).lossDb).toBeCloseTo(lossDb, 2);
  });

  it.each([
    [2, 18],
    [3, 7],
    [4, 2],
    [1, 40],
    [6, -0.5],
  ])('meets a budget with %i ways and %f dB, and only just', async (ways, maxLossDb) => {
    const { lossDb } = await analyse(discretise({ ways, maxLossDb, crossover: 'brick-wall' }));
    expect(lossDb).toBeLessThanOrEqual(maxLossDb);
    expect(lossDb).toBeGreaterThan(maxLossDb - 0.01);
  });

  it('refuses a way with no band to serve, and a budget under −3 dB', () => {
    expect(() => discretise({ ways: 4, nu: 0.92 })).toThrow(/no band left/);
    expect(() => discretise({ ways: 2, maxLossDb: -4 })).toThrow(/least possible/);
  });
});

describe('one pair', () => {
  it('loses 15.39 dB at 180°', async () => {
    expect((await analyse(design([180], [], AUDIBLE))).lossDb).toBeCloseTo(15.39, 2);
  });

  it('loses 26.88 dB at 60°, and 13.98 dB with β = 0.01', async () => {
    const fields = { ...UNCORRECTED, ...AUDIBLE };
    expect((await analyse(design([60], [], fields))).lossDb).toBeCloseTo(26.88, 2);
    const inverse = { method: 'tikhonov', beta: 0.01 };
    expect((await analyse(design([60], [], { ...fields, inverse }))).lossDb).toBeCloseTo(13.98, 2);
  });

  it('finds the peak of 1/(1 − g) however narrow it is', async () => {
    const [near, far] = [-1, 1].map((side) => Math.hypot(500 * Math.cos(Math.PI / 6), 250 + side * 0.065));
    const { lossDb } = await analyse(
      design([], [], { ...UNCORRECTED, crossovers: [], ways: [{ span: 60, distance: 500 }] }),
    );
    expect(lossDb).toBeCloseTo(db(1 / (1 - near / far)), 2);
  });

  it('has σᵢ = 1/|1 + z| and σₒ = 1/|1 − z|, and +jg off the diagonal at n = 1', async () => {
    const solution = await solutionOf([60], [], UNCORRECTED);
    const [near, far] = [-1, 1].map((side) => Math.hypot(1.4 * Math.cos(Math.PI / 6), 0.7 + side * 0.065));
    const g = near / far;
    const quarterWave = 343 / (4 * (far - near));
    const frequencies = Float64Array.of(300, quarterWave, 5000);
    const { inPhaseDb, outOfPhaseDb } = gainCurves(solution, frequencies);
    frequencies.forEach((f, i) => {
      const cosine = Math.cos((2 * Math.PI * f * (far - near)) / 343);
      expect(inPhaseDb[i]).toBeCloseTo(-db(1 + g * g + 2 * g * cosine) / 2, 8);
      expect(outOfPhaseDb[i]).toBeCloseTo(-db(1 + g * g - 2 * g * cosine) / 2, 8);
    });
    const [same, across] = drive(solution, frequencies).entries;
    expect(across.re[1]).toBeCloseTo(-g * same.im[1], 9);
    expect(across.im[1]).toBeCloseTo(g * same.re[1], 9);
  });
});

describe('the optimal span', () => {
  const search = { n: 1, distance: 1.4, speedOfSound: 343 };

  it('is 3.70° at 20 kHz, and 180° at 329.8 Hz', () => {
    const head = new FreeFieldHead(0.13, true);
    expect(optimalSpans(head, Float64Array.of(20000), search)[0]).toBeCloseTo(3.7, 2);
    expect(head.frequencyAt(180, 1, 343)).toBeCloseTo(329.8, 1);
  });

  it.each([1, 3, 5])('has a condition number of 1 on the sphere, for n = %i', async (n) => {
    const [span] = optimalSpans(new SphereHead(0.0875), Float64Array.of(6000), { ...search, n });
    const { curves } = await analyse(design([span], [], { head: { model: 'sphere' } }), {
      frequencies: [6000],
    });
    expect(curves.condition[0]).toBeCloseTo(1, 2);
    // Woodworth's path round a sphere, a(θ + sin θ), is n quarter waves there.
    const half = (span * Math.PI) / 360;
    expect(Math.abs((0.0875 * (half + Math.sin(half))) / ((n * 343) / 24000) - 1)).toBeLessThan(0.1);
  });
});
