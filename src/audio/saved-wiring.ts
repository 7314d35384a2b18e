// What the user says of the device's outputs. Each change is stored at once, for every tab and visit.
import * as z from 'zod';
import { keep, stored } from '../app/state/storage.ts';
import { store } from '../app/state/store.ts';
import { playback } from './playback-state.ts';
import { MAX_TRIM_MS, MIN_TRIM_DB } from './trims.ts';
import {
  sameDrivers,
  wiringFor,
  withNamed,
  type DeviceWiring,
  type WiredDriver,
  type Wiring,
} from './wiring.ts';

type DeviceKey = { id: string; channels: number };

const trim = z.object({
  gainDb: z.number().min(MIN_TRIM_DB).max(0),
  delayMs: z.number().min(0).max(MAX_TRIM_MS),
  inverted: z.boolean(),
  muted: z.boolean(),
  solo: z.boolean(),
});
const drivers = z.array(
  z.object({
    name: z.string(),
    slot: z.string(),
    lowestHz: z.number(),
    channel: z.int().min(0),
    trim: trim.optional(),
  }),
);
const schema = z.union([
  z.object({ maps: z.array(drivers), named: drivers }),
  // The first format held one confirmed map.
  drivers.transform((map) => ({ maps: [map], named: withNamed([], map) })),
]);

/** The default device has the id '' whatever it is, so the channel count is part of the key. */
const keyOf = ({ id, channels }: DeviceKey): string => `osd.wiring.${channels}.${id}`;

const wiringOf = (device: DeviceKey): DeviceWiring | undefined =>
  stored('localStorage', keyOf(device), (value) => schema.parse(value));

/** The default device is also listed by name. So one that is new takes the tweeters of any that it might be. */
export function savedWiring(device: DeviceKey, listedIds: string[]): DeviceWiring {
  const twins = (device.id ? [''] : listedIds).flatMap((id) => wiringOf({ ...device, id })?.named ?? []);
  return wiringOf(device) ?? { maps: [], named: withNamed([], twins) };
}

/** What another tab learns of the device holds here too. */
export function followOtherTabs({ key }: StorageEvent): void {
  const { device } = playback.state;
  const wiring = device && key === keyOf(device) && wiringOf(device);
  if (wiring) playback.set({ wiring, wiringConfirmed: false });
}

/** The map of the open design on the present device. */
export const presentMap = (): Wiring =>
  wiringFor(store.state.design, playback.state.wiring, playback.state.device?.channels);

function save(change: Partial<DeviceWiring>, wiringConfirmed = playback.state.wiringConfirmed): void {
  const { device, playing } = playback.state;
  const wiring = { ...playback.state.wiring, ...change };
  // With storage blocked, it lasts for this visit.
  if (device) keep('localStorage', keyOf(device), wiring);
  playback.set({ wiring, wiringConfirmed, playing: playing && wiringConfirmed });
}

const otherMaps = (map: Wiring): Wiring[] =>
  playback.state.wiring.maps.filter((other) => !sameDrivers(map, other));

const knowing = (map: Wiring, named: WiredDriver[]): DeviceWiring => ({
  maps: [map, ...otherMaps(map)],
  named: withNamed(playback.state.wiring.named, named),
});

export const confirmMap = (map: Wiring): void => save(knowing(map, map), true);

/** Only the channel check plays until it is confirmed. `named` are the drivers whose outputs the user has given. */
export const proposeMap = (map: Wiring, named: WiredDriver[] = []): void => save(knowing(map, named), false);

/** For trims, and drivers that were heard where the map has them. A confirmed map stays so. */
export const updateMap = (map: Wiring, named: WiredDriver[] = []): void => save(knowing(map, named));

/** Its trims go with it. The outputs keep their names. */
export const forgetMap = (map: Wiring): void => save({ maps: otherMaps(map) }, false);

/** The user's word that these outputs are rewired: the only way by which an output loses its name. */
export const forgetOutputs = (channels: number[]): void =>
  save({ named: playback.state.wiring.named.filter(({ channel }) => !channels.includes(channel)) }, false);
