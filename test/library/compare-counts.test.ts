import { expect, it } from 'vitest';
import { makeDesign } from '../../src/design/parse.ts';
import { bestOfEachCount } from '../../src/library/compare.ts';
import { Context } from '../../src/library/context.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';

it('stands no two pairs in one place, even where each would be best at the end of the bar', async () => {
  const mount = { type: 'bar', distance: 1 };
  const design = makeDesign({ mount, ways: [{ span: 10 }], band: [200, 2000], limits: { maxWidth: 0.3 } });
  const context = new Context(new ResourceLoader(() => Promise.reject(new Error('no files'))));
  const { designs } = await bestOfEachCount({ design, objective: 'loss' }, context);
  expect(designs).toHaveLength(4);
  for (const { ways, limits } of designs) {
    const places = ways.map(({ span }) => Math.tan((span * Math.PI) / 360)).sort((a, b) => a - b);
    places.slice(1).forEach((place, i) => expect(place - places[i]).toBeGreaterThan(0.02 - 1e-6));
    expect(limits).toEqual(design.limits);
  }
});
