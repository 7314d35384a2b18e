// The loudspeakers, and how each is fed. It is flat: it does not say what kind of layout it came from.
import type { Source, Sources } from '../acoustics/plant.ts';
import type { Band } from '../numeric/axis.ts';
import type { CrossoverHalf } from './crossover.ts';
import type { Pass } from './crossovers/shape.ts';
import type { RollOff } from './roll-off.ts';

/** A loudspeaker's row of X. */
export interface Feed {
  /** Its control channel. A subwoofer has none: it plays the inputs' mean, with no inverse. */
  readonly channel: number | undefined;
  /** The loudspeakers of a way share one list. */
  readonly crossover: readonly CrossoverHalf[];
  /** Negative if the polarity is inverted. */
  readonly gain: number;
  /** In seconds. */
  readonly delay: number;
  /** Keeps bass out of a loudspeaker that neither its crossover nor the common roll-off protects. */
  readonly rollOff?: RollOff;
}

/** What is said of a loudspeaker, beyond how it sounds. */
export interface LoudspeakerLabel {
  /** The index of its way, or of itself in an array. A subwoofer's follows the last way's. It picks the colour. */
  readonly group: number;
  readonly groupName: string;
  readonly role: 'left' | 'right' | 'centre' | 'single' | 'subwoofer';
  /** The frequencies that the driver may play. */
  readonly range?: Band;
  /** In Hz: where its range starts, or else its resonance or its measured response does. It is 0 if nothing is known. */
  readonly lowest: number;
  /** Its highest clean level, in dB at 1 m. */
  readonly maxLevelDb?: number;
}

/** What sets a driver's travel. */
export interface Cone {
  /** Sd, in m². */
  readonly area: number;
  /** The most that it may move one way, in metres. */
  readonly xmax?: number;
  /** In metres, if the driver's response holds a baffle step. */
  readonly baffleWidth?: number;
}

export interface Loudspeaker extends Source, LoudspeakerLabel {
  readonly feed: Feed;
  readonly cone?: Cone;
}

export interface Rig extends Sources {
  /** M of them, in output order. */
  readonly loudspeakers: readonly Loudspeaker[];
  /** K, the number of control channels. */
  readonly channels: number;
  /** The control channels that play the left and the right input when nothing is cancelled. */
  readonly stereoChannels: readonly number[];
  /** Between the ways, from the lowest. */
  readonly crossovers: readonly Omit<CrossoverHalf, 'pass'>[];
  /** Seconds between the earliest and the latest way, as their delays are trimmed. */
  readonly delaySpread: number;
  /** Below this frequency in Hz the control channels get nothing of the inputs, or only their mean. */
  readonly bassSplit?: { readonly frequency: number; readonly keepsMean: boolean };
  /** For all control channels alike. */
  readonly rollOffs: readonly RollOff[];
  /** Set if the crossovers run as biquads: their sample rate in Hz. */
  readonly biquadRate?: number;
}

/** The zero-phase crossover that parts the bass from the rest. It is steep, to spare the band. */
export const bassSplitHalf = (frequency: number, pass: Pass): CrossoverHalf[] => [
  { type: 'LR8', frequency, pass },
];

export const subwooferOf = ({ loudspeakers }: Rig): Loudspeaker | undefined =>
  loudspeakers.find(({ role }) => role === 'subwoofer');

/** Whether the loudspeakers stay in one place at all frequencies, so that they could be built and wired. */
export const isBuildable = ({ loudspeakers }: Rig): boolean => loudspeakers.every(({ track }) => !track);

/** Both sides of each brick wall in a band: the loss steps there. */
export const wallsOf = ({ crossovers }: Rig, [low, high]: Band): number[] =>
  crossovers
    .filter(({ type, frequency }) => type === 'brick-wall' && frequency > low && frequency <= high)
    .flatMap(({ frequency }) => [frequency * (1 - 1e-9), frequency]);
