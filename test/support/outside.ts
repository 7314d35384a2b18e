// What the tests need from outside the repository. Without it they skip and say why; under CI=true they fail.
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

function available(found: string | undefined, missing: string) {
  if (found) return found;
  if (process.env.CI === 'true') throw new Error(missing);
  process.stderr.write(`Skipping: ${missing}\n`);
  return '';
}

/** The path of a file in ../shared/, or '' to skip on. */
export function sharedFile(name: string) {
  const path = resolve(ROOT, '../shared', name);
  return available(existsSync(path) ? path : undefined, `../shared/${name} is not beside this checkout.`);
}

/** The path of a file that a Debian package installs, or '' to skip on. */
export function packageFile(path: string, debianPackage: string) {
  const missing = `${path} is missing. Install it with: sudo apt-get install ${debianPackage}`;
  return available(existsSync(path) ? path : undefined, missing);
}

/** The path of the first of these programs on PATH, or '' to skip on. */
export function program(names: string | string[], debianPackage: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = [names].flat().flatMap((name) => folders.map((folder) => join(folder, name)));
  const missing = `${[names].flat()[0]} is not on PATH. Install it with: sudo apt-get install ${debianPackage}`;
  return available(candidates.find(existsSync), missing);
}
