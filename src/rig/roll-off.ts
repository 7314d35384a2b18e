// The zero-phase roll-offs that keep bass and ultrasound out of the drivers. They leave the band alone wherever they can.
import type { Band } from '../numeric/axis.ts';
import { clamp, smoothStep } from '../numeric/scalar.ts';

/** A half cosine from no gain at `stop` to full gain at `pass`, both in Hz. Either may be the higher. */
export interface RollOff {
  readonly stop: number;
  readonly pass: number;
}

/** A driver is protected from two octaves below its range, or below a steep crossover. */
export const PROTECTED_SHARE = 1 / 4;
const LOWEST_ULTRASOUND = 20500;
const SIXTH_OCTAVE = 2 ** (1 / 6);
/** Not quite silence, so that a ratio of two rolled-off signals keeps its value. */
const FLOOR = 1e-5;

/** In Hz: from here up, no filter may boost. */
export const ultrasoundFrom = ([, top]: Band): number => Math.max(LOWEST_ULTRASOUND, top * SIXTH_OCTAVE);

export function trebleRollOff(band: Band): RollOff {
  const stop = ultrasoundFrom(band);
  return { stop, pass: Math.max(band[1], stop / SIXTH_OCTAVE) };
}

/** For a driver whose range starts at `lowest` Hz. It enters the band only if that starts over an octave lower. */
export function bassRollOff(lowest: number, [bottom]: Band): RollOff {
  const pass = clamp(bottom, lowest / 2, lowest);
  // The cut to the taps smears a roll-off, so it stops well above the protected frequencies.
  return { stop: Math.max(pass / 2, 1.25 * PROTECTED_SHARE * lowest), pass };
}

/** The product of roll-offs at each frequency, or undefined if that is 1 at all of them. */
export function rollOffGains(
  rollOffs: readonly RollOff[],
  frequencies: Float64Array,
): Float64Array | undefined {
  let gains: Float64Array | undefined;
  for (const { stop, pass } of rollOffs)
    for (let i = 0; i < frequencies.length; i++) {
      const along = (frequencies[i] - stop) / (pass - stop);
      if (along >= 1) continue;
      gains ??= new Float64Array(frequencies.length).fill(1);
      gains[i] *= along > 0 ? Math.max(FLOOR, smoothStep(along)) : FLOOR;
    }
  return gains;
}
