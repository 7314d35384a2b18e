// Whether the crossovers could be passive networks behind one amplifier for each side.
import { length } from '../acoustics/geometry.ts';
import { applicable, formatList } from '../numeric/format.ts';
import { buildable } from '../rig/crossover.ts';
import type { Feed, Loudspeaker, Rig } from '../rig/rig.ts';
import { kept, Solution } from '../solve/solution.ts';

/** A delay between two ways that turns the phase at their crossover by less than this many degrees is no delay. */
const NEGLIGIBLE_DEG = 5;

export interface AmplifierChannels {
  count: number;
  /** A sentence or two, for people. */
  reason: string;
}

/** What the design asks of its crossovers that no passive network does. */
export function activeNeeds({ crossovers, loudspeakers }: Rig): string[] {
  const delayed = crossovers.some(({ frequency }, i) =>
    loudspeakers.some(
      (low) =>
        low.group === i &&
        loudspeakers.some(
          (high) =>
            high.group === i + 1 &&
            high.role === low.role &&
            360 * frequency * Math.abs(high.feed.delay - low.feed.delay) > NEGLIGIBLE_DEG,
        ),
    ),
  );
  return applicable([
    crossovers.some(({ type }) => buildable(type) !== type) && 'zero-phase crossovers',
    delayed && 'delays between the ways',
    // Resistors can turn a way down, but in front of the lowest they would spoil its damping.
    loudspeakers.some(
      ({ feed }) => feed.channel !== undefined && Math.abs(feed.gain) > Math.abs(loudspeakers[0].feed.gain),
    ) && 'more gain than the lowest way has',
  ]);
}

export function amplifierChannels(rig: Rig): AmplifierChannels {
  const { loudspeakers, channels, crossovers } = rig;
  const outputs = loudspeakers.length;
  if (loudspeakers[0].role === 'single')
    return { count: outputs, reason: 'Each loudspeaker of an array has its own filters.' };
  const needs = activeNeeds(rig);
  if (needs.length > 0) {
    return {
      count: outputs,
      reason: `Each driver needs its own channel: a passive network cannot make ${formatList(needs, 'or')}.`,
    };
  }
  const subwoofer = loudspeakers.some(({ role }) => role === 'subwoofer');
  const sentences = applicable([
    crossovers.length > 0
      ? `A ${channels} × 2 inverse in front of passive crossovers is enough.`
      : 'There is no crossover between ways.',
    channels > 2 && 'The centre takes a third channel.',
    subwoofer && 'The subwoofer takes one more.',
  ]);
  return { count: channels + (subwoofer ? 1 : 0), reason: sentences.join(' ') };
}

/** Ways with the same drivers behind passive crossovers and a 2 × 2 inverse: minimum phase, no delays, no boost and no centre. */
export const passiveSolution = kept((solution): Solution => {
  const { rig } = solution;
  const mostGain = Math.abs(rig.loudspeakers[0].feed.gain);
  const passiveFeed = ({ feed, role }: Loudspeaker): Feed => {
    if (role === 'subwoofer') return feed;
    // Centre drivers fall silent but keep their places, which a measured plant counts on.
    if (role === 'centre') return { channel: 0, crossover: [], gain: 0, delay: 0 };
    // The halves of a second-order crossover are in opposition, so builders swap the wires above it.
    const swaps = feed.crossover.filter(({ type, pass }) => type === 'LR2' && pass === 'high').length;
    return {
      channel: feed.channel,
      crossover: feed.crossover.map((half) => ({ ...half, type: buildable(half.type) })),
      gain: (-1) ** swaps * Math.sign(feed.gain) * Math.min(Math.abs(feed.gain), mostGain),
      delay: 0,
    };
  };
  const distances = rig.loudspeakers.flatMap(({ position, role }) =>
    role === 'subwoofer' ? [] : length(position),
  );
  return new Solution(
    {
      ...rig,
      loudspeakers: rig.loudspeakers.map((loudspeaker) => ({
        ...loudspeaker,
        feed: passiveFeed(loudspeaker),
      })),
      channels: 2,
      crossovers: rig.crossovers.map(({ type, frequency }) => ({ type: buildable(type), frequency })),
      delaySpread: (rig.referenceDistance - Math.min(...distances)) / rig.speedOfSound,
    },
    solution.problem,
  );
});
