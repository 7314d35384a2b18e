// Reading from a file, a named pipe or standard input.
import { open } from 'node:fs/promises';
import { InputError } from '../numeric/input-error.ts';
import { claimInput } from './file-guard.ts';

export interface ByteSource {
  /** In bytes; unknown for a pipe. */
  size?: number;
  /** Fills `bytes`, and returns how many it read: fewer only at the end. */
  read(bytes: Uint8Array): Promise<number>;
  close(): Promise<unknown>;
}

const MEBIBYTE = 2 ** 20;

export const isStandardInput = (path: string): boolean => path === '-' || path === '/dev/stdin';
export const inputName = (path: string): string => (isStandardInput(path) ? 'standard input' : path || '""');

async function fill(bytes: Uint8Array, readSome: (rest: Uint8Array) => Promise<number>): Promise<number> {
  let filled = 0;
  while (filled < bytes.length) {
    const count = await readSome(bytes.subarray(filled));
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

function openStandardInput(): ByteSource {
  if (process.stdin.isTTY) throw new InputError('it is a terminal. Pipe a file in, or give its name.');
  const chunks: AsyncIterator<Uint8Array, undefined> = process.stdin[Symbol.asyncIterator]();
  let spare: Uint8Array = new Uint8Array();
  async function readSome(rest: Uint8Array): Promise<number> {
    if (spare.length === 0) spare = (await chunks.next()).value ?? spare;
    const count = Math.min(spare.length, rest.length);
    rest.set(spare.subarray(0, count));
    spare = spare.subarray(count);
    return count;
  }
  return { read: (bytes) => fill(bytes, readSome), close: async () => process.stdin.destroy() };
}

export async function openInput(path: string): Promise<ByteSource> {
  claimInput(isStandardInput(path) ? 0 : path, inputName(path));
  if (isStandardInput(path)) return openStandardInput();
  const file = await open(path);
  const stats = await file.stat();
  return {
    size: stats.isFile() ? stats.size : undefined,
    read: (bytes) => fill(bytes, async (rest) => (await file.read(rest, 0, rest.length, null)).bytesRead),
    close: () => file.close(),
  };
}

/** A whole file, unless it is over `limitMiB`. Its errors do not name it: see `about`. */
export async function readInput(path: string, limitMiB: number): Promise<Uint8Array> {
  const source = await openInput(path);
  try {
    const pieces: Uint8Array[] = [];
    // One byte more than a file holds, so that a single read finds its end.
    const pieceSize = source.size ? source.size + 1 : MEBIBYTE;
    let total = 0;
    while (Math.max(total, source.size ?? 0) <= limitMiB * MEBIBYTE) {
      const piece = new Uint8Array(pieceSize);
      const count = await source.read(piece);
      pieces.push(piece.subarray(0, count));
      total += count;
      if (count < pieceSize) return pieces.length === 1 ? pieces[0] : new Uint8Array(Buffer.concat(pieces));
    }
    throw new InputError(`it is larger than ${limitMiB} MiB, the limit for this kind of file`);
  } finally {
    await source.close();
  }
}
