// Several people's heads: to judge filters on, or to solve them over.
import { indexOfLargest, logAxis } from '../../numeric/axis.ts';
import { memoise } from '../../numeric/memo.ts';
import { emptySpectrum, powerAt } from '../../numeric/spectrum.ts';
import { fromSpherical } from '../geometry.ts';
import type { Ears, Head } from './head.ts';

export interface Person {
  /** No two on a panel share one. */
  readonly name: string;
  readonly head: Head;
}

export interface Panel {
  /** Whether its heads come with OSD, or from a user's files. */
  readonly source: 'built-in' | 'files';
  /** At least one. */
  readonly people: readonly Person[];
}

const AZIMUTHS = [-60, -30, -10, 10, 30, 60];
const FREQUENCIES = logAxis(300, 12000, 32);

/** 2·L·R* / (|L|² + |R|²) for sources in front. It holds the interaural level and phase, and is at most 1 in size. */
const cuesOf = memoise((head: Head): number[] =>
  AZIMUTHS.flatMap((azimuth) => {
    const ears: Ears = [emptySpectrum(FREQUENCIES.length), emptySpectrum(FREQUENCIES.length)];
    const source = fromSpherical(azimuth, 0, 1.4);
    head.respond({ source, frequencies: FREQUENCIES, speedOfSound: 343, advance: 1.4 }, ears);
    const [left, right] = ears;
    return [...FREQUENCIES.keys()].flatMap((i) => {
      const scale = 2 / (powerAt(left, i) + powerAt(right, i) + 1e-300);
      return [
        scale * (left.re[i] * right.re[i] + left.im[i] * right.im[i]),
        scale * (left.im[i] * right.re[i] - left.re[i] * right.im[i]),
      ];
    });
  }),
);

/** The person whose interaural cues lie nearest to the panel's mean. */
export function typicalOf({ people }: Panel): Person {
  const cues = people.map(({ head }) => cuesOf(head));
  const mean = cues[0].map((_, i) => cues.reduce((sum, own) => sum + own[i], 0) / cues.length);
  const closeness = cues.map((own) => -own.reduce((sum, cue, i) => sum + (cue - mean[i]) ** 2, 0));
  return people[indexOfLargest(closeness)];
}

/** The same head with left and right changed over. */
const mirrorImageOf = memoise((head: Head): Head => ({
  radius: head.radius,
  duration: head.duration,
  respond({ source: [x, y, z], ...arrival }, [left, right]): void {
    head.respond({ ...arrival, source: [x, -y, z] }, [right, left]);
  },
}));

/** Fewer people than this are taken to be the listeners themselves, and more to be a sample of the public. */
const FEWEST_IN_SAMPLE = 8;

/**
 * The heads to solve filters over. The public leans to neither side, so a sample gets its mirror images too:
 * otherwise the filters learn its chance lean, and its measuring rig's.
 */
export function headsToSolveOver({ people }: Panel): Head[] {
  const heads = people.map(({ head }) => head);
  return heads.length < FEWEST_IN_SAMPLE ? heads : [...heads, ...heads.map(mirrorImageOf)];
}
