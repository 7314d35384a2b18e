import { expect, it } from 'vitest';
import { plantMatrix } from '../../src/acoustics/plant.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { loaderOf } from '../support/designs.ts';
import { floatWav } from '../support/wav-files.ts';

const click = (at: number, height: number) =>
  Float32Array.from({ length: 256 }, (_, i) => (i === at ? height : 0));
const files = {
  'plant.wav': floatWav([click(100, 0.5), click(112, 0.25), click(112, 0.25), click(100, 0.5)]),
};

it.each([[[1.36, 1.44]], [[1.44, 1.36]]])(
  'a measured plant is as loud as a point source at its own distance, whatever came before: %j m',
  async (distances) => {
    const loader = loaderOf(files);
    for (const distance of distances) {
      const { rig, seat } = await loader.solution(
        makeDesign({ head: { model: 'measured', file: 'plant.wav' }, ways: [{ span: 60, distance }] }),
      );
      const { re, im } = plantMatrix(rig, seat, Float64Array.of(1000)).at(0, 0);
      expect(Math.hypot(re[0], im[0])).toBeCloseTo(1 / distance, 4);
    }
  },
);
