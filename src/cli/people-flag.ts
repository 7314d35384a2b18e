// --people and --correct-timing: the panel that judges a design.
import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../numeric/input-error.ts';
import { about } from './file-error.ts';
import { claimInput } from './file-guard.ts';

export interface PeopleFlags {
  people?: true | string[];
  correctTiming?: boolean;
}

export const withPeopleFlags = (command: Command, purpose: string): Command =>
  command
    .option(
      '--people [paths...]',
      `${purpose}: SOFA files, folders or zips of them; with none, the 30 built-in people`,
    )
    .option('--correct-timing', "take the measuring rig's timing errors out of those files");

/** A path typed here starts from the working folder, not from the design's. */
async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path)).isDirectory()) return [resolve(path)];
  const { sofaPaths } = await import('../formats/sofa-collection.ts');
  const names = sofaPaths(await readdir(path, { recursive: true }));
  if (names.length === 0) throw new InputError('this folder holds no .sofa files');
  return names.map((name) => resolve(join(path, name)));
}

/** The two flags, as the library takes them. */
export async function peopleOf({
  people,
  correctTiming,
}: PeopleFlags): Promise<{ files: string[]; correctTiming?: boolean } | undefined> {
  const paths = Array.isArray(people) ? people : [];
  if (correctTiming && paths.length === 0)
    throw new InputError('--correct-timing: needs SOFA files after --people');
  const files: string[] = [];
  for (const path of paths) files.push(...(await about(`--people: ${path}`, () => filesAt(path))));
  for (const file of files) claimInput(file);
  return people && { files, correctTiming };
}
