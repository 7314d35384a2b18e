import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { azimuthOf, elevationOf, fromSpherical, type Vec3 } from '../../src/acoustics/geometry.ts';
import { evenDirections } from '../../src/acoustics/heads/direction-grid.ts';
import { analyse, inspect } from '../../src/index.ts';
import { db, design, loaderOf, readerOf } from '../support/designs.ts';
import { hear, interaural } from '../support/heads.ts';
import { sharedFile } from '../support/outside.ts';
import { impulse, writeSofa, type SofaSpec } from '../support/sofa.ts';

const headOf = (bytes: Uint8Array, treated = true) =>
  loaderOf({ 'h.sofa': bytes }).head({
    model: 'sofa',
    file: 'h.sofa',
    equalise: treated,
    blendLows: treated,
  });

/** A lopsided head: the right ear is 3 dB quieter and 0.5 ms × sin(lateral angle) later. */
const lopsided =
  (directions: Vec3[], sampleRate = 48000, size = 1) =>
  (m: number) => {
    const half = 0.00025 * sampleRate * (directions[m][1] / Math.hypot(...directions[m]));
    return [impulse(60 - half, size), impulse(60 + half, 0.708 * size)];
  };
const AZIMUTHS = Array.from({ length: 36 }, (_, i) => 10 * i);
const RING = AZIMUTHS.map((azimuth) => fromSpherical(azimuth, 0, 1.5));
const ring = (changes: Partial<SofaSpec> = {}): SofaSpec => ({
  positions: AZIMUTHS.map((a) => [a, 0, 1.5]),
  ears: lopsided(RING),
  ...changes,
});
const scattered = evenDirections(150);

