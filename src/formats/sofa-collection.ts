// Many people's SOFA files, in a folder or a zip.
import { InputError } from '../numeric/input-error.ts';
import { openZip } from './zip.ts';

/** The SOFA files among some paths, in the order of their numbers. Hidden ones, such as macOS's "._" twins, are left out. */
export const sofaPaths = (paths: readonly string[]): string[] =>
  paths
    .filter((path) => /(^|[\\/])[^.\\/][^\\/]*\.sofa$/i.test(path))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

/** The SOFA files in a zip, at any depth. */
export async function sofasInZip(bytes: Uint8Array): Promise<[path: string, bytes: Uint8Array][]> {
  const extract = await openZip(bytes, 'zip file');
  const files = new Map(extract((path) => sofaPaths([path]).length > 0));
  if (files.size === 0) throw new InputError('this zip file holds no .sofa files.');
  return sofaPaths([...files.keys()]).map((path) => [path, files.get(path) as Uint8Array]);
}
