import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { filesOf } from '../design/files.ts';
import type { Design } from '../design/schema.ts';
import { InputError } from '../numeric/input-error.ts';
import { about } from './file-error.ts';
import { claimInput, statsOf } from './file-guard.ts';
import { inputName, isStandardInput, readInput } from './input.ts';
import { isStandardOutput } from './output.ts';

const DESIGN_LIMIT_MIB = 4;
const DATA_LIMIT_MIB = 1024;

export interface DesignFile {
  /** For messages. */
  name: string;
  design: Design;
  /** True if its files came with it in a zip. */
  bundled?: boolean;
  /** Reads a file that the design names, relative to the design. */
  readFile(path: string): Promise<Uint8Array>;
}

export async function readData(path: string): Promise<Uint8Array> {
  // A design from someone else must not leave us waiting on a pipe or a device.
  const stats = await stat(path);
  if (!stats.isFile() && !stats.isDirectory()) throw new InputError('this is not an ordinary file');
  return readInput(path, DATA_LIMIT_MIB);
}

/** A design with its files is a zip, and only a name that says so is opened as one. */
export function checkBundleName(output: string): void {
  if (/\.zip$/i.test(output) || isStandardOutput(output) || statsOf(output)?.isFile() === false) return;
  throw new InputError(
    `${output}: the design is written with its files, as a zip. Give -o a name that ends in .zip.`,
  );
}

/** A design on standard input finds its files from the working folder. */
export async function loadDesign(path: string): Promise<DesignFile> {
  const name = inputName(path);
  // A design written on Windows may part its folders with backslashes.
  const locate = (file: string): string =>
    resolve(isStandardInput(path) ? '.' : dirname(path), file.replaceAll('\\', '/'));
  const readBeside = (file: string): Promise<Uint8Array> => about(file, () => readData(locate(file)));
  const { openDesign } = await import('../formats/design-file.ts');
  const limit = /\.zip$/i.test(path) ? DATA_LIMIT_MIB : DESIGN_LIMIT_MIB;
  const { design, files } = await about(name, async () => openDesign(await readInput(path, limit)));
  if (files)
    return {
      name,
      design,
      bundled: true,
      readFile: async (file) => files[file] ?? readBeside(file),
    };
  // Even a file that this command has no use for belongs to the design.
  for (const file of filesOf(design)) claimInput(locate(file), file);
  return { name, design, readFile: readBeside };
}
