// A design's input and its virtual loudspeakers, as the programme that the physics takes.
import { angleBetween, fromSpherical, length } from '../acoustics/geometry.ts';
import { loadAverageHead, type VirtualHead } from '../acoustics/heads/average-head.ts';
import type { Head } from '../acoustics/heads/head.ts';
import type { Programme } from '../solve/problem.ts';
import type { HeadSpec } from './heads/index.ts';
import {
  CHANNELS,
  channelsOf,
  inputOf,
  PLACED_CHANNELS,
  standardDirection,
  type ChannelName,
  type Direction,
  type PlacedChannel,
} from './inputs.ts';
import { placeLoudspeakers } from './placement.ts';
import type { Design } from './schema.ts';

/** Degrees from straight ahead within which a loudspeaker of an array counts as a centre. */
const CENTRE_WITHIN = 15;

/** The stress that loses least tone for the sounds that it moves to the right half, front or back. */
export const USUAL_FRONT_BACK = 0.5;

/** Whether the design's head is one person's own, and so hears the virtual loudspeakers itself. */
export function hasOwnEars(head: HeadSpec): boolean {
  if (head.model !== 'people') return head.model === 'sofa';
  return head.person !== undefined || (head.files?.length === 1 && /\.sofa$/i.test(head.files[0]));
}

/** Who hears the virtual loudspeakers: `own`, the design's head, or else the people's mean. Nobody does for a binaural input. */
export async function virtualHeadOf(design: Design, own: Head): Promise<VirtualHead | undefined> {
  if (inputOf(design) === 'binaural') return undefined;
  return hasOwnEars(design.head) ? own : loadAverageHead(design.frontBack ?? USUAL_FRONT_BACK);
}

/** Where a channel's virtual loudspeaker stands. */
export function directionOf(design: Design, name: ChannelName): Direction {
  const standard = standardDirection(inputOf(design), name);
  const moved = name === 'LFE' ? undefined : design.virtual?.[name];
  const width = design.input === 'stereo' ? design.stereoWidth : undefined;
  const azimuth = width === undefined ? moved?.azimuth : Math.sign(standard.azimuth) * width;
  return { azimuth: azimuth ?? standard.azimuth, elevation: moved?.elevation ?? standard.elevation };
}

/** The control channel of the real centre, if the design has one for the whole band. */
export function centreChannel({ ways, loudspeakers = [] }: Design): number | undefined {
  if (ways) return ways.every(({ centre }) => centre) ? 2 : undefined;
  const angles = loudspeakers.map(({ azimuth, elevation }) =>
    angleBetween(fromSpherical(azimuth, elevation, 1), [1, 0, 0]),
  );
  const least = Math.min(...angles);
  return least <= CENTRE_WITHIN ? angles.indexOf(least) : undefined;
}

/** Why a channel cannot go to real loudspeakers, if it cannot. */
export function whyNotDirect(design: Design, name: 'FC' | 'LFE'): string | undefined {
  if (design.emphasis?.mode === 'hybrid') return 'the hybrid method steers one binaural mix of all channels.';
  if (name === 'LFE')
    return design.bass?.mode === 'subwoofer' ? undefined : 'the design has no subwoofer. Set "bass" to one.';
  if (centreChannel(design) !== undefined) return undefined;
  return design.ways
    ? 'it needs a centre driver in every way.'
    : `it needs a loudspeaker within ${CENTRE_WITHIN}° of straight ahead.`;
}

/** Whether a channel goes to real loudspeakers: the design asks for it, and has them. */
export const isDirect = (design: Design, name: 'FC' | 'LFE'): boolean =>
  (design.direct?.includes(name) ?? false) && !whyNotDirect(design, name);

export const directWarnings = (design: Design): string[] => [
  ...(design.frontBack !== undefined && hasOwnEars(design.head)
    ? [
        'frontBack: it is not used, since one person’s own head hears the virtual loudspeakers with its own ears.',
      ]
    : []),
  ...(design.direct ?? []).flatMap((name) => {
    const cause = whyNotDirect(design, name);
    return cause ? `direct: ${name} cannot go to real loudspeakers, so it stays virtual: ${cause}` : [];
  }),
];

/** After ITU-R BS.775: the front pair stays, those in the middle are shared, and the rest go to their own side at −3 dB. */
function downMixOf(name: ChannelName): [number, number] {
  const azimuth = CHANNELS[name].azimuth % 180;
  const gain = name === 'FL' || name === 'FR' ? 1 : Math.SQRT1_2;
  return [azimuth >= 0 ? gain : 0, azimuth <= 0 ? gain : 0];
}

/** Undefined for a binaural input. `head` hears the virtual loudspeakers. */
export function programmeOf(design: Design, head: Head): Programme | undefined {
  const input = inputOf(design);
  if (input === 'binaural') return undefined;
  const mains = placeLoudspeakers(design).filter(({ role }) => role !== 'subwoofer');
  const distance = Math.min(...mains.map(({ position }) => length(position)));
  const centre = isDirect(design, 'FC') ? centreChannel(design) : undefined;
  return {
    head,
    channels: channelsOf(input).map((name) => {
      if (name === 'LFE') return { kind: 'lfe', direct: isDirect(design, name) };
      const { azimuth, elevation } = directionOf(design, name);
      const position = fromSpherical(azimuth, elevation, distance);
      return {
        kind: 'placed',
        position,
        downMix: downMixOf(name),
        direct: name === 'FC' ? centre : undefined,
      };
    }),
  };
}

/** Moves a virtual loudspeaker, and its partner on the other side as its mirror image. */
export function moveVirtual(draft: Design, name: PlacedChannel, change: Partial<Direction>): void {
  const { azimuth, elevation } = CHANNELS[name];
  const partner = PLACED_CHANNELS.find(
    (other) => CHANNELS[other].azimuth === -azimuth && CHANNELS[other].elevation === elevation,
  );
  const virtual = (draft.virtual ??= {});
  const mirrored = change.azimuth === undefined ? change : { ...change, azimuth: 0 - change.azimuth };
  if (partner && partner !== name) virtual[partner] = { ...virtual[partner], ...mirrored };
  virtual[name] = { ...virtual[name], ...change };
}

export function setDirect(draft: Design, name: 'FC' | 'LFE', direct: boolean): void {
  draft.direct = [...(draft.direct ?? []).filter((other) => other !== name), ...(direct ? [name] : [])];
  if (draft.direct.length === 0) delete draft.direct;
}
