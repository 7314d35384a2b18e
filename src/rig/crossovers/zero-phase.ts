// Linkwitz-Riley crossovers with their all-pass compensation, and their limit, the paper's brick wall.
import type { CrossoverShape } from './shape.ts';

/** low = 1/(1 + (f/f₀)ⁿ) and high = 1 − low. */
export const zeroPhase = <Order extends 2 | 4 | 8>(
  order: Order,
): CrossoverShape<`linkwitz-riley-${Order}`> => ({
  apply({ re, im }, frequencies, corner, pass) {
    for (let i = 0; i < re.length; i++) {
      const second = (frequencies[i] / corner) * (frequencies[i] / corner);
      const fourth = second * second;
      const power = order === 8 ? fourth * fourth : order === 4 ? fourth : second;
      const gain = (pass === 'low' ? 1 : power) / (1 + power);
      re[i] *= gain;
      im[i] *= gain;
    }
  },
  builtAs: `linkwitz-riley-${order}`,
});

export const BRICK_WALL: CrossoverShape<'linkwitz-riley-8'> = {
  apply(target, frequencies, corner, pass) {
    for (let i = 0; i < frequencies.length; i++)
      if (frequencies[i] < corner !== (pass === 'low')) target.re[i] = target.im[i] = 0;
  },
  builtAs: 'linkwitz-riley-8',
};
