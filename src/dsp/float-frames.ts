// The fast path between channels and little-endian 32-bit float frames (assembly/frames.ts).
// Each function does as many whole tiles as it can, and leaves the rest, and any sample that is not finite, to its caller.
import { simd, STAGING_BYTES, type Simd } from '../numeric/simd/workspace.ts';

/** Frames at once: few enough to stay in the cache. */
const TILE = 1024;
/** In the workspace, one channel's tile comes first, and then the tile's frames. */
const TILE_BYTES = 4 * TILE;

const machineFor = (channels: number, frames: number): Simd | null =>
  frames >= TILE && (1 + channels) * TILE_BYTES <= STAGING_BYTES ? simd() : null;

/** Returns the frames that it did, and their peak. */
export function interleaveTiles(
  channels: Float32Array[],
  frames: number,
  bytes: Uint8Array,
): { done: number; peak: number } {
  const machine = machineFor(channels.length, frames);
  const step = 4 * channels.length;
  let [done, peak] = [0, 0];
  for (; machine && done + TILE <= frames; done += TILE) {
    let tilePeak = 0;
    for (let c = 0; c < channels.length; c++) {
      machine.singles.set(channels[c].subarray(done, done + TILE));
      tilePeak = Math.max(tilePeak, machine.routines.spreadChannel(0, TILE_BYTES, TILE_BYTES + 4 * c, step));
    }
    if (!Number.isFinite(tilePeak)) break;
    peak = Math.max(peak, tilePeak);
    bytes.set(new Uint8Array(machine.buffer, TILE_BYTES, TILE * step), done * step);
  }
  return { done, peak };
}

/** Returns the frames that it did. */
export function deinterleaveTiles(bytes: Uint8Array, channels: Float32Array[]): number {
  const step = 4 * channels.length;
  const machine = machineFor(channels.length, bytes.length / step);
  let done = 0;
  for (; machine && (done + TILE) * step <= bytes.length; done += TILE) {
    new Uint8Array(machine.buffer, TILE_BYTES).set(bytes.subarray(done * step, (done + TILE) * step));
    for (let c = 0; c < channels.length; c++) {
      if (!Number.isFinite(machine.routines.gatherChannel(TILE_BYTES + 4 * c, step, 0, TILE_BYTES)))
        return done;
      channels[c].set(machine.singles.subarray(0, TILE), done);
    }
  }
  return done;
}
