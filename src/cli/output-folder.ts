// Writing several files into a folder so that all appear or none does.
import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { replacing } from '../formats/exporters/file-list.ts';
import type { ExportedFile } from '../formats/exporters/target.ts';
import { InputError } from '../numeric/input-error.ts';
import { fileError } from './file-error.ts';
import { claimOutput } from './file-guard.ts';
import { SIGNALS } from './output.ts';

type Undo = () => void;

function attempt<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(name, error);
  }
}

function makeFolder(path: string, undo: Undo[]): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) return;
  if (existing) throw new InputError('this is a file, not a folder');
  makeFolder(dirname(path), undo);
  mkdirSync(path);
  undo.push(() => rmdirSync(path));
}

/** Whether an older file is there to be replaced. A link is replaced itself, and what it points to is left alone. */
function checkPlace(path: string): boolean {
  return attempt(path, () => {
    const older = lstatSync(path, { throwIfNoEntry: false });
    if (!older) return false;
    claimOutput(path);
    if (older.isSymbolicLink()) return true;
    if (!older.isFile()) throw new InputError('something that is not a file has this name');
    accessSync(path, constants.W_OK);
    return true;
  });
}

function move(from: string, to: string, undo: Undo[]): void {
  renameSync(from, to);
  undo.push(() => renameSync(to, from));
}

/** Links and folders are no export's. */
const filesIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));

function install(folder: string, exported: ExportedFile[], undo: Undo[]): void {
  attempt(folder, () => makeFolder(resolve(folder), undo));
  const { files, stale } = attempt(folder, () =>
    replacing(exported, filesIn(folder), (name) => readFileSync(join(folder, name))),
  );
  const replaces = files.map(({ name }) => checkPlace(join(folder, name)));
  const stage = attempt(folder, () => mkdtempSync(join(folder, '.osd-')));
  const removeStage = (): void => rmSync(stage, { recursive: true, force: true });
  undo.push(removeStage);
  files.forEach(({ name, content }, i) =>
    attempt(join(folder, name), () => writeFileSync(join(stage, `new-${i}`), content)),
  );
  files.forEach(({ name }, i) => {
    const path = join(folder, name);
    attempt(path, () => {
      if (replaces[i]) move(path, join(stage, `old-${i}`), undo);
      move(join(stage, `new-${i}`), path, undo);
    });
  });
  stale.forEach((name, i) => {
    const path = join(folder, name);
    if (checkPlace(path)) attempt(path, () => move(path, join(stage, `stale-${i}`), undo));
  });
  removeStage();
}

/** Replaces files of the same names, removes what an earlier export would leave over, and touches no other. */
export function writeFolder(folder: string, files: ExportedFile[]): void {
  // A signal that has a listener cannot stop synchronous work half-way.
  const hold = (): void => undefined;
  for (const signal of SIGNALS) process.on(signal, hold);
  const undo: Undo[] = [];
  try {
    install(folder, files, undo);
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, hold);
  }
}
