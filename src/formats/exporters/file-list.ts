// An export's note lists its files with checksums, so that the next export can tell leftovers from the user's own files.
import { hashOf } from '../../design/files.ts';
import { formatFew } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import type { ExportedFile } from './target.ts';

const NOTE = '-readme.txt';
const HEADING = 'Files, with the checksums by which the next export knows that it may remove them:';

const noteOf = (files: ExportedFile[]): ExportedFile | undefined =>
  files.find(({ name }) => name.endsWith(NOTE));

const withLines = (files: ExportedFile[], lines: string[]): ExportedFile[] =>
  files.map((file) =>
    file === noteOf(files)
      ? { ...file, content: [file.content, ...lines.map((line) => `${line}\n`)].join('') }
      : file,
  );

const entry = (checksum: string | undefined, name: string): string => `  ${checksum}  ${name}`;

export function withFileList(files: ExportedFile[]): ExportedFile[] {
  const entries = files
    .filter((file) => file !== noteOf(files))
    .map(({ name, content }) =>
      entry(hashOf(typeof content === 'string' ? new TextEncoder().encode(content) : content), name),
    );
  return withLines(files, ['', HEADING, ...entries]);
}

/** "biquads-minidsp-.txt" for biquads-minidsp-4.txt. */
const familyOf = (name: string): string => name.replace(/\d.*\./, '#.');

/**
 * What to write into a folder that holds `present`, and which files of an earlier export to the same target to remove.
 * Refuses if one of those has been edited, or if its note has no checksums to tell by.
 */
export function replacing(
  files: ExportedFile[],
  present: string[],
  read: (name: string) => Uint8Array,
): { files: ExportedFile[]; stale: string[] } {
  const note = noteOf(files);
  const others = present.filter((name) => !files.some((file) => file.name === name));
  if (!note || others.length === present.length) return { files, stale: [] };
  const older = present.includes(note.name) ? new TextDecoder().decode(read(note.name)) : '';
  const listed = new Map(
    [...older.matchAll(/^ {2}([\da-f]{8}) {2}(\S+)/gm)].map(([, sum, name]) => [name, sum]),
  );
  const families = new Set(files.map(({ name }) => familyOf(name)));
  const leftovers = others.filter((name) =>
    listed.size > 0 ? listed.has(name) : families.has(familyOf(name)),
  );

  // A configuration with its rate in its name still works, and an engine may be running it: its files stay.
  const configuration = new RegExp(`^${note.name.slice(0, -NOTE.length)}(-\\d+Hz\\.)`);
  const rates = others.flatMap((name) => configuration.exec(name)?.[1] ?? []);
  const stale = leftovers.filter((name) => !rates.some((rate) => name.includes(rate)));
  const unknown = stale.filter((name) => listed.get(name) !== hashOf(read(name)));
  if (unknown.length > 0) {
    throw new InputError(
      `${formatFew(unknown)} would be left over from an earlier export, but may hold your own changes. Remove or rename ${unknown.length > 1 ? 'them' : 'it'}, or choose another folder.`,
    );
  }
  const kept = leftovers.filter((name) => listed.has(name) && !stale.includes(name));
  return {
    files: withLines(
      files,
      kept.map((name) => entry(listed.get(name), name)),
    ),
    stale,
  };
}
