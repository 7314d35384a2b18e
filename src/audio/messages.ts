// What passes between the page and the AudioWorklet.
import type { Playable } from '../dsp/processor-spec.ts';
import type { ChannelTrim } from '../dsp/trimmer.ts';

export const WORKLET_NAME = 'osd-playback';

export interface WorkletOptions {
  programme: Playable;
  volume: number;
  /** The device channel of each output. It is fixed for the life of a node, so no cross-fade spans two maps. */
  channels: number[];
  trims: ChannelTrim[];
}

export interface Reading {
  /** Each output's peak since the last reading. */
  peaks: Float32Array;
  /** The hybrid's estimated power in each sector of the circle, if it is playing. */
  directions: Float32Array | undefined;
}

export type Command =
  | { kind: 'programme'; programme: Playable }
  | { kind: 'volume'; volume: number }
  | { kind: 'trims'; trims: ChannelTrim[] }
  /** Answered with a Reading. */
  | { kind: 'peaks' }
  | { kind: 'close' };
