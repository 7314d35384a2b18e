import type { Findings } from '../checks/findings.ts';
import type { Vec3 } from '../geometry.ts';

/** Head-related impulse responses, as measured, on any one scale. */
export interface HrirSet {
  sampleRate: number;
  /** Where each source stood, in the head's axes. */
  positions: Vec3[];
  /** [direction][ear] */
  responses: [Float32Array, Float32Array][];
  /** [direction][ear], in samples, on top of what the responses hold. */
  delays?: [number, number][];
  /** Whether one ear was made as the mirror image of the other. */
  symmetric?: boolean;
  /** Set if its onsets are known to line its directions up, so that they need no check. */
  alignedByOnsets?: boolean;
  /** What the checks found, if it is from a user's file. */
  findings?: Findings;
  /** If it is known already. */
  diffuseField?: DiffuseField;
}

/** The mean over directions and ears. */
export interface DiffuseField {
  /** In samples: when the sound would pass the head's centre. */
  arrival: number;
  /** Natural logarithms, at frequencies evenly spaced in theirs. */
  logMagnitudes: number[];
  /** The minimum phase that goes with them, in radians. */
  phases: number[];
}

export interface HrirTreatment {
  /** Take out the response that all directions share: the measuring loudspeaker and the ear canal. */
  equalise: boolean;
  /** Use the sphere below 150 Hz, where measured interaural data is noise, and the data alone from 300 Hz. */
  blendLows: boolean;
}
