// A design may say what each of its files held, so that another file of the same name does not pass for it.
import { memoise } from '../numeric/memo.ts';
import { filesOf } from './files.ts';
import type { Design } from './schema.ts';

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
