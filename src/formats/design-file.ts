// A design as bytes: a JSON file, or a zip bundle that holds it together with the files that it names.
import { filesOf, withPaths } from '../design/files.ts';
import { readDesign, writeDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { baseName } from '../numeric/format.ts';
import { at, InputError } from '../numeric/input-error.ts';
import { kindOf } from './file-kind.ts';
import { otherAudioFormat } from './other-audio.ts';
import { decodeText } from './text.ts';
import { openZip } from './zip.ts';

export interface OpenedDesign {
  design: Design;
  /** A bundle's files, by the paths that its design gives. A plain design file has none. */
  files?: Record<string, Uint8Array>;
}

const DESIGN_ENTRY = 'design.json';
const OPENING_BRACE = 0x7b;
const MAX_DESIGN_BYTES = 4e6;

function designIn(bytes: Uint8Array): Design {
  if (bytes.length > MAX_DESIGN_BYTES)
    throw new InputError('this is not a design file: it is far too large.');
  const kind = kindOf(bytes);
  if (kind === 'head' || kind === 'audio') {
    const format = kind === 'head' ? 'SOFA' : (otherAudioFormat(bytes) ?? 'WAV');
    throw new InputError(`this is a ${format} file, not a design file: a design is JSON text.`);
  }
  if (bytes.length > 0 && !bytes.includes(OPENING_BRACE))
    throw new InputError('this is not a design file: a design is JSON text in { }.');
  const text = decodeText(bytes);
  const notUtf8 = new InputError('this design file is not UTF-8 text. Save it as UTF-8.');
  if (text.includes('\0')) throw notUtf8;
  const design = readDesign(text);
  // U+FFFD stands for a letter that could not be decoded. In a comment it does no harm.
  if (JSON.stringify(design).includes('\ufffd')) throw notUtf8;
  return design;
}

async function openBundle(bytes: Uint8Array): Promise<OpenedDesign> {
  const extract = await openZip(bytes, 'bundle');
  // Unpacking a bundle and zipping its folder again puts everything one level down.
  const [entry] = extract((name) => baseName(name) === DESIGN_ENTRY);
  if (!entry) throw new InputError(`this zip file is not a bundle: it holds no ${DESIGN_ENTRY}.`);
  const folder = entry[0].slice(0, -DESIGN_ENTRY.length);
  const design = at(DESIGN_ENTRY, () => designIn(entry[1]));
  const paths = filesOf(design);
  const found = extract((name) => paths.some((path) => name === folder + path));
  const files = Object.fromEntries(found.map(([name, content]) => [name.slice(folder.length), content]));
  const missing = paths.find((path) => !Object.hasOwn(files, path));
  if (missing !== undefined) throw new InputError(`this bundle lacks "${missing}", which its design needs.`);
  return { design, files };
}

/** Reads a design file or a bundle. */
export const openDesign = async (bytes: Uint8Array): Promise<OpenedDesign> =>
  kindOf(bytes) === 'bundle' ? openBundle(bytes) : { design: designIn(bytes) };

/** One zip of a design and all its files. Each keeps its own name, which may give an angle or mark an impedance. */
export async function writeBundle(
  design: Design,
  readFile: (path: string) => Promise<Uint8Array>,
): Promise<Uint8Array<ArrayBuffer>> {
  const { zipSync } = await import('fflate');
  const entries = new Map<string, Uint8Array>();
  const names = new Map<string, string>();
  for (const path of filesOf(design)) {
    const own = baseName(path).replace(/^\.*$/, 'file');
    const name = entries.has(`files/${own}`) ? `files/${names.size}/${own}` : `files/${own}`;
    names.set(path, name);
    entries.set(name, await readFile(path));
  }
  entries.set(
    DESIGN_ENTRY,
    new TextEncoder().encode(writeDesign(withPaths(design, (path) => names.get(path) ?? path))),
  );
  return zipSync(Object.fromEntries(entries), { level: 1 });
}
