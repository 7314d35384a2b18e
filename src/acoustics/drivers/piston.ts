// A rigid disc in a wall, on a spring.
import { analogueResponse } from '../../dsp/analogue-filters.ts';
import { memoise, once } from '../../numeric/memo.ts';
import { toRadians } from '../../numeric/scalar.ts';
import { emptySpectrum } from '../../numeric/spectrum.ts';
import { applyBaffleStep, keepingLast, type Driver } from './driver.ts';

export const DEFAULT_Q = Math.SQRT1_2;
const TABLE_END = 20;
const STEPS_PER_UNIT = 256;
const NODES = 24;

/** Poisson's integral, 2J₁(x)/x = (2/π) ∫₀^π cos(x cos t) sin²t dt. It is periodic, so the midpoint rule is exact to rounding. */
const table = once(() => {
  const values = new Float64Array(TABLE_END * STEPS_PER_UNIT + 1);
  for (let node = 0; node < NODES / 2; node++) {
    const cosine = Math.cos((Math.PI * (node + 0.5)) / NODES);
    const weight = (4 / NODES) * (1 - cosine * cosine);
    for (let i = 0; i < values.length; i++) values[i] += weight * Math.cos((i / STEPS_PER_UNIT) * cosine);
  }
  return values;
});

/** 2J₁(x)/x for x ≥ 0, to 10⁻⁶: from the table, and past it by Hankel's expansion. */
function directivity(values: Float64Array, x: number): number {
  if (x < TABLE_END) {
    const place = x * STEPS_PER_UNIT;
    const i = Math.floor(place);
    return values[i] + (place - i) * (values[i + 1] - values[i]);
  }
  const phase = x - 0.75 * Math.PI;
  const wave = (1 + 15 / (128 * x * x)) * Math.cos(phase) - (3 / (8 * x)) * Math.sin(phase);
  return (2 / x) * Math.sqrt(2 / (Math.PI * x)) * wave;
}

export interface PistonValues {
  diameter?: number;
  resonance?: number;
  q?: number;
  baffleWidth?: number;
}

/** Behind its own plane it sounds as it does at 90°, but for the shadow of a baffle that has a width. */
export function pistonDriver({ diameter = 0, resonance, q = DEFAULT_Q, baffleWidth }: PistonValues): Driver {
  const sections = resonance === undefined ? [] : [{ frequency: 1, q }];
  const onAxis = memoise((axis: Float64Array) => analogueResponse(sections, 'high', resonance ?? 1, axis));
  return {
    directional: diameter > 0 || baffleWidth !== undefined,
    respond: keepingLast((angle, frequencies, speedOfSound) => {
      const { re, im } = onAxis(frequencies);
      const values = table();
      // x = ka sin θ
      const perHertz =
        (Math.PI * diameter * Math.sin(toRadians(Math.min(90, Math.abs(angle))))) / speedOfSound;
      const response = emptySpectrum(frequencies.length);
      for (let i = 0; i < re.length; i++) {
        const gain = directivity(values, frequencies[i] * perHertz);
        response.re[i] = gain * re[i];
        response.im[i] = gain * im[i];
      }
      if (baffleWidth) applyBaffleStep(response, frequencies, baffleWidth, speedOfSound, angle);
      return response;
    }),
  };
}
