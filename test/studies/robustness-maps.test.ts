import { expect, it } from 'vitest';
import { sweetSpotMap } from '../../src/judge/sweet-spot-map.ts';
import { wayMap } from '../../src/studies/way-map.ts';
import { analyse } from '../../src/library/analyse.ts';
import { finish } from '../../src/numeric/task.ts';
import { spanMapDesign } from '../../src/plots/span-map-plot.ts';
import { design, loaderOf, solutionOf, UNCORRECTED } from '../support/designs.ts';

it('maps each place of the head to the mean separation there', async () => {
  const solution = await solutionOf([30]);
  const { separationDb, halfDepth, halfWidth } = finish(sweetSpotMap(solution, solution.seat, 9, 3));
  expect(separationDb[9 + 4]).toBe(30);
  const there = await analyse(design([30]), { offset: [halfDepth, halfWidth / 16, 0] });
  expect(separationDb[18 + 5]).toBeCloseTo(there.figures.headSeparationDb, 4);
});

it.each([
  ['at ear level', { ways: [{ span: 30 }] }, [1.4 * Math.sqrt(0.75), 0.7, 0]],
  ['elevated', { ways: [{ span: 30, elevation: 60 }] }, [0.7 * Math.sqrt(0.75), 0.35, 1.4 * Math.sqrt(0.75)]],
  ['on a bar', { mount: { type: 'bar', distance: 0.7, height: -0.4 } }, [0.7, 0.7 / Math.sqrt(3), -0.4]],
])('maps the condition number of a 60° pair %s', async (_, fields, [x, y, z]) => {
  const mapped = spanMapDesign(design([30], [], { ...UNCORRECTED, ...fields }));
  const head = await loaderOf().head(mapped.head);
  const [near, far] = [Math.hypot(x, y - 0.065, z), Math.hypot(x, y + 0.065, z)];
  // At n = 2 the paths are half a wavelength apart, and the singular values are 1/near ± 1/far.
  const [db] = finish(
    wayMap(mapped, head, Float64Array.of(60), Float64Array.of(343 / (2 * (far - near))), 'condition'),
  );
  expect(db).toBeCloseTo(20 * Math.log10((far + near) / (far - near)), 3);
});
