// The user's files, by the paths that designs give. A path never changes its contents, so that every way that names
// it, and every step of the undo history, keeps its meaning.
import { filesOf, withPaths } from '../design/files.ts';
import type { Design } from '../design/schema.ts';
import { baseName } from '../numeric/format.ts';
import { store, type State } from './store.ts';

export type NamedBytes = [path: string, bytes: Uint8Array];

export const isHeld = (path: string): boolean => Object.hasOwn(store.state.files, path);

export const missingFiles = (design: Design): string[] => filesOf(design).filter((path) => !isHeld(path));

const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a === b || (a.length === b.length && a.every((byte, i) => byte === b[i]));

/** The path itself, or else "2/path", "3/path"… The name is left alone, since it may give an angle. */
function pathFor([wanted, bytes]: NamedBytes, files: State['files'], reserved: string[]): string {
  for (let copy = 1; ; copy++) {
    const path = copy === 1 ? wanted : `${copy}/${wanted}`;
    if (Object.hasOwn(files, path) ? sameBytes(files[path], bytes) : !reserved.includes(path)) return path;
  }
}

/** Holds files, and returns their paths. `reserved` paths are waiting for other files. */
export function holdFiles(given: NamedBytes[], reserved = missingFiles(store.state.design)): string[] {
  let { files } = store.state;
  const paths = given.map((file) => {
    const path = pathFor(file, files, reserved);
    if (!Object.hasOwn(files, path)) files = { ...files, [path]: file[1] };
    return path;
  });
  if (files !== store.state.files) store.set({ files });
  return paths;
}

/** Holds the files that came with a design, and returns the design with the paths that they were given. */
export function withOwnFiles(design: Design, own: NamedBytes[]): Design {
  const named = filesOf(design);
  const moved = new Map(
    own.map(([path, bytes]) => {
      const others = named.filter((other) => other !== path);
      return [path, holdFiles([[path, bytes]], others)[0]];
    }),
  );
  return withPaths(design, (path) => moved.get(path) ?? path);
}

/** A page is told a file's name but not its folder, so a name that two paths or two files share settles nothing. */
export function matchByName<Given extends { name: string }>(
  paths: string[],
  given: Given[],
): { matched: [path: string, file: Given][]; unclear: Given[]; unnamed: Given[] } {
  const pathsOf = ({ name }: Given): string[] => paths.filter((path) => baseName(path) === name);
  const isClear = (file: Given): boolean =>
    pathsOf(file).length === 1 && given.filter(({ name }) => name === file.name).length === 1;
  return {
    matched: given.filter(isClear).map((file) => [pathsOf(file)[0], file]),
    unclear: given.filter((file) => pathsOf(file).length > 0 && !isClear(file)),
    unnamed: given.filter((file) => pathsOf(file).length === 0),
  };
}
