// No output may be an input, or another output. input.ts and output.ts claim every file here, so no command has to.
import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { InputError } from '../numeric/input-error.ts';

/** A path, or the descriptor of a standard stream. */
type File = string | number;

/** What the user called each file, by its identity. One process runs one command. */
const inputs = new Map<string, string>();
const outputs = new Map<string, string>();

export function statsOf(file: File): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    // Opening it will say what is wrong.
    return undefined;
  }
}

/** The file itself, so that neither a link nor another spelling hides it. A pipe or a device has none. */
function identityOf(file: File): string | undefined {
  const stats = statsOf(file);
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

const overwrites = (input: string): InputError =>
  new InputError(`this would overwrite an input (${input}). Choose another name.`);

export function claimInput(file: File, name = String(file)): void {
  const identity = identityOf(file);
  if (identity === undefined) return;
  if (outputs.has(identity)) throw overwrites(name);
  inputs.set(identity, name);
}

/** A file that is not there yet is known by its path, which must have no links left in it. */
export function claimOutput(file: File, name = String(file)): void {
  const identity = identityOf(file) ?? String(file);
  const [input, output] = [inputs.get(identity), outputs.get(identity)];
  if (input) throw overwrites(input);
  if (output) throw new InputError(`this is the same file as the output ${output}. Choose another name.`);
  outputs.set(identity, name);
}
