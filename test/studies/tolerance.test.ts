import { describe, expect, it } from 'vitest';
import { fromSpherical } from '../../src/acoustics/geometry.ts';
import { scaledHead } from '../../src/acoustics/heads/scaled-head.ts';
import { SphereHead } from '../../src/acoustics/heads/sphere.ts';
import { analyse } from '../../src/library/analyse.ts';
import { tolerance } from '../../src/library/tolerance.ts';
import { db, design, UNCORRECTED } from '../support/designs.ts';
import { hear } from '../support/heads.ts';

const NONE = { gainDb: 0, phaseDeg: 0, positionM: 0, headSizePercent: 0, trials: 3 };
const PAIR = design([20], [], UNCORRECTED);
const [x, y] = fromSpherical(10, 0, 1.4);
const [near, far] = [Math.hypot(x, y - 0.065), Math.hypot(x, y + 0.065)];
/** n = 1: the far path is a quarter of a wavelength longer, so G ∝ [[1, −jρ], [−jρ, 1]]. */
const frequencies = [343 / (4 * (far - near))];
const rho = near / far;

describe('the tolerance study', () => {
  it('leaves 24.8 dB at n = 1 with 1 dB too much on one driver', async () => {
    // R = G·diag(g, 1)·G⁻¹ ∝ [[g + ρ², jρ(g − 1)], [−jρ(g − 1), 1 + gρ²]]; the right input is the worse.
    const g = 10 ** (1 / 20);
    const { separationDb } = await tolerance(PAIR, { ...NONE, knownGainsDb: [1], frequencies });
    expect(separationDb.p50[0]).toBeCloseTo(db((1 + g * rho ** 2) / (rho * (g - 1))), 6);
    expect(separationDb.p50[0]).toBeCloseTo(24.8, 1);
  });

  it.each([
    ['gainDb', 0.2, (0.2 * Math.LN10) / 20],
    ['phaseDeg', 2, (2 * Math.PI) / 180],
  ])('has the percentiles of a half-normal error for %s', async (name, size, relative) => {
    // A small difference ε between the drivers leaves (1 + ρ²)/(ρ|ε|), and ε has √2 times one driver's deviation.
    const { separationDb } = await tolerance(PAIR, { ...NONE, [name]: size, trials: 2000, frequencies });
    for (const [percentile, z] of Object.entries({ p5: 1.96, p25: 1.1503, p50: 0.6745 })) {
      const expected = db((1 + rho ** 2) / (rho * z * Math.SQRT2 * relative));
      expect(Math.abs(separationDb[percentile][0] - expected)).toBeLessThan(0.6);
    }
  });

  it('turns a position error into the phase of its extra path', async () => {
    // So far away that a shift changes the paths to both ears alike.
    const distant = design([], [], { ...UNCORRECTED, ways: [{ span: 20, distance: 100 }] });
    const { separationDb } = await tolerance(distant, {
      ...NONE,
      positionM: 0.001,
      trials: 2000,
      frequencies,
    });
    const phase = (2 * Math.PI * frequencies[0] * 0.001) / 343;
    expect(Math.abs(separationDb.p50[0] - db(2 / (0.6745 * Math.SQRT2 * phase)))).toBeLessThan(0.6);
  });

  it('leaves the ideal when there are no errors, for another listener too', async () => {
    const options = { head: { model: 'sphere' }, frequencies: [500, 3000] } as const;
    const study = await tolerance(PAIR, { ...NONE, ...options });
    const plain = await analyse(PAIR, options);
    expect(plain.meanSeparationDb).toBeLessThan(25);
    for (const curve of Object.values(study.separationDb)) expect(curve).toEqual(plain.curves.separationDb);
    for (const mean of Object.values(study.meanSeparationDb)) expect(mean).toBe(plain.meanSeparationDb);
  });

  it('scales a sphere into a larger sphere', () => {
    const source = fromSpherical(40, 10, 0.8);
    const scaled = hear(scaledHead(new SphereHead(0.08), 1.1), source, 2500);
    hear(new SphereHead(0.088), source, 2500).forEach((ear, side) => {
      expect(scaled[side].re).toBeCloseTo(ear.re, 4);
      expect(scaled[side].im).toBeCloseTo(ear.im, 4);
    });
  });

  it('repeats with a seed, and differs with another', async () => {
    const kemar = design([100, 20], [1500], { head: { model: 'kemar' } });
    const [a, b, c] = await Promise.all([7, 7, 8].map((seed) => tolerance(kemar, { seed, trials: 10 })));
    expect(a).toEqual(b);
    expect(a.meanSeparationDb).not.toEqual(c.meanSeparationDb);
  });

  it.each([
    [{ gainDb: NaN }, /gainDb/],
    [{ trials: 2.5 }, /trials: must be a whole/],
    [{ knownGainsDb: [1, 0, 0] }, /only 2 outputs/],
  ])('refuses %o', (options, message) => expect(tolerance(PAIR, options)).rejects.toThrow(message));
});
