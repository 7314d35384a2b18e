import type { CrossoverType } from '../design/crossover-types.ts';
import { analogueResponse, prototypeOf } from '../dsp/analogue-filters.ts';
import { multiplyBy, temporarySpectrum, type Spectrum } from '../numeric/spectrum.ts';
import { vectorised } from '../numeric/vectorised.ts';

/** One half of a crossover. */
export interface CrossoverHalf {
  type: CrossoverType;
  frequency: number;
  pass: 'low' | 'high';
}

const LINKWITZ_RILEY_ORDERS: Partial<Record<CrossoverType, number>> = { LR2: 2, LR4: 4, LR8: 8 };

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

function applyHalf(
  target: Spectrum,
  frequencies: Float64Array,
  { type, frequency, pass }: CrossoverHalf,
): void {
  const order = LINKWITZ_RILEY_ORDERS[type];
  const low = pass === 'low';
  if (order) return applyLinkwitzRiley(target, frequencies, 1 / frequency, order, Number(low));
  if (type !== 'brick-wall')
    return multiplyBy(target, analogueResponse(prototypeOf(type), pass, frequency, frequencies));
  for (let i = 0; i < frequencies.length; i++)
    if (frequencies[i] < frequency !== low) target.re[i] = target.im[i] = 0;
}

/** `response` is written over, if given. */
export function crossoverResponse(
  halves: readonly CrossoverHalf[],
  frequencies: Float64Array,
  gain = 1,
  response = temporarySpectrum(frequencies.length),
): Spectrum {
  response.re.fill(gain);
  response.im.fill(0);
  for (const half of halves) applyHalf(response, frequencies, half);
  return response;
}
