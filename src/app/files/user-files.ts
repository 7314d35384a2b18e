// The user's files, by the paths that designs give. A path never changes its contents, so that every way that names
// it, and every step of the undo history, keeps its meaning.
import { differs, filesOf, hashOf, statedHash, withHashes, withPaths } from '../../design/files.ts';
import type { Design } from '../../design/schema.ts';
import { baseName } from '../../numeric/format.ts';
import { store, type State } from '../state/store.ts';

export type NamedBytes = [path: string, bytes: Uint8Array];

/** Designs side by side, as on Compare. */
export interface DesignTable {
  designs(): Design[];
  /** The same designs, with the paths of any files that they were given, and then any new ones. */
  show(designs: Design[]): void;
}

export const isHeld = (path: string): boolean => Object.hasOwn(store.state.files, path);

export const missingFiles = (design: Design): string[] => filesOf(design).filter((path) => !isHeld(path));

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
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

/** The paths under which the tab holds another file than the design says. */
export const changedFiles = (design: Design): string[] =>
  filesOf(design).filter((path) => isHeld(path) && differs(design, path, store.state.files[path]));

export const awaitedFiles = (design: Design): string[] => [...missingFiles(design), ...changedFiles(design)];

/** For a design that leaves the tab, as a link or a file. */
export const withHeldHashes = (design: Design): Design =>
  withHashes(design, (path) => (isHeld(path) ? store.state.files[path] : undefined));

/** Those of a design's awaited files that the tab holds under another path. */
function heldElsewhere(design: Design): NamedBytes[] {
  return awaitedFiles(design).flatMap((path): NamedBytes[] => {
    const stated = statedHash(design, path);
    const bytes = stated && Object.values(store.state.files).find((held) => hashOf(held) === stated);
    return bytes ? [[path, bytes]] : [];
  });
}

/** Holds the files that came with a design, and returns the design with the paths that they were given. */
export function withOwnFiles(design: Design, given: NamedBytes[] = []): Design {
  const named = filesOf(design);
  const own = [...new Map([...heldElsewhere(design), ...given])];
  const moved = new Map(
    own.map(([path, bytes]) => {
      const others = named.filter((other) => other !== path);
      return [path, holdFiles([[path, bytes]], others)[0]];
    }),
  );
  return withPaths(design, (path) => moved.get(path) ?? path);
}

/**
 * Which of `given` each of a design's `paths` stands for: by its hash, and otherwise by its name. A page is told a file's
 * name but not its folder, so a name that two paths or two files share settles nothing.
 */
export function matchFiles<Given extends { name: string; bytes: Uint8Array }>(
  design: Design,
  paths: string[],
  given: Given[],
): { matched: [path: string, file: Given][]; unclear: Given[] } {
  const byHash = paths.flatMap((path): [string, Given][] => {
    const stated = statedHash(design, path);
    const same = given.filter(({ bytes }) => stated !== undefined && hashOf(bytes) === stated);
    const file = same.find(({ name }) => name === baseName(path)) ?? same.at(0);
    return file ? [[path, file]] : [];
  });
  const open = paths.filter((path) => !byHash.some(([found]) => found === path));
  const rest = given.filter((file) => !byHash.some(([, found]) => found === file));
  const pathsOf = ({ name }: Given): string[] => open.filter((path) => baseName(path) === name);
  const isClear = (file: Given): boolean =>
    pathsOf(file).length === 1 && rest.filter(({ name }) => name === file.name).length === 1;
  return {
    matched: [...byHash, ...rest.filter(isClear).map((file): [string, Given] => [pathsOf(file)[0], file])],
    unclear: rest.filter((file) => pathsOf(file).length > 0 && !isClear(file)),
  };
}
