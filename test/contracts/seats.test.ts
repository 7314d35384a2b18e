// Seats crossed with everything else. Each operation gives finite results, or is refused by name.
import { describe, expect, it } from 'vitest';
import { INTENDED } from '../../src/judge/localisation/settings.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import { justAWall } from '../../src/design/room-presets.ts';
import { TARGET_NAMES } from '../../src/formats/exporters/catalogue.ts';
import { PLOT_NAMES, unmetNeed } from '../../src/library/plots/index.ts';
import { columnsOf } from '../support/csv.ts';
import { seeded } from '../support/seeded.ts';
import * as osd from '../../src/index.ts';

const random = seeded(12);
const between = (low: number, high: number) => Math.round(100 * (low + (high - low) * random())) / 100;
const seatsOf = (count: number) =>
  Array.from({ length: count }, (_, s) => ({
    offset: [between(-0.1, 0.1), (s % 2 ? -1 : 1) * between(0.05, 0.35), between(-0.05, 0.05)],
    yaw: between(-15, 15),
    weight: between(0.5, 2),
  }));
/** Goes through the choices in turn from a seeded start, so that each is met. */
function dealer<T>(...choices: T[]) {
  let next = Math.floor(random() * choices.length);
  return () => choices[next++ % choices.length];
}

const crossovers = [{ frequency: 1200, type: 'linkwitz-riley-4' }];
const array = (...azimuths: number[]) => ({ loudspeakers: azimuths.map((azimuth) => ({ azimuth })) });
const ways = [
  { span: 50, driver: { diameter: 0.1, resonance: 80 }, maxLevelDb: 100 },
  { span: 16, driver: { diameter: 0.03 }, maxLevelDb: 95 },
];
const CASES = [
  ['ways', 1, undefined, { ways, crossovers }],
  ['a bar', 2, undefined, { mount: { type: 'bar' }, ways, crossovers }],
  ['a pair with a centre', 3, 'ignored', { ways: [{ span: 40, centre: true }] }],
  ['a continuous layout', 2, undefined, { continuous: {} }],
  [
    'a matched array',
    2,
    undefined,
    { ...array(50, 20, 0, -25, -45), emphasis: { mode: 'matched', loudspeaker: 1 } },
  ],
  ['a flat array', 2, 'inverted', { ...array(35, 0, -30), emphasis: { mode: 'flat', loudspeaker: 0 } }],
  ['a hybrid', 1, undefined, { ...array(40, 5, -35), emphasis: { mode: 'hybrid' } }],
] as const;
const head = dealer('free-field', 'sphere', 'kemar');
const bass = dealer(
  undefined,
  { mode: 'full' },
  { mode: 'in-phase' },
  { mode: 'subwoofer' },
  { mode: 'partial', maxLossDb: 6 },
);
const inverse = dealer(
  { method: 'exact' },
  { method: 'tikhonov', beta: 0.01 },
  { method: 'exact' },
  { method: 'limit', maxLossDb: 12 },
);
const SMALL = { band: [500, 2500], filter: { taps: 1024 } };

const DESIGNS = CASES.map(([name, count, room, layout]) => {
  const fields = {
    ...SMALL,
    ...layout,
    seats: seatsOf(count),
    head: { model: head() },
    bass: bass(),
    inverse: inverse(),
  };
  const invert = room === 'inverted';
  return [
    name,
    makeDesign({ ...fields, room: room && { ...justAWall(makeDesign(fields)), invert } }),
  ] as const;
});
const plain = makeDesign({ ...SMALL, ways: [{ span: 30 }] });

const OPERATIONS = {
  analyse: osd.analyse,
  filters: osd.filters,
  plant: osd.plant,
  tolerance: (design) => osd.tolerance(design, { trials: 3 }),
  compare: (design) => osd.compare([design, plain]),
  report: (design) => osd.report([design]),
  optimise: (design) => osd.optimise(design, { objective: 'loss' }),
  ...Object.fromEntries(
    TARGET_NAMES.map((to) => [
      `export ${to}`,
      (design) => osd.exportFiles(design, { to, device: to === 'equalizer-apo' ? 'Speakers' : undefined }),
    ]),
  ),
  ...Object.fromEntries(PLOT_NAMES.map((plot) => [`plot ${plot}`, (design) => osd.plot(design, { plot })])),
};

