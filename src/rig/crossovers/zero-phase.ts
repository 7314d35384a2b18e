// Linkwitz-Riley crossovers with their all-pass compensation, and their limit, the paper's brick wall.
import type { Spectrum } from '../../numeric/spectrum.ts';
import { vectorised } from '../../numeric/simd/vectorised.ts';
import type { CrossoverShape } from './shape.ts';

/** low = 1/(1 + (f/f₀)ⁿ) and high = 1 − low. `low` is 1 for the low-pass and 0 for the high-pass. */
const applyLinkwitzRiley = vectorised(
  'applyLinkwitzRiley',
  (target: Spectrum, frequencies: Float64Array, perHertz: number, order: number, low: number): void => {
    for (let i = 0; i < target.re.length; i++) {
      const second = frequencies[i] * perHertz * frequencies[i] * perHertz;
      const fourth = second * second;
      const power = order > 4 ? fourth * fourth : order > 2 ? fourth : second;
      const gain = (low > 0 ? 1 : power) / (1 + power);
      target.re[i] *= gain;
      target.im[i] *= gain;
    }
  },
);

export const zeroPhase = <Order extends 2 | 4 | 8>(
  order: Order,
): CrossoverShape<`linkwitz-riley-${Order}`> => ({
  apply: (target, frequencies, corner, pass) =>
    applyLinkwitzRiley(target, frequencies, 1 / corner, order, Number(pass === 'low')),
  builtAs: `linkwitz-riley-${order}`,
});

export const BRICK_WALL: CrossoverShape<'linkwitz-riley-8'> = {
  apply(target, frequencies, corner, pass) {
    for (let i = 0; i < frequencies.length; i++)
      if (frequencies[i] < corner !== (pass === 'low')) target.re[i] = target.im[i] = 0;
  },
  builtAs: 'linkwitz-riley-8',
};
