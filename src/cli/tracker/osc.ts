// Poses in Open Sound Control 1.0.
import { fromBuffer, type OscPacketOutput } from 'osc-min';
import type { Pose } from '../../acoustics/geometry.ts';

/** What each address takes, and the part of the pose that it sets. ADM-OSC has x to the right and y to the front. */
const ADDRESSES = new Map<string, { count: number; read(values: number[]): Partial<Pose> }>([
  ['/osd/pose', { count: 4, read: ([x, y, z, yaw]) => ({ offset: [x, y, z], yaw }) }],
  ['/adm/lis/xyz', { count: 3, read: ([right, front, up]) => ({ offset: [front, -right, up] }) }],
  ['/adm/lis/ypr', { count: 3, read: ([yaw]) => ({ yaw }) }],
]);

function decoded(packet: Buffer): OscPacketOutput {
  try {
    return fromBuffer(packet);
  } catch {
    throw new RangeError('it is not an OSC packet');
  }
}

/** In order. Time tags are ignored, since a pose is wanted at once. */
function partsOf(packet: OscPacketOutput): Partial<Pose>[] {
  if (packet.oscType === 'bundle') return packet.elements.flatMap(partsOf);
  const meaning = ADDRESSES.get(packet.address);
  if (!meaning) return [];
  const values = packet.args.map(({ value }) => value);
  if (values.length === meaning.count && values.every((value) => typeof value === 'number'))
    return [meaning.read(values)];
  throw new RangeError(`${packet.address} takes ${meaning.count} numbers`);
}

/** The part of the pose that a packet sets. Throws a RangeError if it is malformed, or sets none. */
export function readOsc(packet: Buffer): Partial<Pose> {
  const parts = partsOf(decoded(packet));
  if (parts.length === 0) throw new RangeError(`it has none of ${[...ADDRESSES.keys()].join(', ')}`);
  return parts.reduce((pose, part) => ({ ...pose, ...part }));
}
