// The three inverses. Each replaces 1/s in the pseudo-inverse of Ĉ = C/r.
import type { InverseSpec } from '../design/schema.ts';
import { fromDb } from '../numeric/scalar.ts';
import { decompose, type TwoRowSvd } from '../numeric/two-row-svd.ts';
import { vectorised } from '../numeric/vectorised.ts';
import { inWorkspace, temporary } from '../numeric/workspace.ts';
import { composite } from './composite.ts';
import type { System } from './system.ts';

/** The singular values of Ĉ at the seat. Its `scale` is r. */
export function seatSvd(system: System, frequencies: Float64Array): TwoRowSvd {
  const { matrix, reference } = composite(system, frequencies);
  return decompose(matrix, reference);
}

const writeGains = vectorised(
  'writeGains',
  (gains: Float64Array, values: Float64Array, beta: number, budget: number): void => {
    for (let i = 0; i < gains.length; i++) {
      const gain = values[i] / (values[i] * values[i] + beta);
      gains[i] = gain < budget ? gain : budget;
    }
  },
);

/** 1/s, s/(s² + β) or min(1/s, Γ), for each singular value. */
export function inverseGains(inverse: InverseSpec, values: Float64Array): Float64Array {
  const beta = inverse.method === 'tikhonov' ? inverse.beta : 0;
  const budget = inverse.method === 'limit' ? fromDb(inverse.maxLossDb) : Infinity;
  const gains = temporary(values.length);
  writeGains(gains, values, beta, budget);
  return gains;
}

/** ‖Ĥ‖₂ at each frequency, as a ratio. */
export function lossGains(inverse: InverseSpec, { largest, smallest }: TwoRowSvd): Float64Array {
  const gains = inverseGains(inverse, smallest);
  // Only regularisation can give the larger singular value the larger gain.
  if (inverse.method !== 'tikhonov') return gains;
  return inverseGains(inverse, largest).map((gain, i) => Math.max(gain, gains[i]));
}

/** `lossGains` at the seat, for an inverse that need not be the design's. */
export const seatLosses = (system: System, inverse: InverseSpec, frequencies: Float64Array): Float64Array =>
  inWorkspace(() => lossGains(inverse, seatSvd(system, frequencies)));
