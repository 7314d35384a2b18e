import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fromSpherical, type Vec3 } from '../../src/acoustics/geometry.ts';
import { diffuseFieldOf } from '../../src/acoustics/heads/common-response.ts';
import { DirectionGrid, evenDirections, gridOf } from '../../src/acoustics/heads/direction-grid.ts';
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

describe('a grid of circles round the ears', () => {
  const at = (lateral: number, polar: number): Vec3 => {
    const [x, z, y] = fromSpherical(polar, lateral, 1);
    return [x, y, z];
  };
  // From 80° right to 80° left in steps of 10°, and on each circle from 45° below the front, over the top, in steps of 7.5°.
  const angles = Array.from({ length: 17 * 37 }, (_, i) => [
    10 * Math.floor(i / 37) - 80,
    7.5 * (i % 37) - 45,
  ]);
  const directions = angles.map(([lateral, polar]) => at(lateral, polar));
  const grid = new DirectionGrid(directions);
  const weightsAt = (source: Vec3, among = grid) =>
    Object.fromEntries(among.sharesAt(source).map(({ index, weight }) => [angles[index].join(), weight]));
  const close = (value: number) => expect.closeTo(value, 9);

  it('gives a measured direction alone, and two neighbours level with the ears', () => {
    expect(weightsAt(at(30, 15))).toEqual({ '30,15': 1 });
    expect(weightsAt(fromSpherical(-13, 0, 1.4))).toEqual({ '-20,0': close(0.3), '-10,0': close(0.7) });
    expect(weightsAt(fromSpherical(112, 0, 1.4))).toEqual({ '60,180': close(0.2), '70,180': close(0.8) });
  });

  it.each([0.2, 0.499, 0.501])(
    'is bilinear at %d of the way across a cell, so nothing jumps in its middle',
    (across) => {
      expect(weightsAt(at(20 + 10 * across, 7.5 + 7.5 * 0.4))).toEqual({
        '20,7.5': close(0.6 * (1 - across)),
        '20,15': close(0.4 * (1 - across)),
        '30,7.5': close(0.6 * across),
        '30,15': close(0.4 * across),
      });
    },
  );

  it.each([1, -1])('passes an ear (%d) from the last direction in front to the first behind', (side) => {
    for (const azimuth of [81, 89, 90, 91, 99])
      expect(weightsAt(fromSpherical(side * azimuth, 0, 1.4))).toEqual({
        [`${80 * side},0`]: close((100 - azimuth) / 20),
        [`${80 * side},180`]: close((azimuth - 80) / 20),
      });
  });

  it('is shared by sets from one rig, and by no others', () => {
    expect(gridOf(structuredClone(directions))).toBe(gridOf(directions));
    const mirrored = gridOf(directions.map(([x, y, z]) => [x, -y, z]));
    expect(weightsAt(at(30, 15), mirrored)).toEqual({ '-30,15': 1 });
  });
});
