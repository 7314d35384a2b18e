// Every plot of a design, by name. It loads no physics, so the page and `--list` can read it.
import { canFollowDirectSound } from '../design/following.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import type { Design } from '../design/schema.ts';

interface Need {
  met(design: Design): boolean;
  /** Follows "needs". */
  words: string;
}

export const NEEDS = {
  ways: { met: ({ ways }) => ways !== undefined, words: 'a design with ways' },
  array: { met: ({ loudspeakers }) => loudspeakers !== undefined, words: 'an array' },
  centredArray: {
    met: ({ loudspeakers, seats }) => loudspeakers !== undefined && !seats,
    words: 'an array that is solved for the origin, with no "seats"',
  },
  oneSeatArray: {
    met: ({ loudspeakers, seats = [] }) => loudspeakers !== undefined && seats.length <= 1,
    words: 'an array with one seat only',
  },
  continuous: { met: ({ continuous }) => continuous !== undefined, words: 'a continuous layout' },
  filters: { met: ({ continuous }) => continuous === undefined, words: 'ways or an array' },
  head: { met: ({ head }) => !isMeasuredPlant(head), words: 'a head, not a measured plant' },
  following: {
    met: canFollowDirectSound,
    words: 'a simulated head, and filters that are not the hybrid’s or a continuous layout’s',
  },
  cones: {
    met: ({ ways, loudspeakers }) => (ways ?? loudspeakers ?? []).some(({ driver }) => driver?.area),
    words: 'a driver with an "area"',
  },
  room: {
    met: ({ room, head }) => room !== undefined && !isMeasuredPlant(head),
    words: 'a simulated room',
  },
} satisfies Record<string, Need>;

export interface PlotEntry {
  /** The group that holds the plot, and its place there. */
  group: string;
  index: number;
  description: string;
  need?: Need;
}

// prettier-ignore
export const PLOTS = {
  loss: { group: 'lossPlotGroup', index: 0, description: 'dynamic range loss, beside stereo' },
  condition: { group: 'conditionPlotGroup', index: 0, description: 'condition number, beside stereo' },
  separation: { group: 'separationPlotGroup', index: 0, description: 'separation for the listener, beside stereo' },
  tone: { group: 'tonePlotGroup', index: 0, description: 'tone at the ears: for people, on the design’s head and off the seat' },
  'span-map': { group: 'lossMapPlotGroup', index: 0, description: 'loss over span and frequency, under the design’s ways', need: NEEDS.head },
  'span-map-condition': { group: 'conditionMapPlotGroup', index: 0, description: 'the same for the condition number', need: NEEDS.head },
  'sweet-spot': { group: 'sweetSpotPlotGroup', index: 0, description: 'mean separation as the head shifts', need: NEEDS.head },
  'head-turn': { group: 'sweetSpotPlotGroup', index: 1, description: 'mean separation as the head turns', need: NEEDS.head },
  tolerance: { group: 'tolerancePlotGroup', index: 0, description: 'separation with the usual errors in drivers and head' },
  tracker: { group: 'trackerPlotGroup', index: 0, description: 'separation for people against a head tracker’s error and delay', need: NEEDS.following },
  drive: { group: 'drivePlotGroup', index: 0, description: 'how hard each way is driven' },
  'max-level': { group: 'levelPlotGroup', index: 0, description: 'the highest clean level at the ear' },
  'cone-travel': { group: 'levelPlotGroup', index: 1, description: 'each cone’s travel for the worst input', need: NEEDS.cones },
  amplifiers: { group: 'amplifierPlotGroup', index: 0, description: 'loss on two amplifier channels', need: NEEDS.ways },
  radiation: { group: 'cursorRadiationPlotGroup', index: 0, description: 'the far field at one frequency' },
  'band-radiation': { group: 'spillPlotGroup', index: 0, description: 'the far field over the band' },
  'filter-impulse': { group: 'filterPlotGroup', index: 0, description: 'the written filters in time', need: NEEDS.filters },
  'filter-gain': { group: 'filterPlotGroup', index: 1, description: 'the written filters in frequency', need: NEEDS.filters },
  'filter-decay': { group: 'filterCheckPlotGroup', index: 0, description: 'how the written filters die away', need: NEEDS.filters },
  'filter-separation': { group: 'filterCheckPlotGroup', index: 1, description: 'separation of the written filters', need: NEEDS.filters },
  track: { group: 'trackPlotGroup', index: 0, description: 'where each frequency sounds along a panel', need: NEEDS.continuous },
  'room-early': { group: 'earlyAndEchoes', index: 0, description: 'separation within 5 ms of the direct sound', need: NEEDS.room },
  'room-response': { group: 'roomPlotGroup', index: 0, description: 'one loudspeaker’s early echoes at the ears', need: NEEDS.room },
  'room-decay': { group: 'roomPlotGroup', index: 1, description: 'the room’s decay', need: NEEDS.room },
  'room-separation': { group: 'roomPlotGroup', index: 2, description: 'separation with the room ignored and inverted', need: NEEDS.room },
  snr: { group: 'snrPlotGroup', index: 0, description: 'SNR against taps and loudspeakers', need: NEEDS.centredArray },
  'emphasis-share': { group: 'emphasisPlotGroup', index: 0, description: 'each loudspeaker’s share of the power', need: NEEDS.array },
  'emphasis-response': { group: 'emphasisPlotGroup', index: 1, description: 'what the emphasised loudspeaker is fed', need: NEEDS.array },
  'emphasis-colouration': { group: 'emphasisPlotGroup', index: 2, description: 'colouration away from the seat', need: NEEDS.array },
  direction: { group: 'directionPlotGroup', index: 0, description: 'a model’s prediction of perceived direction', need: NEEDS.oneSeatArray },
} as const satisfies Record<string, PlotEntry>;

export type PlotName = keyof typeof PLOTS;
export const PLOT_NAMES = Object.keys(PLOTS) as PlotName[];

/** What the plot needs that the design lacks, if anything. */
export function unmetNeed(name: PlotName, design: Design): string | undefined {
  const { need }: PlotEntry = PLOTS[name];
  return need && !need.met(design) ? need.words : undefined;
}

/** In a room each trial of a tolerance study costs a new set of echoes. */
export const ROOM_TRIALS = 20;

export const HYBRID_NOTE = 'A hybrid has no fixed filters. These figures are those of its plain inverse.';

/** The least and the most pixels along either side of a plot's file. */
export const PLOT_SIZES = [320, 8000] as const;
