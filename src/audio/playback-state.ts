// What the listening controls show and set. The header loads this, so it imports no audio code.
import type { InputName } from '../design/inputs.ts';
import type { ChannelOrder } from '../formats/channel-map.ts';
import type { Route } from './wiring.ts';

export interface PlaybackState extends Route {
  playing: boolean;
  /** False from Play until the filters are ready. */
  sounding: boolean;
  /** The two sides of the A/B switch. */
  side: 'design' | 'stereo';
  volumeDb: number;
  /** The volume above which the present filters could pass full scale, and are turned up no further. */
  ceilingDb: number | undefined;
  /** Set while the filters for the head's place are not safe to play: why. */
  heldFilters: string | undefined;
  source: 'left' | 'right' | 'circle' | 'tour' | 'file' | 'live';
  file: File | undefined;
  /** The device of the live source. Empty for the system's default. */
  inputId: string;
  /** What the listener says that the source holds. By default, the design's input. */
  input: InputName | undefined;
  /** What `file` holds if it has more than two channels. */
  surround: Surround | undefined;
  /** The channel that the tour is playing. */
  touring: number | undefined;
  /** Undefined until audio is opened. An empty `id` is the system's default. */
  device: { id: string; channels: number; sampleRate: number } | undefined;
  /** The peak of each output ahead of the limiter, and whether it has clipped. */
  meters: { peak: number; clipped: boolean }[];
  /** The hybrid's estimated power in equal sectors, leftward from straight ahead. Empty unless it plays. */
  directions: number[];
}

class Playback {
  state: PlaybackState = {
    playing: false,
    sounding: false,
    side: 'design',
    volumeDb: -20,
    ceilingDb: undefined,
    heldFilters: undefined,
    source: 'circle',
    file: undefined,
    inputId: '',
    input: undefined,
    surround: undefined,
    touring: undefined,
    mode: 'headphones',
    device: undefined,
    wiring: { maps: [], named: [] },
    wiringConfirmed: false,
    meters: [],
    directions: [],
  };
  private readonly listeners = new Set<() => void>();

  /** Returns the function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  set(change: Partial<PlaybackState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}

export const playback = new Playback();

/** What a file holds, unless it is plain mono or two channels that could be either stereo or binaural. */
export interface Surround {
  input: InputName;
  /** Set if the file does not say where its channels are: the order in which they are taken. */
  order?: ChannelOrder;
}
