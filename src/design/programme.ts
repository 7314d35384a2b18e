// A design's `input`, `virtual` and `direct`, as the programme that the physics takes.
import { angleBetween, fromSpherical, length } from '../acoustics/geometry.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Programme } from '../solve/problem.ts';
import {
  CHANNELS,
  INPUT_CHANNELS,
  inputOf,
  standardDirection,
  type ChannelName,
  type Direction,
} from './inputs.ts';
import { placeLoudspeakers } from './placement.ts';
import type { Design } from './schema.ts';

/** Degrees from straight ahead within which a loudspeaker of an array counts as a centre. */
const CENTRE_WITHIN = 15;

/** Where a channel's virtual loudspeaker stands. */
export function directionOf(design: Design, name: ChannelName): Direction {
  const standard = standardDirection(inputOf(design), name);
  const moved = name === 'LFE' ? undefined : design.virtual?.[name];
  return { azimuth: moved?.azimuth ?? standard.azimuth, elevation: moved?.elevation ?? standard.elevation };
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

export function checkDirect(design: Design): void {
  design.direct?.forEach((name, i) => {
    const cause = whyNotDirect(design, name);
    if (cause) throw new InputError(`direct[${i}]: "${name}" cannot go to real loudspeakers: ${cause}`);
  });
}

/** After ITU-R BS.775: the front pair stays, the centre is shared, and the rest go to their own side at −3 dB. */
function downMixOf(name: ChannelName): [number, number] {
  const { azimuth } = CHANNELS[name];
  const gain = name === 'FL' || name === 'FR' ? 1 : Math.SQRT1_2;
  return [azimuth >= 0 ? gain : 0, azimuth <= 0 ? gain : 0];
}

/** Undefined for a binaural input. `head` has pinnae. */
export function programmeOf(design: Design, head: Head): Programme | undefined {
  const input = inputOf(design);
  if (input === 'binaural') return undefined;
  const mains = placeLoudspeakers(design).filter(({ role }) => role !== 'subwoofer');
  const distance = Math.min(...mains.map(({ position }) => length(position)));
  const centre = design.direct?.includes('FC') ? centreChannel(design) : undefined;
  return {
    head,
    channels: INPUT_CHANNELS[input].map((name) => {
      if (name === 'LFE') return { kind: 'lfe', direct: design.direct?.includes(name) ?? false };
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
