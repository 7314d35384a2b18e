import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeDesign, encodeDesign } from '../../src/app/state/links.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { openDesign, writeBundle } from '../../src/formats/design-file.ts';
import { analyse, filters, InputError, readDesign, readWav, writeDesign, writeWav } from '../../src/index.ts';
import { CROSSOVER_TYPES } from '../../src/rig/crossover.ts';

const runs = (numRuns: number) => ({ numRuns, seed: 20021 });
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e4 }).map((i) => min + ((max - min) * i) / 1e4);
const ways = fc
  .array(
    fc.record({
      span: between(3, 180),
      distance: between(0.6, 3),
      elevation: between(-30, 30),
      centre: fc.boolean(),
      gainDb: between(-3, 3),
    }),
    { minLength: 1, maxLength: 4 },
  )
  .chain((list) =>
    fc
      .array(fc.constantFrom(...CROSSOVER_TYPES), { minLength: list.length - 1, maxLength: list.length - 1 })
      .map((types) => ({
        ways: list,
        crossovers: types.map((type, i) => ({ type, frequency: 500 * 3 ** i })),
      })),
  );
const loudspeakers = fc.array(
  fc.record({ azimuth: between(-180, 180), elevation: between(-30, 60), distance: between(0.6, 3) }),
  { minLength: 3, maxLength: 6 },
);
const inverse = fc.constantFrom(
  { method: 'exact' },
  { method: 'tikhonov', beta: 0.01 },
  { method: 'limit', maxLossDb: 6 },
);
const FREQUENCIES = [220, 700, 2100, 6400];

function expectAlike(a: Awaited<ReturnType<typeof analyse>>, b: typeof a) {
  expect(a.lossDb).toBeCloseTo(b.lossDb, 2);
  expect(a.meanSeparationDb).toBeCloseTo(b.meanSeparationDb, 3);
  for (const name of ['lossDb', 'condition', 'separationDb'] as const) {
    a.curves[name].forEach((value, i) =>
      expect(Math.min(80, value)).toBeCloseTo(Math.min(80, b.curves[name][i]), 3),
    );
  }
}

it('reads back the design, link and bundle that it wrote', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(ways, fc.record({ loudspeakers })),
      inverse,
      fc.string({ unit: 'grapheme' }),
      async (layout, method, name) => {
        const design = makeDesign({ ...layout, inverse: method, name });
        expect(readDesign(writeDesign(design))).toEqual(design);
        expect(decodeDesign(encodeDesign(design))).toEqual(design);
        expect((await openDesign(await writeBundle(design, async () => new Uint8Array()))).design).toEqual(
          design,
        );
      },
    ),
    runs(100),
  ));

it('reads back the audio that it wrote', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 9 }),
      fc.float32Array({ minLength: 1, noNaN: true, min: -8, max: 8 }),
      (count, samples) => {
        const audio = {
          sampleRate: 44100,
          channels: Array.from({ length: count }, (_, c) => samples.map((v) => v / (c + 1))),
        };
        expect(readWav(writeWav(audio))).toEqual(audio);
      },
    ),
    runs(100),
  ));

it('mirrors its result when a design is mirrored', () =>
  fc.assert(
    fc.asyncProperty(
      loudspeakers,
      fc.constantFrom('free-field', 'sphere', 'kemar'),
      between(-0.05, 0.05),
      between(-20, 20),
      async (list, model, y, yaw) => {
        const [own, mirrored] = await Promise.all(
          [1, -1].map((side) =>
            analyse(
              makeDesign({
                head: { model },
                filter: { taps: 64 },
                loudspeakers: list.map((l) => ({ ...l, azimuth: side * l.azimuth })),
              }),
              {
                frequencies: FREQUENCIES,
                offset: [0.01, side * y, 0],
                yaw: side * yaw,
              },
            ),
          ),
        );
        fc.pre(own.lossDb < 60);
        expectAlike(own, mirrored);
        expect(own.sweetSpot.lateralM[0]).toBeCloseTo(-mirrored.sweetSpot.lateralM[1], 4);
      },
    ),
    runs(12),
  ));

