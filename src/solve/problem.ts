// What filters are wanted for a rig: for whom, over which band, and within which limits.
import type { Vec3 } from '../acoustics/geometry.ts';
import type { Head } from '../acoustics/heads/head.ts';
import type { Scene } from '../acoustics/plant.ts';
import type { Estimator } from '../dsp/hybrid/estimator.ts';
import type { Band } from '../numeric/axis.ts';

export interface WeightedScene {
  readonly scene: Scene;
  /** A problem's weights sum to 1. */
  readonly weight: number;
}

/** What replaces 1/s in the pseudo-inverse: 1/s itself, s/(s² + β), or min(1/s, Γ). `none` cancels nothing. */
export type FixedInverse =
  | { readonly method: 'exact' | 'none' }
  | { readonly method: 'tikhonov'; readonly beta: number }
  | { readonly method: 'limit'; readonly maxLossDb: number };

/** `auto` is a limit that follows the smoothed loss. */
export type Inverse = FixedInverse | { readonly method: 'auto' };

/** Moves power to one loudspeaker, counted from 0, and leaves the ears' signals alone. */
export interface Emphasis {
  readonly mode: 'matched' | 'flat';
  readonly loudspeaker: number;
}

/** One of N inputs. */
export type ProgrammeChannel =
  | {
      readonly kind: 'placed';
      /** Of its virtual loudspeaker, in the room. */
      readonly position: Vec3;
      /** Its gains to the left and the right of a plain down-mix. */
      readonly downMix: readonly [number, number];
      /** The control channel that plays it as it is, in place of the virtual loudspeaker. */
      readonly direct?: number;
    }
  | { readonly kind: 'lfe'; /** Whether the subwoofer plays all of it. */ readonly direct: boolean };

/** Sound that was mixed for loudspeakers. */
export interface Programme {
  readonly channels: readonly ProgrammeChannel[];
  /** Who hears the virtual loudspeakers. */
  readonly head: Head;
}

/** The form in which the filters will be written. */
export interface FilterFormat {
  /** In Hz. */
  readonly sampleRate: number;
  readonly taps: number;
  /** The share of the taps that is faded at each end, at most. */
  readonly fadeShare: number;
  /** A centred cut moves from the middle of the taps in steps of this share of them, or by single samples if it is 0. */
  readonly latencyStepShare: number;
  /** The filters' lead in seconds, if the user has set one. */
  readonly latency?: number;
  /** The common gain of the filters that are written, if the user has set one. At `sine`, no full-scale sine clips. */
  readonly gain?: number | 'sine';
  /** When a subwoofer plays, in seconds. Its pulse is too low and wide to be found among the filters' peaks. */
  readonly subwooferTime?: number;
}

export interface Problem {
  /** What is inverted: each head at each pose, with its room if the filters are to undo that. */
  readonly scenes: readonly WeightedScene[];
  /** Where the filters are checked: each seat as it really sounds, with its room. There is at least one. */
  readonly seats: readonly Scene[];
  /** Warnings about the files behind all this. The solver does not read them. */
  readonly warnings?: readonly string[];
  /** What is played. Without one, the input is binaural. */
  readonly programme?: Programme;
  /** Whether cancellation stops above the band. */
  readonly bypassTreble?: boolean;
  readonly band: Band;
  readonly inverse: Inverse;
  /** Whether the ears hear the loudspeakers' own response, a flat one, or one that is neutral for a panel. */
  readonly response: 'natural' | 'flat' | 'neutral';
  /** Whose mean tone a neutral response corrects. By default, the seat's head. */
  readonly panel?: readonly Head[];
  /** The wanted tone in dB at each frequency. Without one it is flat. */
  readonly targetTone?: (frequencies: Float64Array) => Float64Array;
  /** The most that a flat or neutral response may lift a weak frequency. */
  readonly maxBoostDb: number;
  /** The most gain below the band, in dB, or `full` for whatever control takes. By default, the band's worst. */
  readonly bassBudgetDb?: number | 'full';
  readonly emphasis?: Emphasis;
  /** Set for the hybrid method, which emphasises wherever the sound comes from: how it finds that direction. */
  readonly steering?: Estimator['kind'];
  readonly filter: FilterFormat;
}

/** With no inverse there is nothing to equalise, to emphasise or to hand over from. */
export const CROSSOVERS_ALONE: Partial<Problem> = {
  inverse: { method: 'none' },
  response: 'natural',
  emphasis: undefined,
  steering: undefined,
  bypassTreble: false,
};
