import type { Pose } from '../../acoustics/geometry.ts';

const PACKET_BYTES = 48;

/**
 * Reads opentrack's "UDP over network" output: six little-endian doubles. They are x to the left, y up and z to the
 * back in centimetres, then yaw to the right, pitch and roll in degrees. Throws a RangeError for anything else.
 */
export function readOpentrack(packet: Buffer): Pose {
  if (packet.length !== PACKET_BYTES) {
    throw new RangeError(`it has ${packet.length} bytes, and opentrack sends ${PACKET_BYTES}`);
  }
  const [left, up, back, right] = [0, 8, 16, 24].map((at) => packet.readDoubleLE(at));
  return { offset: [-back / 100, left / 100, up / 100], yaw: -right };
}