/** The reason that an operation must give, if the design is one that it cannot take. */
function refusalOf(operation: string, design): RegExp | string | undefined {
  const [kind, name] = operation.split(' ');
  if (name === 'direction' && design.loudspeakers && design.seats.length > 1) return /one seat only/;
  if (kind === 'plot') return unmetNeed(name, design);
  if (kind === 'optimise') return design.ways ? undefined : /ways/;
  if (name === 'drawing') return design.continuous ? /continuous/ : undefined;
  if ((name === 'biquads' || name === 'frd') && !design.ways) return /only a design of ways/;
  if (name === 'biquads' && design.ways[0].centre) return /^ways\[0\].centre:/;
  if (name === 'biquads' && design.bass?.mode === 'subwoofer') return /^bass: a subwoofer/;
  const writesFilters = kind === 'filters' || kind === 'export';
  if (design.continuous && (writesFilters || kind === 'plant')) return /continuous/;
  if (design.emphasis?.mode === 'hybrid' && writesFilters) return /hybrid/;
  if (name === 'true-stereo' && placeLoudspeakers(design).length > 2) return /^true-stereo has two outputs/;
}

/** The places in a result that hold something other than a finite number, in figures or in text. */
function faultsIn(value, place = ''): string[] {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [place];
  if (typeof value === 'string') return value.match(/.{0,30}\b(NaN|Infinity|undefined)\b/)?.slice(0, 1) ?? [];
  if (value instanceof Uint8Array)
    return Buffer.from(value.subarray(0, 4)).toString() === 'RIFF' ? faultsIn(osd.readWav(value), place) : [];
  if (ArrayBuffer.isView(value)) return value.every(Number.isFinite) ? [] : [place];
  return Object.entries(value ?? {}).flatMap(([key, part]) => faultsIn(part, `${place}.${key}`));
}

describe.each(DESIGNS)('seats before %s', (_, design) => {
  it.each(Object.keys(OPERATIONS))('%s', async (operation) => {
    const refusal = refusalOf(operation, design);
    const result = OPERATIONS[operation](design);
    if (!refusal) return expect(faultsIn(await result)).toEqual([]);
    await expect(result).rejects.toThrow(osd.InputError);
    await expect(result).rejects.toThrow(refusal);
  });
});

it.each([
  [{ ...array(40, 5, -35), emphasis: { mode: 'hybrid' } }, /^seats: the hybrid/],
  [{ ...array(30, -30), head: { model: 'measured', file: 'plant.wav' } }, /^seats\[0\]: a measured plant/],
  [
    { ...plain, room: justAWall(plain), seats: [{}, { offset: [0, 1.9, 0] }] },
    /^seats\[1\].offset: lies outside/,
  ],
])('refuses seats that cannot be solved for: %#', (fields, message) => {
  expect(() => makeDesign({ seats: seatsOf(2), ...fields })).toThrow(message);
});

it.each([[[{}, { offset: [0, 0.3, 0] }]], [[{ yaw: 10 }]]])(
  'names the seats in which a measured plant cannot listen: %#',
  async (seats) => {
    const {
      sampleRate,
      responses: [left, right],
    } = await osd.plant(plain);
    const bytes = osd.writeWav({ sampleRate, channels: left.flatMap((response, m) => [response, right[m]]) });
    const options = { head: { model: 'measured', file: 'plant.wav' }, readFile: async () => bytes };
    await expect(osd.analyse({ ...plain, seats }, options)).rejects.toThrow(/^seats: a measured plant/);
    expect((await osd.analyse({ ...plain, seats: [{}] }, options)).seats).toHaveLength(1);
  },
);

it('offers the direction plot for one seat only', () => {
  const withSeats = (seats) => makeDesign({ ...array(40, 5, -35), seats });
  expect(unmetNeed('direction', withSeats(undefined))).toBeUndefined();
  expect(unmetNeed('direction', withSeats([{ yaw: 10 }]))).toBeUndefined();
  expect(unmetNeed('direction', withSeats([{}, { yaw: 10 }]))).toMatch(/one seat only/);
});

it('predicts directions without emphasising a subwoofer that stands nearest', async () => {
  const design = makeDesign({
    ...SMALL,
    ...array(40, 15, -35),
    filter: { taps: 512, sampleRate: 16000 },
    bass: { mode: 'subwoofer' },
  });
  const { csv } = await osd.plot(design, { plot: 'direction' });
  // At the seat the ears get the recording, so a sound from ahead is heard there.
  expect(Math.abs(columnsOf(csv)['Matched (°)'][INTENDED.indexOf(0)])).toBeLessThan(5);
});
