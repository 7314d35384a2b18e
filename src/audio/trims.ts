// Corrections for one rig's amplifiers and cables. They belong to the device, not to the design.
import { MAX_TRIM_SECONDS, type ChannelTrim } from '../dsp/trimmer.ts';
import { fromDb } from '../numeric/scalar.ts';

export interface Trim {
  /** Never above 0, so that no trim spends the headroom. */
  gainDb: number;
  delayMs: number;
  inverted: boolean;
  muted: boolean;
  solo: boolean;
}

export const MIN_TRIM_DB = -24;
export const MAX_TRIM_MS = 1000 * MAX_TRIM_SECONDS;
export const NO_TRIM: Trim = { gainDb: 0, delayMs: 0, inverted: false, muted: false, solo: false };

/** A mute wins over a solo. */
export function channelTrimsOf(outputs: { trim?: Trim }[]): ChannelTrim[] {
  const anySolo = outputs.some(({ trim }) => trim?.solo);
  return outputs.map(({ trim: { gainDb, delayMs, inverted, muted, solo } = NO_TRIM }) => ({
    gain: muted || (anySolo && !solo) ? 0 : fromDb(gainDb) * (inverted ? -1 : 1),
    delay: delayMs / 1000,
  }));
}
