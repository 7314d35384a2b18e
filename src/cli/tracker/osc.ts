// Open Sound Control 1.0 (Matt Wright): big-endian, with every part padded to a multiple of four bytes.
import type { Pose } from '../../acoustics/geometry.ts';

/** A bundle starts with this, and then a time tag of eight bytes. */
const BUNDLE = '#bundle\0';
const BUNDLE_HEADER_BYTES = 16;

/** What each address takes, and the part of the pose that it sets. ADM-OSC has x to the right and y to the front. */
const ADDRESSES = new Map<string, { count: number; read(values: number[]): Partial<Pose> }>([
  ['/osd/pose', { count: 4, read: ([x, y, z, yaw]) => ({ offset: [x, y, z], yaw }) }],
  ['/adm/lis/xyz', { count: 3, read: ([right, front, up]) => ({ offset: [front, -right, up] }) }],
  ['/adm/lis/ypr', { count: 3, read: ([yaw]) => ({ yaw }) }],
]);

const NUMBER_TYPES = new Map<string, { bytes: number; read(from: Buffer, at: number): number }>([
  ['f', { bytes: 4, read: (from, at) => from.readFloatBE(at) }],
  ['i', { bytes: 4, read: (from, at) => from.readInt32BE(at) }],
  ['d', { bytes: 8, read: (from, at) => from.readDoubleBE(at) }],
]);

function readString(message: Buffer, at: number): [text: string, next: number] {
  const end = message.indexOf(0, at);
  if (end < 0) throw new RangeError('it is not an OSC message');
  return [message.toString('latin1', at, end), end + 4 - (end % 4)];
}

/** The messages of a packet, in order. Time tags are ignored, since a pose is wanted at once. */
function messagesOf(packet: Buffer): Buffer[] {
  const messages: Buffer[] = [];
  const waiting = [packet];
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    if (part.length % 4) throw new RangeError('its length is not a multiple of four, as OSC requires');
    if (part.toString('latin1', 0, BUNDLE.length) !== BUNDLE) {
      messages.push(part);
      continue;
    }
    const elements: Buffer[] = [];
    for (let at = BUNDLE_HEADER_BYTES; at < part.length;) {
      const size = part.readUInt32BE(at);
      const end = at + 4 + size;
      if (size % 4 || end > part.length) throw new RangeError('an element of its bundle has a wrong size');
      elements.push(part.subarray(at + 4, end));
      at = end;
    }
    waiting.push(...elements.reverse());
  }
  return messages;
}

function readMessage(message: Buffer): Partial<Pose> | undefined {
  const [address, tagsAt] = readString(message, 0);
  const meaning = ADDRESSES.get(address);
  if (!meaning) return undefined;
  const [tags, valuesAt] = readString(message, tagsAt);
  const wrong = (): Error => new RangeError(`${address} takes ${meaning.count} numbers`);
  if (tags[0] !== ',' || tags.length !== 1 + meaning.count) throw wrong();
  const values: number[] = [];
  let at = valuesAt;
  for (const tag of tags.slice(1)) {
    const type = NUMBER_TYPES.get(tag);
    if (!type || at + type.bytes > message.length) throw wrong();
    values.push(type.read(message, at));
    at += type.bytes;
  }
  if (at !== message.length) throw wrong();
  return meaning.read(values);
}

/** The part of the pose that a packet sets. Throws a RangeError if it is malformed, or sets none. */
export function readOsc(packet: Buffer): Partial<Pose> {
  const parts = messagesOf(packet).flatMap((message) => readMessage(message) ?? []);
  if (parts.length === 0) throw new RangeError(`it has none of ${[...ADDRESSES.keys()].join(', ')}`);
  return parts.reduce((pose, part) => ({ ...pose, ...part }));
}
