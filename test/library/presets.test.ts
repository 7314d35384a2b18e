import { expect, it } from 'vitest';
import { makeDesign } from '../../src/design/parse.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { designWarnings } from '../../src/design/warnings.ts';
import { analyse } from '../../src/index.ts';

it.each(PRESETS)('opens $name without a warning', async ({ design }) => {
  expect((await analyse(design, { frequencies: [1000] })).warnings).toEqual([]);
});

it('says that real centre drivers in one place must be coaxial, until a field parts them', async () => {
  const { design } = PRESETS.find(({ id }) => id === 'centre-2-way');
  const warningsAt = (elevation) => {
    const ways = design.ways.map((way, i) => ({
      ...way,
      elevation: i * elevation,
      driver: { diameter: 0.05 },
    }));
    return designWarnings(makeDesign({ ...design, ways }));
  };
  expect(warningsAt(0)).toEqual([expect.stringMatching(/^Low centre and High centre .* coaxial/)]);
  expect(warningsAt(5)).toEqual([]);
});
