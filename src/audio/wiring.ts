// Which driver is on which output of a sound device, and the rules that keep bass away from tweeters.
import { lowestFrequencies } from '../design/channel-check.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { indexOfLargest } from '../numeric/axis.ts';
import { formatHz } from '../numeric/format.ts';
import type { Trim } from './trims.ts';

export interface WiredDriver {
  name: string;
  /** Its way and side, as "2 left". */
  slot: string;
  /** The lowest frequency that it plays, or 0 if it takes the bass. */
  lowestHz: number;
  /** Counted from 0. */
  channel: number;
  trim?: Trim;
}

/** An output map: a design's drivers in their own order. */
export type Wiring = WiredDriver[];

/** What is known of one device, whichever design is open. */
export interface DeviceWiring {
  /** One for each set of drivers, the last used first. */
  maps: Wiring[];
  /** For each output, the most delicate driver that the user has put or heard on it since it was last rewired. */
  named: WiredDriver[];
}

const NO_WIRING: DeviceWiring = { maps: [], named: [] };

export const sameDrivers = (a: Wiring, b: Wiring = []): boolean =>
  a.length === b.length && a.every(({ slot }, m) => slot === b[m].slot);

/** Whether `sent` plays more than an octave lower than `wired` does. */
const isTooLow = (sent: WiredDriver, wired: WiredDriver): boolean => sent.lowestHz < wired.lowestHz / 2;

/** `named` with these drivers too. A sturdier one never takes the place of a more delicate one. */
export function withNamed(named: WiredDriver[], drivers: WiredDriver[]): WiredDriver[] {
  const sturdiestFirst = [...named, ...drivers].sort((a, b) => a.lowestHz - b.lowestHz);
  const byChannel = new Map(sturdiestFirst.map((driver) => [driver.channel, { ...driver, trim: undefined }]));
  return [...byChannel.values()].sort((a, b) => a.channel - b.channel);
}

/** How badly an output suits a driver, in octaves between it and the driver named there, if any. */
function misfit(driver: WiredDriver, channel: number, named: WiredDriver[]): number {
  const wired = named.find((each) => each.channel === channel);
  if (!wired) return channel === driver.channel ? 1.5 : 1.6;
  if (isTooLow(driver, wired)) return 100;
  const [own, other] = [driver, wired].map(({ lowestHz }) => Math.log2(Math.max(100, lowestHz)));
  return Math.abs(own - other) + (driver.slot.split(' ')[1] === wired.slot.split(' ')[1] ? 0 : 0.5);
}

/** From the tweeters down, each driver takes the free output that suits it best. */
function besideTheirLike(drivers: Wiring, named: WiredDriver[], channels: number): Wiring {
  const free = [...Array(Math.max(channels, drivers.length)).keys()];
  const chosen = new Map<WiredDriver, number>();
  for (const driver of drivers.toSorted((a, b) => b.lowestHz - a.lowestHz)) {
    const best = indexOfLargest(free.map((channel) => -misfit(driver, channel, named)));
    chosen.set(driver, free.splice(best, 1)[0]);
  }
  return drivers.map((driver) => ({ ...driver, channel: chosen.get(driver) ?? driver.channel }));
}

/**
 * The device's map for the design's drivers, or else a proposal, in which each output keeps its trim. Ways go where
 * ways like them were. Nothing says where full-range loudspeakers are plugged in, so they start in order.
 */
export function wiringFor(design: Design, { maps, named } = NO_WIRING, channels = 0): Wiring {
  const lowest = lowestFrequencies(design);
  const drivers = placeLoudspeakers(design).map(({ name, group, role }, m) => ({
    name,
    slot: `${group} ${role}`,
    lowestHz: lowest[m],
    channel: m,
  }));
  const own = maps.find((map) => sameDrivers(drivers, map));
  if (own) return drivers.map((driver, m) => ({ ...driver, channel: own[m].channel, trim: own[m].trim }));
  return (design.crossovers.length > 0 ? besideTheirLike(drivers, named, channels) : drivers).map(
    (driver) => {
      const trim = maps.flat().find(({ channel }) => channel === driver.channel)?.trim;
      return { ...driver, trim: trim && { ...trim, solo: false } };
    },
  );
}

