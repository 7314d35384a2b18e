// What the page and the command line know of plots without loading the physics. The entries are in library/plots.
import { canFollowDirectSound } from '../design/following.ts';
import { isMeasuredPlant } from '../design/heads/index.ts';
import type { Design } from '../design/schema.ts';
import { hasSurroundings } from '../design/surroundings.ts';

export interface Need {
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
  simulatedArray: {
    met: ({ loudspeakers, head }) => loudspeakers !== undefined && !isMeasuredPlant(head),
    words: 'an array, and a head that can leave the seat',
  },
  continuous: { met: ({ continuous }) => continuous !== undefined, words: 'a continuous layout' },
  filters: { met: ({ continuous }) => continuous === undefined, words: 'ways or an array' },
  head: { met: ({ head }) => !isMeasuredPlant(head), words: 'a head, not a measured plant' },
  following: {
    met: canFollowDirectSound,
    words: 'a simulated head, and filters that are not the hybrid’s or a continuous layout’s',
  },
  cones: {
    met: ({ ways, loudspeakers, head }) =>
      !isMeasuredPlant(head) && (ways ?? loudspeakers ?? []).some(({ driver }) => driver?.area),
    words: 'a driver with an "area", and a simulated head',
  },
  surroundings: {
    met: (design) => hasSurroundings(design) && !isMeasuredPlant(design.head),
    words: 'a simulated room or surfaces',
  },
  room: {
    met: ({ room, head }) => room !== undefined && !isMeasuredPlant(head),
    words: 'a simulated room',
  },
} satisfies Record<string, Need>;

/** In a room each trial of a tolerance study costs a new set of echoes. */
export const ROOM_TRIALS = 20;

export const HYBRID_NOTE = 'A hybrid has no fixed filters. These figures are those of its plain inverse.';

/** The least and the most pixels along either side of a plot's file. */
export const PLOT_SIZES = [320, 8000] as const;
