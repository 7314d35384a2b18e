// Every figure has one value wherever it is asked for, and depends on just the conditions that it declares.
import { describe, expect, it } from 'vitest';
import { parseDesign } from '../../src/design/parse.ts';
import { FIGURE_KEYS, FIGURES } from '../../src/figures/table.ts';
import { analyse, compare, report } from '../../src/index.ts';
import { figuresOf } from '../../src/library/figures.ts';
import { seededRandom, shuffledIndices } from '../../src/numeric/random.ts';
import { rowsFor } from '../../src/studies/compare/rows.ts';
import { contextOf, readerOf } from '../support/designs.ts';
import { sitterFile } from '../support/people.ts';

const FILES = {
  'a.sofa': sitterFile({ lag: 28, shadowDb: 8 }),
  'b.sofa': sitterFile({ lag: 34, shadowDb: 12 }),
  'c.sofa': sitterFile({ lag: 22, shadowDb: 6 }),
};
const files = Object.fromEntries(
  await Promise.all(Object.entries(FILES).map(async ([name, bytes]) => [name, await bytes])),
);
const readFile = readerOf(files);
const panelOf = (...names: string[]) => ({ model: 'people', files: names });

const ROOM = { size: [4, 3.5, 2.5], listener: [1.6, 1.7, 0.5], absorption: 0.9 };
const DESK = { name: 'Desk', centre: [0.6, 0, -0.3], size: [0.8, 1.4], facing: 'up', absorption: 0.05 };
const CHOICES = {
  layout: [
    { ways: [{ span: 30 }] },
    { ways: [{ span: 60 }, { span: 12 }], crossovers: [{ frequency: 1500 }] },
    { loudspeakers: [-30, -10, 10, 30].map((azimuth) => ({ azimuth })) },
  ],
  seats: [
    {},
    { seats: [{ offset: [0, 0.2, 0] }] },
    { seats: [0.3, -0.3].map((y) => ({ offset: [0, y, 0] })) },
  ],
  surroundings: [{}, { surfaces: [DESK] }, { room: ROOM }, { room: { ...ROOM, invert: true } }],
  head: [{ head: { model: 'kemar' } }, { head: { model: 'sphere' } }, { head: panelOf('a.sofa', 'c.sofa') }],
  input: [{}, { input: 'stereo' }, { input: '5.1' }],
};
const BASE = {
  format: 'osd-design',
  version: 2,
  band: [500, 4000],
  filter: { sampleRate: 16000, taps: 512 },
};

/** Each choice comes up at least once, beside a seeded one of each other kind. */
const COUNT = 6;
const random = seededRandom(22);
const orders = Object.values(CHOICES).map(() => shuffledIndices(COUNT, random));
const CASES = [
  ...Array.from({ length: COUNT }, (_, i) =>
    Object.assign(
      { ...BASE },
      ...Object.values(CHOICES).map((choices, kind) => choices[orders[kind][i] % choices.length]),
    ),
  ),
  { ...BASE, continuous: {}, head: { model: 'sphere' } },
].map((fields) => parseDesign(fields));

describe('one value', () => {
  it.each([...CASES.entries()])(
    'in the library, analyse, Compare and the report: case %d',
    async (i, design) => {
      const people = i === COUNT - 1 ? undefined : ['a.sofa', 'b.sofa'];
      const [column] = (await compare([design], { people, readFile })).designs;
      const { figures, remarks, conditions } = column;
      expect(Object.keys(figures)).toEqual(FIGURE_KEYS);

      const analysis = await analyse(design, { people: people ?? true, all: true, readFile });
      expect(analysis).toMatchObject({
        figures,
        remarks,
        conditions,
        lossDb: figures.lossDb,
        boostDb: figures.boostDb,
      });
      expect(analysis.loudnessLostDb).toEqual({
        centre: figures.loudnessLostDb,
        side: figures.sideLoudnessLostDb,
      });
      expect(analysis.earlySeparationDb ?? null).toBe(figures.earlySeparationDb);
      expect(analysis.people.separationDb.p50).toBe(figures.typicalSeparationDb);
      expect(analysis.people.withSwayDb.p50).toBe(figures.swaySeparationDb);
      expect(analysis.seats[0].typicalSeparationDb).toBe(figures.typicalSeparationDb);
      expect(analysis.sweetSpot.lateralM[1] - analysis.sweetSpot.lateralM[0]).toBe(figures.sweetSpotM);

      // As the page asks: a few at a time, in another order, with the head put in the seat.
      const [context, panel] = [contextOf(files), people && panelOf(...people)];
      const pose = design.seats?.[0] ?? { offset: [0, 0, 0], yaw: 0 };
      for (const key of FIGURE_KEYS.filter((key) => !FIGURES[key].slow?.(design)).reverse()) {
        const alone = await figuresOf({ design, keys: [key], pose, panel }, context);
        expect([key, alone.figures[key], alone.conditions[key]]).toEqual([
          key,
          figures[key],
          conditions[key],
        ]);
      }

      if (design.room || i % 2) return;
      const { html } = await report([design], { people, readFile });
      for (const { label, cells } of rowsFor([column])) {
        const row = html.split('<tr>').find((line) => line.startsWith(`<th scope="row">${label}<small>`));
        expect(row.split('<td').at(-1)).toContain(cells[0].text);
      }
    },
  );
});

describe('the conditions that a figure declares', async () => {
  const fields = { ...BASE, ...CHOICES.layout[1], head: { model: 'kemar' } };
  const usual = { design: parseDesign(fields), keys: FIGURE_KEYS, panel: panelOf('a.sofa', 'b.sofa') };
  const valuesOf = async (change) => (await figuresOf({ ...usual, ...change }, contextOf(files))).figures;
  const withDesk = (more = {}) => parseDesign({ ...fields, surfaces: [DESK], ...more });
  const short = withDesk({ filter: { sampleRate: 16000, taps: 64 } });

  /** For each: who declares it, and what is asked for before and after it changes. */
  const CHANGES = {
    panel: [({ who }) => who === 'people', {}, { panel: { model: 'people', person: 'cipic-003' } }],
    listener: [({ who }) => who === 'listener', {}, { listener: { model: 'sphere', radius: 0.0875 } }],
    pose: [({ pose }) => pose, {}, { pose: { offset: [0, 0.04, 0], yaw: 0 } }],
    surroundings: [({ sound }) => sound === 'early' || sound === 'whole', { design: usual.design }, {}],
    filters: [({ filters }) => filters === 'written', { design: short, filters: 'ideal' }, { design: short }],
    input: [({ input }) => input, {}, { design: withDesk({ input: '5.1' }) }],
  };

  it.each(Object.entries(CHANGES))('move it, and no others do: %s', async (name, [declares, ...sides]) => {
    const moved = new Set();
    // Some figures have a value for stereo alone.
    for (const input of ['binaural', 'stereo']) {
      const valuesAt = ({ design = withDesk(), ...rest }) =>
        valuesOf({ ...rest, design: parseDesign({ input, ...design }) });
      const [before, after] = [await valuesAt(sides[0]), await valuesAt(sides[1])];
      for (const key of FIGURE_KEYS) if (before[key] !== after[key]) moved.add(key);
    }
    expect(moved).toEqual(new Set(FIGURE_KEYS.filter((key) => declares(FIGURES[key].conditions))));
  });
});
