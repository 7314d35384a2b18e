import type { Spectrum } from '../../numeric/spectrum.ts';
import type { Findings } from '../checks/findings.ts';
import type { Vec3 } from '../geometry.ts';

/** Left, then right. */
export type Ears = readonly [Spectrum, Spectrum];

/** One source, as a head is asked about it. */
export interface Arrival {
  /** In the head's own axes. */
  source: Vec3;
  frequencies: Float64Array;
  speedOfSound: number;
  /** Metres of travel to take off the delay. Leaving out what all paths share keeps phases small. */
  advance: number;
}

export interface Head {
  /** No loudspeaker may stand closer to the centre than this, in metres. */
  readonly radius: number;
  /** How long it rings, in seconds. */
  readonly duration: number;
  /** True only if mirroring a source exactly swaps the ears, which halves the work for a pair. */
  readonly symmetric?: boolean;
  /** What the checks found, if it is from a user's file. */
  readonly findings?: Findings;
  /** Writes the pressure at both ears for a source that gives e^{−jkr}/r in free space. */
  respond(arrival: Arrival, ears: Ears): void;
  /** Degrees from a source to the nearest direction that was measured, if the head was. */
  gapAt?(source: Vec3): number;
  /** The magnitude that all directions shared as it was measured, and that equalisation took out. */
  commonMagnitudeAt?(frequency: number): number;
  /** A copy for one pass over many directions: coarser in frequency, and what it keeps of them goes when it does. */
  coarse?(): Head;
}
