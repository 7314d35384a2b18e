// The physical checks, by each route that ear responses take.
import { readdirSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { checkedHead } from '../../src/acoustics/checks/head-checks.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { readSofa } from '../../src/formats/sofa.ts';
import { analyse, plant, writeWav } from '../../src/index.ts';
import { plantToWav } from '../../src/formats/wav-matrix.ts';
import { sceneWarnings } from '../../src/studies/file-warnings.ts';
import { importImpulses } from '../../src/library/measure.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { sharedFile } from '../support/outside.ts';
import { impulse, writeSofa } from '../support/sofa.ts';

const AZIMUTHS = Array.from({ length: 36 }, (_, i) => 10 * i);
/** At 30° the left ear is 12 samples early, which is 90° at 1 kHz. */
const earsAt = (azimuth: number, centre = 50) =>
  [1, -1]
    .map((side) => side * Math.sin((azimuth * Math.PI) / 180))
    .map((x) => impulse(centre - 12 * x, 1 + x / 3));
const sofa = (change: (ears, azimuth) => number[][] = (ears) => ears, fields = {}) =>
  writeSofa({
    positions: AZIMUTHS.map((a) => [a, 0, 1.4]),
    ears: (m) => change(earsAt(AZIMUTHS[m]), AZIMUTHS[m]),
    ...fields,
  });
const times = (gain: number, ear: number[]) => ear.map((sample) => gain * sample);
const turned = (ear: number[], by: number) => ear.map((_, i) => ear[(i + by) % ear.length]);
const PAIR = { ways: [{ span: 60 }] };

async function warningsOn(head: object, bytes: Uint8Array, fields: object = PAIR) {
  const design = makeDesign({ ...fields, head: { ...head, file: 'x' } });
  const { rig, seat } = await new ResourceLoader(async () => bytes).solution(design);
  return sceneWarnings([seat], rig, design.band);
}

/** Smoothing by a Gaussian of 3 samples leaves −45 dB at 8.2 kHz. */
const dull = (ear: number[]) =>
  ear.map((_, i) => ear.reduce((sum, v, k) => sum + v * Math.exp(-((i - k) ** 2) / 18), 0));

describe('a SOFA head', () => {
  it('raises no alarm when it is sound', async () => {
    expect(await warningsOn({ model: 'sofa' }, await sofa())).toEqual([]);
  });

  it.each([
    [/ears look swapped.*swapEars/, ([left, right]) => [right, left]],
    [/ears look swapped/, (_, azimuth) => earsAt(-azimuth).map((ear) => impulse(50, Math.max(...ear) ** 2))],
    [/One microphone has reversed polarity/, ([left, right]) => [left, times(-1, right)]],
    [
      /azimuth 30°.*opposite polarity/,
      (ears, azimuth) => ears.map((ear) => times(azimuth === 30 ? -1 : 1, ear)),
    ],
    [/left ear is the louder.*by 12\.0 dB/, ([left, right]) => [times(10 ** 0.6, left), right]],
    [/positions do not match/, (_, azimuth) => earsAt(azimuth + 90)],
    [/same response/, ([left]) => [left, left]],
    [
      /3 of its 36 directions are silent/,
      (ears, azimuth) => (azimuth % 120 ? ears : [ears[0], times(1e-5, ears[1])]),
    ],
    [/wrap round/, (ears) => ears.map((ear) => turned(ear, 45))],
    [/no sound above 8\.\d+ kHz.*16 kHz/, (ears) => ears.map(dull)],
  ])('is doubted: %s', async (message, change) => {
    expect(await warningsOn({ model: 'sofa' }, await sofa(change))).toEqual([expect.stringMatching(message)]);
  });

  it('is doubted if only its delays are crossed', async () => {
    const delays = AZIMUTHS.map((a) => [1, -1].map((side) => 30 + 24 * side * Math.sin((a * Math.PI) / 180)));
    const bytes = await sofa(undefined, { variables: { 'Data.Delay': delays } });
    expect(await warningsOn({ model: 'sofa' }, bytes)).toEqual([
      expect.stringMatching(/first is the quieter/),
    ]);
  });

  it.each([
    ['swapped ears', { swapEars: true }, ([left, right]) => [right, left]],
    ['a wrap', {}, (ears) => ears.map((ear) => turned(ear, 45))],
  ])('leads by 90° at 1 kHz and 30° once cured of %s', async (_, cure, change) => {
    const bytes = await sofa(change);
    const head = await new ResourceLoader(async () => bytes).head(
      makeDesign({ ...PAIR, head: { model: 'sofa', file: 'x', ...cure } }).head,
    );
    const ears = [0, 1].map(() => ({ re: new Float64Array(1), im: new Float64Array(1) }));
    head.respond(
      {
        source: [1.4 * Math.cos(Math.PI / 6), 0.7, 0],
        frequencies: Float64Array.of(1000),
        speedOfSound: 343,
        advance: 1.4,
      },
      ears as never,
    );
    const [left, right] = ears.map(({ re, im }) => (Math.atan2(im[0], re[0]) * 180) / Math.PI);
    expect((left - right + 360) % 360).toBeCloseTo(90, 0);
    expect(head.findings.faults.map(({ kind }) => kind)).not.toContain('swapped-microphones');
  });

  it('is refused if its rate ends inside the band, and taken for a lower one', async () => {
    const bytes = await sofa(undefined, { sampleRate: 22050 });
    await expect(warningsOn({ model: 'sofa' }, bytes)).rejects.toThrow(/22050 Hz.*11 kHz.*16 kHz/);
    expect(await warningsOn({ model: 'sofa' }, bytes, { ...PAIR, band: [200, 8000] })).toEqual([]);
  });

  it.each([
    [0, [0, 0, 1]],
    [90, [0, 0, 1]],
    [90, [0, 90, 1]],
  ])('keeps up as up, with a spherical view at %d° and %j for up', async (view, up) => {
    const variables = { ListenerView: [[view, 0, 1]], ListenerUp: [up] };
    const { positions } = await readSofa(
      await sofa(undefined, { variables, types: { ListenerView: 'spherical' } }),
    );
    const expected = [1.4 * Math.cos(Math.PI / 6), 0.7, 0];
    positions[3 + view / 10].forEach((metres, axis) => expect(metres).toBeCloseTo(expected[axis], 9));
  });

  it('is checked as another listener, and on a panel', async () => {
    const [good, bad] = [await sofa(), await sofa(([left, right]) => [right, left])];
    const files = { 'bad.sofa': bad, 'all.zip': zipSync({ 'a.sofa': good, 'b.sofa': bad, 'c.sofa': bad }) };
    const warned = async (fields, options = {}) =>
      (
        await analyse(makeDesign({ ...PAIR, ...fields }), {
          readFile: async (path) => files[path],
          frequencies: [1000],
          ...options,
        })
      ).warnings.join();
    expect(await warned({}, { head: { model: 'sofa', file: 'bad.sofa' } })).toMatch(
      /^bad.sofa: The ears look swapped/,
    );
    expect(await warned({}, { people: ['all.zip'] })).toMatch(/^b.sofa and c.sofa: The ears look swapped/);
    expect(await warned({ head: { model: 'people', files: ['all.zip'] } })).toMatch(
      /^b.sofa and c.sofa: The ears/,
    );
  });
});

describe('a plant', () => {
  const paths = (change: (ears, m) => number[][] = (ears) => ears) =>
    [30, -30].map((azimuth, m) => change(earsAt(azimuth), m).map((ear) => Float32Array.from(ear)));
  const wav = (channels) => writeWav({ sampleRate: 48000, channels });

  it.each([
    [/^$/, undefined],
    [/ears look swapped/, ([left, right]) => [right, left]],
    [/One microphone has reversed polarity/, ([left, right]) => [left, times(-1, right)]],
    [
      /left and Full range right have opposite polarity/,
      (ears, m) => ears.map((ear) => times(m ? -1 : 1, ear)),
    ],
    [/Nothing reaches.*Full range right/, (ears, m) => ears.map((ear) => times(m ? 1e-5 : 1, ear))],
    [/right ear is silent/, ([left, right]) => [left, times(1e-3, right)]],
    [/wrap round/, (ears) => ears.map((ear) => turned(ear, 50))],
    [/no sound above 8/, (ears) => ears.map(dull)],
  ])('gets the same verdict as a file and as impulses: %s', async (message, change) => {
    expect((await warningsOn({ model: 'measured' }, wav(paths(change).flat()))).join()).toMatch(message);
    const files = paths(change).map((ears, m) => ({ name: `${m}.wav`, bytes: wav(ears) }));
    expect(
      (await importImpulses({ design: makeDesign(PAIR), files })).warnings
        .join()
        .replace(/^Every file has the same peak.*?normalising\.,?/, ''),
    ).toMatch(message);
  });

  it('is cured by swapping its ears, and says so if they were right', async () => {
    const head = { model: 'measured', swapEars: true };
    expect(await warningsOn(head, wav(paths((ears) => ears.toReversed()).flat()))).toEqual([]);
    expect(await warningsOn(head, wav(paths().flat()))).toEqual([expect.stringMatching(/switch off/)]);
  });

  const ways = {
    ways: [{ span: 150 }, { span: 30 }, { span: 6 }],
    crossovers: [{ frequency: 600 }, { frequency: 3500 }],
  };
  it.each([
    ['KEMAR', { ...ways, head: { model: 'kemar' } }, {}],
    ['a moved sphere', { ...ways, head: { model: 'sphere' } }, { offset: [0, 0.15, 0], yaw: 10 }],
    ['the free field', ways, {}],
    [
      'a room',
      { ...PAIR, head: { model: 'kemar' }, room: { size: [4, 5, 2.6], listener: [1.9, 2, 1.2], t60: 0.1 } },
      {},
    ],
  ])('raises no alarm when simulated on %s', async (_, fields, listener) => {
    const bytes = plantToWav(await plant(makeDesign(fields), listener as never));
    expect(await warningsOn({ model: 'measured' }, bytes, fields)).toEqual([]);
  });
});

const data = sharedFile('data');
it.skipIf(!data)(
  'no real head raises an alarm, and each does once mirrored',
  { timeout: 120_000 },
  async () => {
    const files = ['.', 'people', 'outside'].flatMap((folder) =>
      readdirSync(`${data}/${folder}`)
        .filter((name) => /^(?!hpir|test_).*\.sofa$/.test(name))
        .map((name) => `${folder}/${name}`),
    );
    expect(files).toHaveLength(35);
    for (const file of files) {
      const set = await readSofa(readFileSync(`${data}/${file}`));
      expect(set.findings.faults, file).toEqual([]);
      expect(set.findings.highest, file).toBeGreaterThan(20_000);
      const mirrored = checkedHead({ ...set, positions: set.positions.map(([x, y, z]) => [x, -y, z]) }, file);
      expect(
        mirrored.findings.faults.map(({ kind }) => kind),
        file,
      ).toEqual(['swapped-microphones']);
    }
  },
);
