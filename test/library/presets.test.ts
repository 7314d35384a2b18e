import { expect, it } from 'vitest';
import { PRESETS } from '../../src/design/presets.ts';
import { analyse } from '../../src/index.ts';

it.each(PRESETS)('opens $name without a warning', async ({ design }) => {
  expect((await analyse(design, { frequencies: [1000] })).warnings).toEqual([]);
});
