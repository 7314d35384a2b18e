import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fromSpherical, type Vec3 } from '../../src/acoustics/geometry.ts';
import { diffuseFieldOf } from '../../src/acoustics/heads/common-response.ts';
import { DirectionGrid, evenDirections } from '../../src/acoustics/heads/direction-grid.ts';
import type { Head } from '../../src/acoustics/heads/head.ts';
import { HrirHead } from '../../src/acoustics/heads/hrir-head.ts';
import { decodeKemar, loadKemar } from '../../src/acoustics/heads/kemar.ts';
import { SphereHead } from '../../src/acoustics/heads/sphere.ts';
import { readSofa } from '../../src/formats/sofa.ts';
import table from '../../hrtf-data/kemar.json';
import { db } from '../support/designs.ts';
import { dtft, hear, interaural, ratioOf } from '../support/heads.ts';
import { sharedFile } from '../support/outside.ts';

const kemar = await loadKemar();
const set = decodeKemar(table);

describe('the sphere', () => {
  it('tends to e^{−jkr}/r as it vanishes', () => {
    const [left] = hear(new SphereHead(1e-6), [1, 0.5, 0], 1000);
    const r = Math.hypot(1, 0.5);
    expect(left.re).toBeCloseTo(Math.cos((2 * Math.PI * 1000 * r) / 343) / r, 4);
    expect(left.im).toBeCloseTo(-Math.sin((2 * Math.PI * 1000 * r) / 343) / r, 4);
  });

  it('doubles the pressure that meets it head on at high frequencies', () => {
    const [left] = hear(new SphereHead(0.0875), [0, 100, 0], 40000);
    expect(db(left.abs() * 100)).toBeCloseTo(6.02, 1);
  });

  it('has a time difference of 3(a/c)·sin θ at low frequencies (Kuhn)', () => {
    const { degrees } = interaural(new SphereHead(0.0875), fromSpherical(40, 0, 100), 30);
    expect(degrees / 360 / 30 / ((3 * 0.0875 * Math.sin((40 * Math.PI) / 180)) / 343)).toBeCloseTo(1, 2);
  });

  it('stays finite with a source at its surface, and at 0 Hz', () => {
    for (const f of [0, 1, 96000])
      expect(hear(new SphereHead(0.0875), [0, 0.09, 0], f)[1].abs()).toBeLessThan(1e3);
  });
});

describe('KEMAR', () => {
  const sofa = sharedFile('data/MIT_KEMAR_normal_pinna.sofa');
  it.skipIf(!sofa)('is the measured set, bit for bit', async () => {
    const { responses } = await readSofa(readFileSync(sofa));
    expect(responses).toHaveLength(710);
    const same = (m: number, ear: number) =>
      responses[m][ear].every((sample, i) => 32768 * sample === set.responses[m][ear][i]);
    expect(responses.every((_, m) => same(m, 0) && same(m, 1))).toBe(true);
  });

  it('carries the diffuse field that its samples give', () => {
    const { arrival, logMagnitudes, phases } = diffuseFieldOf(set, new DirectionGrid(set.positions));
    const close = (value: number) => expect.closeTo(value, 9);
    expect(table.diffuseField).toEqual({
      arrival: close(arrival),
      logMagnitudes: logMagnitudes.map(close),
      phases: phases.map(close),
    });
  });

  it('gives the measured interaural ratio on the grid', () => {
    for (let m = 0; m < 710; m += 13) {
      for (const f of [310, 1234, 5678]) {
        const [left, right] = set.responses[m].map((response) => dtft(response, f, 44100));
        const wanted = ratioOf(left, right);
        const { levelDb, degrees } = interaural(kemar, set.positions[m], f);
        expect(levelDb).toBeCloseTo(wanted.levelDb, 1);
        expect(Math.abs(degrees - wanted.degrees)).toBeLessThan(0.3);
      }
    }
  });

  it('is the sphere below 150 Hz', () => {
    const source = fromSpherical(50, 10, 1.4);
    expect(interaural(kemar, source, 100).degrees).toBeCloseTo(
      interaural(new SphereHead(0.0875), source, 100).degrees,
      6,
    );
  });

  it('has a flat diffuse field', () => {
    for (const f of [60, 200, 500, 2300, 6000, 12000]) {
      const powers = evenDirections(300).map((direction) => hear(kemar, direction, f)[0].abs() ** 2);
      expect(Math.abs(db(powers.reduce((a, b) => a + b) / 300) / 2)).toBeLessThan(0.7);
    }
  });

  it('predicts directions that were left out, in azimuth and in elevation', () => {
    const without = (left: (position: Vec3, index: number) => boolean): Head => {
      const kept = <T>(all: T[]) => all.filter((_, m) => !left(set.positions[m], m));
      return new HrirHead(
        { ...set, positions: kept(set.positions), responses: kept(set.responses) },
        { equalise: true, blendLows: true },
      );
    };
    const noOddAzimuths = without(([, , z], m) => z === 0 && m % 2 === 1);
    const noHorizon = without(([, , z]) => z === 0);
    for (const head of [noOddAzimuths, noHorizon]) {
      for (const azimuth of [5, 15, 25, 35]) {
        for (const f of [500, 2000, 4000]) {
          const [guess, truth] = [head, kemar].map((h) => interaural(h, fromSpherical(azimuth, 0, 1.4), f));
          expect(Math.abs(guess.levelDb - truth.levelDb)).toBeLessThan(1.5);
          expect(Math.abs(((guess.degrees - truth.degrees + 540) % 360) - 180)).toBeLessThan(12);
        }
      }
    }
  });
});

describe('an irregular grid', () => {
  it('gives weights whose mean direction is the one asked for', () => {
    const directions = evenDirections(200);
    const grid = new DirectionGrid(directions);
    for (const wanted of evenDirections(37)) {
      const sum = [0, 1, 2].map((axis) =>
        grid
          .sharesAt(wanted)
          .reduce((total, { index, weight }) => total + weight * directions[index][axis], 0),
      );
      sum.forEach((value, axis) => expect(value / Math.hypot(...sum)).toBeCloseTo(wanted[axis], 8));
    }
  });
});
