// Which driver is on which output, and the rules that keep bass away from tweeters.
import { bassFrequency } from '../design/edit.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { formatHz } from '../numeric/format.ts';
import type { Trim } from './trims.ts';

export const HEADPHONE_CHANNELS = [0, 1];

export interface WiredDriver {
  name: string;
  /** Its way and side. */
  slot: string;
  /** The crossover below it in Hz, or 0 if it plays the bass. */
  lowestHz: number;
  /** Counted from 0. */
  channel: number;
  trim?: Trim;
}

/** In output order. */
export type Wiring = WiredDriver[];

const sameDrivers = (a: Wiring, b: Wiring): boolean =>
  a.length === b.length && a.every(({ slot }, m) => slot === b[m].slot);

/** The design's drivers, with the channels and trims of `earlier` if that was for the same drivers, and else in output order. */
export function wiringFor(design: Design, earlier: Wiring = []): Wiring {
  const aboveSubwoofer = design.bass?.mode === 'subwoofer' ? bassFrequency(design) : 0;
  const wiring = placeLoudspeakers(design).map(({ name, group, role }, channel) => ({
    name,
    slot: `${group} ${role}`,
    lowestHz:
      role === 'subwoofer' ? 0 : Math.max(aboveSubwoofer, design.crossovers[group - 1]?.frequency ?? 0),
    channel,
  }));
  return sameDrivers(wiring, earlier)
    ? wiring.map((driver, m) => ({ ...driver, channel: earlier[m].channel, trim: earlier[m].trim }))
    : wiring;
}

/** Puts one driver on a channel. A driver that was there takes the channel that is left. */
export function moved(wiring: Wiring, output: number, channel: number): Wiring {
  return wiring.map((driver, m) => {
    if (m === output) return { ...driver, channel };
    return driver.channel === channel ? { ...driver, channel: wiring[output].channel } : driver;
  });
}

/** Why this map cannot be used on a device with so many channels. */
export function wiringFault(wiring: Wiring, channels: number): string | undefined {
  if (wiring.length > channels)
    return `This design needs ${wiring.length} output channels, and this device has ${channels}. Choose another device, or listen on headphones.`;
  for (const driver of wiring) {
    if (driver.channel >= channels)
      return `This device has no output ${driver.channel + 1} for ${driver.name}.`;
    const first = wiring.find(({ channel }) => channel === driver.channel);
    if (first && first !== driver)
      return `${first.name} and ${driver.name} are both on output ${driver.channel + 1}.`;
  }
  return undefined;
}

/** Why the design cannot be played through this map, confirmed or not. */
export const layoutFault = (design: Design, wiring: Wiring, channels: number): string | undefined =>
  design.continuous
    ? 'A continuous layout moves with frequency, so no fixed loudspeakers can play it. Listen on headphones, or choose ways in the Design view.'
    : wiringFault(wiring, channels);

/** Where the sound goes. */
export interface Route {
  mode: 'headphones' | 'loudspeakers';
  /** The output map that the user last confirmed for this device. */
  wiring: Wiring | undefined;
  /** True once that map is confirmed for this visit: cables may have moved since the last. */
  wiringConfirmed: boolean;
}

/** Why nothing may be played now, or undefined if it is safe. */
export function obstacle(
  design: Design,
  { mode, wiring = [], wiringConfirmed }: Route,
  channels: number,
): string | undefined {
  if (mode === 'headphones') return headphoneObstacle(wiring, channels);
  const wanted = wiringFor(design, wiring);
  const fault = layoutFault(design, wanted, channels);
  if (fault) return fault;
  if (!wiringConfirmed) return 'Check the output map against your cables, and confirm it in the Listen view.';
  if (!sameDrivers(wanted, wiring))
    return 'The design now has other drivers. Confirm the new output map in the Listen view.';
  const lowered = wanted.find(({ lowestHz }, m) => lowestHz < wiring[m].lowestHz / 2);
  return (
    lowered &&
    `${lowered.name} now plays down to ${formatHz(lowered.lowestHz)}, over an octave lower than before. If it can take that, confirm the output map again in the Listen view.`
  );
}

function headphoneObstacle(wiring: Wiring, channels: number): string | undefined {
  if (channels < HEADPHONE_CHANNELS.length)
    return `Headphones need 2 output channels, and this device has ${channels}.`;
  const exposed = wiring.find(
    ({ channel, lowestHz }) => lowestHz > 0 && HEADPHONE_CHANNELS.includes(channel),
  );
  return (
    exposed &&
    `Headphone sound is full range, and output ${exposed.channel + 1} of this device is mapped to ${exposed.name}. Choose another device, or unplug the driver and forget the map.`
  );
}
