// People among echoes hear the first 5 ms.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { officeFigures } from '../../scripts/people/office.ts';
import { parseDesign, readDesign } from '../../src/design/parse.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { withoutSurroundings } from '../../src/design/surroundings.ts';
import { plantToWav, filtersToWav } from '../../src/formats/wav-matrix.ts';
import * as osd from '../../src/index.ts';
import { rankedEchoes } from '../../src/library/echoes.ts';
import { contextOf } from '../support/designs.ts';
import { earlySeparationOfFiles } from '../support/early-separation.ts';
import { sharedFile } from '../support/outside.ts';

const deskBar = PRESETS.find(({ id }) => id === 'desk-bar').design;
const peopleOn = async (design) => (await osd.analyse(design, { people: true, frequencies: [1000] })).people;
const typicalDb = async (design) => (await peopleOn(design)).separationDb.p50;

describe('among surfaces', () => {
  it('each person’s separation is that of a plain convolution of the filters and their plant', async () => {
    const design = parseDesign({ ...deskBar, filter: { taps: 1024 } });
    const [{ each }, filters] = [await peopleOn(design), filtersToWav(await osd.filters(design))];
    for (const { name, separationDb } of [each[0], each[11], each[23]]) {
      const plant = plantToWav(await osd.plant(design, { head: name }));
      expect(Math.abs(separationDb - earlySeparationOfFiles(filters, plant, design.band)), name).toBeLessThan(
        0.5,
      );
    }
  });

  it('an echo’s cost is what people win once its surface absorbs everything', async () => {
    const costs = await rankedEchoes({ design: deskBar }, contextOf());
    expect(costs.map(({ costDb }) => costDb)).toEqual(
      costs.map(({ costDb }) => costDb).sort((a, b) => b - a),
    );
    const surfaces = deskBar.surfaces.map((own) => (own.name === 'Desk' ? { ...own, absorption: 1 } : own));
    const won = (await typicalDb({ ...deskBar, surfaces })) - (await typicalDb(deskBar));
    expect(costs.find(({ name }) => name === 'Desk').costDb).toBeCloseTo(won, 1);
  });
});

const overDesk = sharedFile('data/faults/designs/bar-over-desk.json');
it.skipIf(!overDesk)('an endless desk costs a bar 2.5 to 4.5 dB', async () => {
  const design = readDesign(readFileSync(overDesk, 'utf8'));
  const costDb = (await typicalDb(withoutSurroundings(design))) - (await typicalDb(design));
  expect(Math.abs(costDb - 3.5)).toBeLessThan(1);
});

const office = sharedFile('data/office/UniS_Room_A_BRIR_16k.sofa');
it.skipIf(!office)('a measured office gives what a separate calculation does', async () => {
  const { early, direct } = await officeFigures(office, [60], []);
  expect(Math.abs(early[0] - 23.4)).toBeLessThan(1);
  // Its makers give 6.1 dB.
  expect(Math.abs(direct[0] - 6.1)).toBeLessThan(2);
});
