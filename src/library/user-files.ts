// Files that a user hands to the app: what each is, and whether a design could use it.
import { checkRate, EARS_SWAPPED } from '../acoustics/checks/findings.ts';
import { sceneWarnings } from '../studies/file-warnings.ts';
import { driverFiles, filesOf } from '../design/files.ts';
import { modelOf } from '../design/heads/index.ts';
import type { DriverSpec } from '../design/schema.ts';
import { openDesign, writeBundle, type OpenedDesign } from '../formats/design-file.ts';
import { kindOf, SNIFFED_BYTES, type FileKind } from '../formats/file-kind.ts';
import { describeFrd, MAX_FRD_BYTES } from '../formats/frd.ts';
import { sofasInZip } from '../formats/sofa-collection.ts';
import { MAX_UNPACKED_BYTES, openZip } from '../formats/zip.ts';
import { baseName, formatHz, listOfAngles } from '../numeric/format.ts';
import { atAsync, InputError } from '../numeric/input-error.ts';
import type { Context, Designed } from './context.ts';
import { factsOf, inspect, type Fact, type Inspection } from './inspect.ts';
import { offAxisResponses } from './load-drivers.ts';
import { loudspeakersOf } from './measure.ts';
import { ResourceLoader } from './resource-loader.ts';

export interface DesignFile extends OpenedDesign {
  kind: 'design';
  name: string;
}

export interface DataFile {
  /** A WAV file of more than two channels is a plant, and a zip of SOFA files a panel. */
  kind: 'head' | 'panel' | 'plant' | 'audio' | 'impulse' | 'response';
  name: string;
  bytes: Uint8Array;
  facts: Fact[];
  /** The facts in a line. */
  summary: string;
  /** What the physical checks found. */
  warnings: string[];
  channels?: number;
  seconds?: number;
  /** Whether a response holds a curve for each of several angles. */
  isPolar?: boolean;
  isVertical?: boolean;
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
  impulse: [2 ** 26, '64 MiB, the limit for an impulse response'],
  bundle: [MAX_UNPACKED_BYTES, '1 GiB, the limit for a bundle'],
};

async function bytesOf(blob: Bytes): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new InputError('the browser could not read it. If it is a folder, open the files inside it.');
  }
}

function summaryOf(found: Exclude<Inspection, { kind: 'design' }>): string {
  if (found.kind === 'head') return `A head: ${found.directions} directions at ${found.sampleRate} Hz.`;
  if (found.kind === 'audio')
    return `Audio: ${['mono', 'stereo'].at(found.channels - 1) ?? `${found.channels} channels`}, ${found.frames} frames at ${found.sampleRate} Hz.`;
  const { frequencies, angles = [], hasPhase } = found;
  const range = `${formatHz(frequencies[0])} to ${formatHz(frequencies[frequencies.length - 1])}`;
  return angles.length > 1
    ? `An off-axis set, by its header: ${listOfAngles(angles)}.`
    : `A driver’s response: ${range}, ${hasPhase ? 'with' : 'no'} phase.`;
}

/** A bundle, or else the SOFA files of a panel. */
async function readZip(name: string, bytes: Uint8Array): Promise<DesignFile | DataFile> {
  const holdsDesign =
    (await openZip(bytes, 'zip file'))((path) => baseName(path) === 'design.json').length > 0;
  const heads = holdsDesign ? [] : await sofasInZip(bytes).catch(() => []);
  if (heads.length === 0) return { kind: 'design', name, ...(await openDesign(bytes)) };
  const held = `zip of ${heads.length} head${heads.length > 1 ? 's' : ''}`;
  return {
    kind: 'panel',
    name,
    bytes,
    facts: [['Read as', `a ${held}`]],
    summary: `A ${held}.`,
    warnings: [],
  };
}

async function read(file: UserFile): Promise<DesignFile | DataFile> {
  const { name } = file;
  const kind = kindOf(await bytesOf(file.slice(0, SNIFFED_BYTES)), name);
  const [limit, limitText] = LIMITS[kind];
  if (file.size > limit) throw new InputError(`it is larger than ${limitText}.`);
  const bytes = await bytesOf(file);
  if (kind === 'bundle') return readZip(name, bytes);
  const found = await inspect(bytes, name);
  if (found.kind === 'design') return { ...found, name };
  const common = { name, bytes, facts: factsOf(found), summary: summaryOf(found), warnings: [] };
  if (found.kind === 'head') return { ...common, kind: 'head', warnings: found.warnings };
  if (found.kind === 'audio') {
    const { channels, frames, sampleRate } = found;
    const own = kind === 'impulse' ? kind : channels > 2 ? 'plant' : 'audio';
    return { ...common, kind: own, channels, seconds: frames / sampleRate };
  }
  const isPolar = (found.angles?.length ?? 0) > 1;
  // A polar file is used whole here, so its first note, on using one curve of it, does not apply.
  const notes = found.notes.slice(isPolar ? 1 : 0).map((note): Fact => ['Note', note]);
  return {
    ...common,
    kind: 'response',
    facts: [...common.facts, ...notes],
    isPolar,
    isVertical: found.plane === 'vertical',
  };
}

/** Reads a file of any kind. Its size is checked first, against the limit for the kind that its start shows. */
export const readUserFile = ({ file }: { file: UserFile }): Promise<DesignFile | DataFile> =>
  atAsync(file.name, () => read(file));

type HeadCheck = { warnings: string[]; looksSwapped: boolean };
type WithFiles = Designed & { files: Readonly<Record<string, Uint8Array>> };

/** Checks a head, a panel or a plant before it enters the design, and refuses one that the design could not be solved with. */
export async function checkHeadFiles({ design, files }: WithFiles): Promise<HeadCheck> {
  const loader = new ResourceLoader(async (path) => files[path]);
  const scene = await loader.listener(design.head, design);
  const heads = (await modelOf(design.head).heads?.(design.head, loader)) ?? [];
  for (const { findings } of heads) checkRate(findings, design.band);
  const scenes = [scene, ...heads.map((head) => scene.with({ head }))];
  const warnings = sceneWarnings(scenes, loudspeakersOf(design), design.band);
  return {
    warnings,
    looksSwapped: heads.length === 0 && warnings.some((text) => text.includes(EARS_SWAPPED)),
  };
}

export function bundleOf({ design, files }: WithFiles): Promise<Uint8Array> {
  const missing = filesOf(design).find((path) => !Object.hasOwn(files, path));
  if (missing !== undefined)
    throw new InputError(`A bundle must hold "${missing}". Drop it on the page first.`);
  return writeBundle(design, (path) => Promise.resolve(files[path]));
}

/** What each of a driver's files was read as. */
export async function driverReadings(
  { driver }: { driver: DriverSpec },
  { loader }: Context,
): Promise<{ file: string; reading: string }[]> {
  const set = driver.offAxis && (await offAxisResponses(driver, (path) => loader.response(path)));
  const sides = driver.left ? ['Left: ', 'Right: '] : [''];
  return Promise.all(
    driverFiles(driver).map(async (file, i) => {
      const read = await loader.response(file);
      if (!set) return { file, reading: sides[i] + describeFrd(read) };
      const own = read.polar ? set : [set[i]];
      const angles = listOfAngles(own.map(({ angle }) => angle));
      return { file, reading: `${angles}: ${describeFrd({ ...own[0].response, dialect: read.dialect })}` };
    }),
  );
}