it('changes nothing when all lengths and wavelengths are scaled together', () =>
  fc.assert(
    fc.asyncProperty(ways, inverse, fc.boolean(), between(0.3, 4), async (layout, method, sphere, factor) => {
      const [own, scaled] = await Promise.all(
        [1, factor].map((k) =>
          analyse(
            makeDesign({
              head: sphere
                ? { model: 'sphere', radius: 0.0875 * k }
                : { model: 'free-field', earSpacing: 0.13 * k },
              ways: layout.ways.map((way) => ({ ...way, distance: way.distance * k })),
              crossovers: layout.crossovers.map((crossover) => ({
                ...crossover,
                frequency: crossover.frequency / k,
              })),
              band: [200 / k, 16000 / k],
              inverse: method,
            }),
            { frequencies: FREQUENCIES.map((f) => f / k), offset: [0, 0.02 * k, 0.01 * k], yaw: 4 },
          ),
        ),
      );
      expectAlike(own, scaled);
    }),
    runs(25),
  ));

const finite = (value: unknown): boolean =>
  typeof value === 'number'
    ? Number.isFinite(value)
    : typeof value !== 'object' || Object.values(value ?? {}).every(finite);

it.each<[string, object]>([
  ['a span of 0°', { ways: [{ span: 0 }] }],
  [
    'a span of 0° on KEMAR, flat',
    { head: { model: 'kemar' }, ways: [{ span: 0 }], inverse: { method: 'exact', response: 'flat' } },
  ],
  [
    'coincident loudspeakers',
    { loudspeakers: [{ azimuth: 30 }, { azimuth: 30 }], emphasis: { mode: 'flat', loudspeaker: 0 } },
  ],
  ['loudspeakers overhead', { head: { model: 'sphere' }, ways: [{ span: 90, elevation: 90 }] }],
  [
    'ways that cancel',
    { ways: [{ span: 20 }, { span: 20, polarity: 'inverted' }], crossovers: [{ frequency: 1000 }] },
  ],
  ['a band past Nyquist', { head: { model: 'kemar' }, ways: [{ span: 10 }], band: [200, 90000] }],
  [
    'a band from 1 Hz, 1 km away',
    { head: { model: 'sphere' }, ways: [{ span: 10, distance: 1000 }], band: [1, 2] },
  ],
  [
    'a band one hertz wide',
    {
      loudspeakers: [{ azimuth: 30 }, { azimuth: -9 }],
      band: [1000.1, 1000.2],
      emphasis: { mode: 'flat', loudspeaker: 0 },
    },
  ],
  [
    'a sphere of a metre in slow air',
    { speedOfSound: 30, head: { model: 'sphere', radius: 1 }, ways: [{ span: 10, distance: 2 }] },
  ],
  ['β of 0 on a singular plant', { ways: [{ span: 0 }], inverse: { method: 'tikhonov', beta: 0 } }],
  [
    'a subwoofer that takes everything',
    { ways: [{ span: 20 }], bass: { mode: 'subwoofer', frequency: 192000 } },
  ],
  ['16 taps at 384 kHz', { ways: [{ span: 20 }], filter: { taps: 16, sampleRate: 384000 } }],
])('gives a finite answer for %s', async (_, fields) => {
  expect(finite(await analyse(makeDesign(fields)))).toBe(true);
  const written = await filters(makeDesign(fields), { force: true });
  expect(finite(written)).toBe(true);
  expect(written.responses.flat().some((taps) => taps.some((tap) => tap !== 0))).toBe(true);
});

it.each<[string, object]>([
  ['a span of 0°', { ways: [{ span: 0 }] }],
  ['loudspeakers overhead', { head: { model: 'sphere' }, ways: [{ span: 90, elevation: 90 }] }],
])('finds no separation with %s, where both ears hear the same', async (_, fields) => {
  expect((await analyse(makeDesign(fields))).meanSeparationDb).toBeCloseTo(0, 6);
  expect((await filters(makeDesign(fields))).report.meanSeparationDb).toBeCloseTo(0, 6);
});

async function expectRefusal(outcome: Promise<unknown>, message: RegExp) {
  await expect(outcome).rejects.toBeInstanceOf(InputError);
  await expect(outcome).rejects.toThrow(message);
}

it.each<[string, object]>([
  ['inside the head', { head: { model: 'sphere' }, ways: [{ span: 60, distance: 0.05 }] }],
  [
    'on an ear',
    { head: { model: 'free-field', spanCorrection: false }, ways: [{ span: 180, distance: 0.065 }] },
  ],
])('refuses a loudspeaker %s', async (_, fields) => {
  for (const operation of [analyse, filters])
    await expectRefusal(operation(makeDesign(fields)), /left is .* inside or against the head/);
});

it('analyses a band wholly past Nyquist, but refuses its filters', async () => {
  const design = makeDesign({ ways: [{ span: 10 }], band: [30000, 40000] });
  expect(finite(await analyse(design))).toBe(true);
  await expectRefusal(filters(design), /^band: it starts at 30 kHz/);
});