describe('a SOFA head', () => {
  it.each<[string, SofaSpec]>([
    ['azimuths from 0 to 360', ring()],
    ['azimuths of ±180', ring({ positions: AZIMUTHS.map((a) => [a > 180 ? a - 360 : a, 0, 1.5]) })],
    [
      'radians',
      ring({ positions: AZIMUTHS.map((a) => [(a * Math.PI) / 180, 0, 1.5]), units: 'radian, radian, metre' }),
    ],
    ['Cartesian positions', ring({ positions: RING.map((p) => [...p]), type: 'Cartesian', units: 'metre' })],
    ['GeneralFIR', ring({ convention: 'GeneralFIR' })],
    ['44.1 kHz', ring({ sampleRate: 44100, ears: lopsided(RING, 44100) })],
    ['96 kHz', ring({ sampleRate: 96000, ears: lopsided(RING, 96000) })],
    [
      'its delays in Data.Delay',
      ring({
        ears: () => [impulse(40), impulse(40, 0.708)],
        variables: { 'Data.Delay': RING.map(([, y]) => [12 - 8 * y, 12 + 8 * y]) },
      }),
    ],
    [
      'a head that turns before one source',
      ring({
        positions: AZIMUTHS.map(() => [0, 0, 1.5]),
        variables: { ListenerView: RING.map(([x, y]) => [x, -y, 0]) },
      }),
    ],
    [
      'an irregular grid',
      { positions: scattered.map((p) => [azimuthOf(p), elevationOf(p), 1.5]), ears: lopsided(scattered) },
    ],
  ])('with %s keeps its own two ears', async (_, spec) => {
    const head = await headOf(await writeSofa(spec));
    for (const azimuth of [-33, 0, 24]) {
      const { levelDb, degrees } = interaural(head, fromSpherical(azimuth, 0, 1.5), 1000);
      expect(levelDb).toBeCloseTo(3, 1);
      expect(Math.abs(degrees - 180 * Math.sin((azimuth * Math.PI) / 180))).toBeLessThan(2.5);
    }
  });

  it('has its right ear 250 µs late with Data.Delay = [0, 12]', async () => {
    const head = await headOf(
      await writeSofa(
        ring({ ears: () => [impulse(40), impulse(40)], variables: { 'Data.Delay': [[0, 12]] } }),
      ),
    );
    expect(interaural(head, [1, 0, 0], 1000).degrees).toBeCloseTo(90, 2);
  });

  it.each([true, false])('has the same level at 44.1 and 96 kHz (treated: %s)', async (treated) => {
    const levels = [];
    for (const sampleRate of [44100, 96000]) {
      const head = await headOf(
        await writeSofa(ring({ sampleRate, ears: lopsided(RING, sampleRate, sampleRate / 44100) })),
        treated,
      );
      levels.push(db(hear(head, [1.5, 0, 0], 2000)[0].abs()));
    }
    expect(levels[1]).toBeCloseTo(levels[0], 1);
  });

  it('answers from the nearest of several distances', async () => {
    const positions = [0.5, 2].flatMap((distance) => AZIMUTHS.map((a) => [a, 0, distance]));
    const head = await headOf(
      await writeSofa({ positions, ears: (m) => [impulse(40), impulse(40, m < 36 ? 0.1 : 0.5)] }),
    );
    expect(interaural(head, [0.6, 0, 0], 1000).levelDb).toBeCloseTo(20, 2);
    expect(interaural(head, [1.4, 0, 0], 1000).levelDb).toBeCloseTo(6.02, 2);
  });

  it('is not taken as symmetric by a pair', async () => {
    const readFile = readerOf({ 'h.sofa': await writeSofa(ring()) });
    // At 60° the interaural phase is 90° at 1 kHz, so the plant is diag(1, 0.708) times a unitary matrix.
    const { curves } = await analyse(design([60], [], { head: { model: 'sofa', file: 'h.sofa' } }), {
      readFile,
      frequencies: [1000],
    });
    expect(curves.condition[0]).toBeCloseTo(1 / 0.708, 2);
  });

  it('warns of a loudspeaker far from any measured direction', async () => {
    const raised = design([], [], {
      head: { model: 'sofa', file: 'h.sofa' },
      ways: [{ span: 20, elevation: 40 }],
    });
    const { warnings } = await analyse(raised, { readFile: readerOf({ 'h.sofa': await writeSofa(ring()) }) });
    expect(warnings.join()).toMatch(/lies 40° from the nearest direction/);
  });

  it.each<[Partial<SofaSpec>, RegExp]>([
    [{ convention: 'SimpleFreeFieldHRTF' }, /convention is SimpleFreeFieldHRTF/],
    [{ ears: () => [impulse(9)] }, /36 × 1 × 128, and should be directions × 2 ears/],
    [{ ears: () => [impulse(9), impulse(9, 0)] }, /right ear is zero/],
    [{ ears: () => [impulse(9), impulse(9, NaN)] }, /Data.IR: value \d+ is not a number/],
    [{ sampleRate: 0 }, /not an audio rate/],
    [{ variables: { 'Data.Delay': [[1, 2, 3]] } }, /Data.Delay is 1 × 3/],
    [{ positions: AZIMUTHS.map((a) => [a, 0, 0]) }, /distance to the source is missing/],
  ])('is refused by name: %#', async (changes, message) => {
    await expect(headOf(await writeSofa(ring(changes)))).rejects.toThrow(message);
  });

  it('is refused when cut off', async () => {
    await expect(headOf((await writeSofa(ring())).subarray(0, 5000))).rejects.toThrow(
      /h.sofa: .*damaged or cut off/,
    );
  });
});

const outside = sharedFile('data/outside');
describe.skipIf(!outside)("other people's heads", () => {
  const bytesOf = (name: string) => readFileSync(`${outside}/${name}`);
  it.each([
    ['LISTEN_1002_IRC_1002_C_HRIR.sofa', 48000, 187, 512, 30, 10.79, 117.6],
    ['FHK_HRIR_L2354.sofa', 48000, 2354, 128, 30.349, 10.11, 107.0],
    ['KEMAR_HRTFs_lfcorr.sofa', 44100, 360, 512, 30, 8.78, 113.7],
  ])('%s is read as measured', async (name, sampleRate, directions, taps, azimuth, levelDb, degrees) => {
    expect(await inspect(bytesOf(name))).toMatchObject({ sampleRate, directions, taps });
    const [head, source] = [await headOf(bytesOf(name)), fromSpherical(azimuth, 0, 2)];
    expect(Math.abs(interaural(head, source, 4000).levelDb - levelDb)).toBeLessThan(0.02);
    expect(Math.abs(interaural(head, source, 1000).degrees - degrees)).toBeLessThan(0.1);
  });

  it.each([
    ['hpir_nh5.sofa', /SimpleHeadphoneIR/],
    ['test_h5py.sofa', /every response in Data.IR is zero/],
  ])('%s is refused', (name, message) => expect(inspect(bytesOf(name))).rejects.toThrow(message));
});
