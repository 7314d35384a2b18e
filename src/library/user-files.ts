// Files that a user hands to the app: what each is, and whether a design could use it.
import { driverFiles, filesOf } from '../design/files.ts';
import type { Design, DriverSpec } from '../design/schema.ts';
import { MAX_BUNDLE_BYTES, openDesign, writeBundle, type OpenedDesign } from '../formats/design-file.ts';
import { kindOf, SNIFFED_BYTES, type FileKind } from '../formats/file-kind.ts';
import { anglesFromNames } from '../formats/frd-angles.ts';
import { describeFrd } from '../formats/frd-summary.ts';
import { MAX_FRD_BYTES, readFrd } from '../formats/frd.ts';
import { formatDegrees } from '../numeric/format.ts';
import { at, InputError, placed } from '../numeric/input-error.ts';
import type { Context } from './context.ts';
import { factsOf, inspect } from './inspect.ts';
import { ResourceLoader } from './resource-loader.ts';

export interface DesignFile extends OpenedDesign {
  kind: 'design';
  name: string;
}

export interface DataFile {
  /** A WAV file of more than two channels is a plant. */
  kind: 'head' | 'plant' | 'audio' | 'response';
  name: string;
  bytes: Uint8Array;
  facts: [label: string, value: string][];
}

/** As much of a browser's File as reading needs. */
interface Bytes {
  arrayBuffer(): Promise<ArrayBuffer>;
}
interface UserFile extends Bytes {
  name: string;
  size: number;
  slice(start: number, end: number): Bytes;
}

const LIMITS: Record<FileKind, [bytes: number, text: string]> = {
  design: [4e6, '4 MB, the limit for a design'],
  response: [MAX_FRD_BYTES, `${MAX_FRD_BYTES / 1e6} MB, the limit for a driver’s response`],
  head: [2 ** 30, '1 GiB, the limit for a head'],
  audio: [2 ** 30, '1 GiB, the limit for a WAV file'],
  bundle: [MAX_BUNDLE_BYTES, '1 GiB, the limit for a bundle'],
};

async function bytesOf(blob: Bytes): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new InputError('the browser could not read it. If it is a folder, open the files inside it.');
  }
}

async function read(file: UserFile): Promise<DesignFile | DataFile> {
  const { name } = file;
  const kind = kindOf(await bytesOf(file.slice(0, SNIFFED_BYTES)), name);
  const [limit, limitText] = LIMITS[kind];
  if (file.size > limit) throw new InputError(`it is larger than ${limitText}.`);
  const bytes = await bytesOf(file);
  if (kind === 'design' || kind === 'bundle') return { kind: 'design', name, ...(await openDesign(bytes)) };
  const found = await inspect(bytes, name);
  if (found.kind === 'design') return { ...found, name };
  const notes = found.kind === 'response' ? found.notes : [];
  return {
    kind: found.kind === 'audio' && found.channels > 2 ? 'plant' : found.kind,
    name,
    bytes,
    facts: [...factsOf(found), ...notes.map((note): [string, string] => ['Note', note])],
  };
}

/** Reads a file of any kind. Its size is checked first, against the limit for the kind that its start shows. */
export const readUserFile = ({ file }: { file: UserFile }): Promise<DesignFile | DataFile> =>
  read(file).catch((error: unknown) => Promise.reject(placed(file.name, error) as Error));

/** Refuses a head or a plant that the design could not be solved with, before it enters the design. */
export async function checkHeadFile({ design, bytes }: { design: Design; bytes: Uint8Array }): Promise<void> {
  await new ResourceLoader(async () => bytes).listener(design.head, design);
}

export const offAxisAngles = ({ names }: { names: string[] }): Promise<string> =>
  Promise.resolve(
    anglesFromNames(names)
      .map((angle) => formatDegrees(angle))
      .join(', '),
  );

export function bundleOf({
  design,
  files,
}: {
  design: Design;
  files: Readonly<Record<string, Uint8Array>>;
}): Promise<Uint8Array> {
  const missing = filesOf(design).find((path) => !Object.hasOwn(files, path));
  if (missing !== undefined)
    throw new InputError(`A bundle must hold "${missing}". Drop it on the page first.`);
  return writeBundle(design, (path) => Promise.resolve(files[path]));
}

/** Refuses files that could not serve as a driver's, before they enter the design. */
export function checkDriverFiles({ files }: { files: [name: string, bytes: Uint8Array][] }): Promise<void> {
  for (const [name, bytes] of files) at(name, () => readFrd(bytes, name));
  if (files.length > 1) anglesFromNames(files.map(([name]) => name));
  return Promise.resolve();
}

/** What each of a driver's files was read as. */
export function driverReadings(
  { driver }: { driver: DriverSpec },
  { loader }: Context,
): Promise<{ file: string; reading: string }[]> {
  const angles = driver.offAxis && anglesFromNames(driver.offAxis);
  const sides = driver.left ? ['Left: ', 'Right: '] : [''];
  return Promise.all(
    driverFiles(driver).map(async (file, i) => ({
      file,
      reading:
        (angles ? `${formatDegrees(angles[i])}: ` : sides[i]) + describeFrd(await loader.response(file)),
    })),
  );
}
