// The files of a drop, with those inside any folder.
import { MOST_PEOPLE } from '../../design/heads/people.ts';
import { InputError } from '../../numeric/input-error.ts';

/** Entries of any kind: a public set keeps meshes and pictures beside its heads. */
const MOST_ENTRIES = 20 * MOST_PEOPLE;

const isFolder = (entry: FileSystemEntry | null): entry is FileSystemDirectoryEntry =>
  entry?.isDirectory === true;

/** At any depth, less the hidden ones. */
async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemFileEntry[]> {
  const found: FileSystemEntry[] = [folder];
  // The list grows as it is walked.
  for (const entry of found) {
    if (!isFolder(entry)) continue;
    const reader = entry.createReader();
    // A reader gives its entries in batches, and then an empty one.
    for (let more = true; more;) {
      const batch = await new Promise<FileSystemEntry[]>((read, fail) => reader.readEntries(read, fail));
      found.push(...batch.filter(({ name }) => !name.startsWith('.')));
      if (found.length > MOST_ENTRIES)
        throw new InputError(`${folder.name}: this folder holds more than ${MOST_ENTRIES} files.`);
      more = batch.length > 0;
    }
  }
  return found.filter((entry): entry is FileSystemFileEntry => entry.isFile);
}

/** A folder of several heads is a panel, and the rest of it is left alone, unless it is an unpacked bundle. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const all = await entriesIn(folder);
  const heads = all.filter(({ name }) => /\.sofa$/i.test(name));
  const wanted = heads.length > 1 && !all.some(({ name }) => name === 'design.json') ? heads : all;
  if (wanted.length === 0) throw new InputError(`${folder.name}: this folder holds no files.`);
  if (wanted.length > MOST_PEOPLE)
    throw new InputError(`${folder.name}: no more than ${MOST_PEOPLE} files can be opened at once.`);
  return Promise.all(wanted.map((entry) => new Promise<File>((read, fail) => entry.file(read, fail))));
}

/** To be called during the drop event: afterwards the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  const lists = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return isFolder(entry) ? filesIn(entry) : Promise.resolve([item.getAsFile()]);
  });
  return (await Promise.all(lists)).flat().filter((file) => file !== null);
}