/** Puts one driver on a channel. A driver that was there takes the channel that is left. */
export function moved(wiring: Wiring, output: number, channel: number): Wiring {
  return wiring.map((driver, m) => {
    if (m === output) return { ...driver, channel };
    return driver.channel === channel ? { ...driver, channel: wiring[output].channel } : driver;
  });
}

export const HEADPHONES: Wiring = ['left', 'right'].map((side, channel) => ({
  name: 'Headphone sound',
  slot: side,
  lowestHz: 0,
  channel,
}));

/** Where the sound goes. */
export interface Route {
  mode: 'headphones' | 'loudspeakers';
  wiring: DeviceWiring;
  /** True once the first of its maps is confirmed for this visit: cables may have moved since the last. */
  wiringConfirmed: boolean;
}

/** An output that would be `sent` sound too low for the driver that is `wired` to it. */
export type Danger = Record<'sent' | 'wired', WiredDriver>;

export const dangersOf = (sounding: WiredDriver[], { named }: DeviceWiring): Danger[] =>
  named.flatMap((wired) =>
    sounding
      .filter((sent) => sent.channel === wired.channel && isTooLow(sent, wired))
      .map((sent) => ({ sent, wired })),
  );

/** The same driver, crossed over lower. */
export const isLowered = ({ sent, wired }: Danger): boolean =>
  sent.name === wired.name && sent.slot === wired.slot;

/** Why these drivers' sound must stay off their outputs. */
export function dangerIn(sounding: WiredDriver[], wiring: DeviceWiring): string | undefined {
  const danger = dangersOf(sounding, wiring).at(0);
  if (!danger) return undefined;
  const { sent, wired } = danger;
  const plays = sent.lowestHz > 0 ? `plays down to ${formatHz(sent.lowestHz)}` : 'is full range';
  if (isLowered(danger))
    return `${sent.name} ${plays} now, and was confirmed from ${formatHz(wired.lowestHz)} up. If it can take that, say so in the Listen view.`;
  const cure = sounding === HEADPHONES ? 'device' : 'output';
  return `${sent.name} ${plays}, and output ${wired.channel + 1} of this device is mapped to ${wired.name}, which plays from ${formatHz(wired.lowestHz)} up. In the Listen view, choose another ${cure}, or say that this one has been rewired.`;
}

/** Why the design cannot be played through this map on a device with so many channels, confirmed or not. */
export function mapFault(design: Design, map: Wiring, channels: number): string | undefined {
  if (design.continuous)
    return 'A continuous layout moves with frequency, so no fixed loudspeakers can play it. Listen on headphones, or choose ways in the Design view.';
  if (map.length > channels)
    return `This design needs ${map.length} output channels, and this device has ${channels}. Choose another device, or listen on headphones.`;
  for (const driver of map) {
    if (driver.channel >= channels)
      return `This device has no output ${driver.channel + 1} for ${driver.name}.`;
    const first = map.find(({ channel }) => channel === driver.channel);
    if (first && first !== driver)
      return `${first.name} and ${driver.name} are both on output ${driver.channel + 1}.`;
  }
  return undefined;
}

/** Why nothing but the channel check may be played now, or undefined if it is safe. */
export function obstacle(
  design: Design,
  { mode, wiring, wiringConfirmed }: Route,
  channels: number,
): string | undefined {
  if (mode === 'headphones')
    return channels < HEADPHONES.length
      ? `Headphones need 2 output channels, and this device has ${channels}.`
      : dangerIn(HEADPHONES, wiring);
  const map = wiringFor(design, wiring, channels);
  const fault = mapFault(design, map, channels) ?? dangerIn(map, wiring);
  if (fault) return fault;
  if (!wiringConfirmed) return 'Check the output map against your cables, and confirm it in the Listen view.';
  return sameDrivers(map, wiring.maps[0])
    ? undefined
    : 'The design now has other drivers. Confirm their output map in the Listen view.';
}
