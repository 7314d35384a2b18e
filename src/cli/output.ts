// Writing a file so that it appears whole or not at all.
import { constants, rmSync, type BigIntStats } from 'node:fs';
import { access, open, readlink, realpath, rename, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../numeric/input-error.ts';
import { about } from './file-error.ts';
import { claimOutput, statsOf } from './file-guard.ts';
import { clearProgress } from './terminal.ts';

export interface ByteSink {
  /** `bytes` may be used again once this resolves. */
  write(bytes: Uint8Array): Promise<void>;
  /** Writes over the start. Pipes and devices cannot. */
  rewriteStart?(bytes: Uint8Array): Promise<void>;
}

type Producer<T> = (sink: ByteSink) => Promise<T>;

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout';
export const outputName = (path: string): string => (isStandardOutput(path) ? 'standard output' : path);

async function writeAll(file: FileHandle, bytes: Uint8Array, position?: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    const at = position === undefined ? null : position + done;
    done += (await file.write(bytes, done, bytes.length - done, at)).bytesWritten;
  }
}

/** The path with no links left in it, whether or not a file is there yet. */
async function followLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(await realpath(dirname(path)), basename(path));
  await realpath(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  return followLinks(resolve(await realpath(dirname(path)), link));
}

/** Removes `path` if the process is stopped. The function returned removes it now, if it is still there. */
function guardTemporary(path: string): () => void {
  function remove(): void {
    rmSync(path, { force: true });
    process.off('exit', remove);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
  function interrupt(signal: NodeJS.Signals): void {
    clearProgress();
    remove();
    // Dying of the signal itself tells a shell loop to stop too.
    process.kill(process.pid, signal);
  }
  process.on('exit', remove);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return remove;
}

async function replaceFile<T>(
  path: string,
  older: BigIntStats | undefined,
  produce: Producer<T>,
): Promise<T> {
  if (path.endsWith('/')) throw new InputError(`${path}: no such folder`);
  const target = await about(path, () => followLinks(path));
  await about(path, () => claimOutput(target, path));
  if (older) await about(path, () => access(target, constants.W_OK));
  const temporary = join(dirname(target), `.osd-${process.pid}-${Date.now().toString(36)}.part`);
  await about(path, () => access(`${dirname(target)}/.`, constants.W_OK));
  const removeTemporary = guardTemporary(temporary);
  let file: FileHandle | undefined;
  try {
    const opened = (file = await about(path, () => open(temporary, 'wx')));
    // Some disks, such as FAT, keep no permissions.
    if (older) await opened.chmod(Number(older.mode) & 0o777).catch(() => undefined);
    const result = await produce({
      write: (bytes) => about(path, () => writeAll(opened, bytes)),
      rewriteStart: (bytes) => about(path, () => writeAll(opened, bytes, 0)),
    });
    await about(path, () => opened.close().then(() => rename(temporary, target)));
    return result;
  } finally {
    await file?.close();
    removeTemporary();
  }
}

async function writeDevice<T>(path: string, produce: Producer<T>): Promise<T> {
  const device = await about(path, () => open(path, 'w'));
  try {
    return await produce({ write: (bytes) => about(path, () => writeAll(device, bytes)) });
  } finally {
    await device.close();
  }
}

/** A failure never resolves: main.ts ends the process when standard output fails. */
const standardOutput: ByteSink = {
  write: (bytes) => new Promise((written) => process.stdout.write(bytes, (error) => error || written())),
};

/**
 * Opens `path` before `produce` does its work, so that a bad path fails at once. A file is written under another
 * name and renamed at the end.
 */
export async function writeOutput<T>(
  path: string,
  { text = false }: { text?: boolean },
  produce: Producer<T>,
): Promise<T> {
  if (isStandardOutput(path)) {
    await about(outputName(path), () => claimOutput(1));
    if (text || !process.stdout.isTTY) return produce(standardOutput);
    throw new InputError('standard output is a terminal. Pipe it to a program, or give -o a file.');
  }
  const existing = statsOf(path);
  return existing && !existing.isFile() ? writeDevice(path, produce) : replaceFile(path, existing, produce);
}
