// The files that a design names. It may say what each held, so that another of the same name does not pass for it.
import { memoise } from '../numeric/memo.ts';
import type { HeadSpec } from './heads/index.ts';
import type { Design, DriverSpec } from './schema.ts';

export const driverFiles = ({ file, left, right, offAxis = [] }: DriverSpec = {}): string[] =>
  [file, left, right, ...offAxis].filter((path) => path !== undefined);

export const headFiles = (head: HeadSpec | undefined): string[] =>
  head && 'file' in head ? [head.file] : head?.model === 'people' ? (head.files ?? []) : [];

/** The paths of the user's files that a design needs. */
export function filesOf({ head, ways, loudspeakers, inverse }: Design): string[] {
  const drivers = (ways ?? loudspeakers ?? []).flatMap(({ driver }) => driverFiles(driver));
  return [...new Set([...headFiles(head), ...drivers, ...(inverse.target ? [inverse.target] : [])])];
}

/** A copy of the design with each path replaced, for when the design or its files move. */
export function withPaths(design: Design, replace: (path: string) => string): Design {
  const copy = structuredClone(design);
  if ('file' in copy.head) copy.head.file = replace(copy.head.file);
  if (copy.head.model === 'people') copy.head.files &&= copy.head.files.map((path) => replace(path));
  copy.inverse.target &&= replace(copy.inverse.target);
  for (const { driver } of copy.ways ?? copy.loudspeakers ?? []) {
    if (!driver) continue;
    for (const key of ['file', 'left', 'right'] as const) driver[key] &&= replace(driver[key]);
    driver.offAxis &&= driver.offAxis.map((path) => replace(path));
  }
  // Only hashes of named files are moved, since `replace` may know no others.
  const named = filesOf(design);
  copy.hashes &&= Object.fromEntries(
    Object.entries(copy.hashes).flatMap(([path, hash]) =>
      named.includes(path) ? [[replace(path), hash]] : [],
    ),
  );
  return copy;
}

const CARRIAGE_RETURN = 13;

/** 32-bit FNV-1a, in hexadecimal. Carriage returns do not count, since mail and Git change a text file's line ends. */
export const hashOf = memoise((bytes: Uint8Array): string => {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++)
    if (bytes[i] !== CARRIAGE_RETURN) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
});

export const statedHash = ({ hashes = {} }: Design, path: string): string | undefined =>
  Object.hasOwn(hashes, path) ? hashes[path] : undefined;

/** Whether the design says that `path` held something else. */
export function differs(design: Design, path: string, bytes: Uint8Array): boolean {
  const stated = statedHash(design, path);
  return stated !== undefined && stated !== hashOf(bytes);
}

/** With the hashes of its own files alone. One that it states is kept, so that a mismatch is never signed off in passing. */
export function withHashes(
  design: Design,
  bytesOf: (path: string) => Uint8Array | undefined = () => undefined,
): Design {
  const entries = filesOf(design).flatMap((path) => {
    const bytes = bytesOf(path);
    const hash = statedHash(design, path) ?? (bytes && hashOf(bytes));
    return hash ? [[path, hash] as const] : [];
  });
  const hashed: Design = { ...design, hashes: Object.fromEntries(entries) };
  if (entries.length === 0) delete hashed.hashes;
  return hashed;
}

export async function withReadHashes(
  design: Design,
  readFile: (path: string) => Promise<Uint8Array>,
): Promise<Design> {
  const files = new Map<string, Uint8Array>();
  // A file that the design does not use now, such as a driver's beside a measured plant, may be absent.
  for (const path of filesOf(design))
    await readFile(path).then(
      (bytes) => files.set(path, bytes),
      () => undefined,
    );
  return withHashes(design, (path) => files.get(path));
}
