// Keeps the design and the user's files through a reload or a crash.
import { createStore, delMany, getMany, keys, setMany } from 'idb-keyval';
import { filesOf } from '../../design/files.ts';
import { adoptDesign } from './adopt-design.ts';
import { store } from './store.ts';
import { withHeldHashes, withOwnFiles, type NamedBytes } from '../files/user-files.ts';
import { allRecords, claimTab, isRecorded, newId, writeRecord, type WorkRecord } from './work-records.ts';

const MAX_KEPT_BYTES = 256e6;
const OFFERED = 3;
const SAVE_INSTEAD = 'Use Save to keep your work.';

/** The files' contents, in IndexedDB. Each has an id of its own, so that no tab can overwrite another's. */
const vault = createStore('osd', 'files');
const ids = new WeakMap<Uint8Array, string>();
const said = new Set<string>();

function warnOnce(text: string): void {
  if (said.has(text)) return;
  said.add(text);
  // Whatever set off the saving may be about to post or clear a notice of its own.
  setTimeout(() => store.notify('warning', `${text} ${SAVE_INSTEAD}`, () => true));
}

function idOf(bytes: Uint8Array): string {
  const id = ids.get(bytes) ?? newId();
  ids.set(bytes, id);
  return id;
}

/** The design's own files first, then the newest of the others, up to the limit. */
function filesToKeep(): NamedBytes[] {
  const { design, files } = store.state;
  const needed = filesOf(design).filter((path) => Object.hasOwn(files, path));
  const kept: NamedBytes[] = [];
  let total = 0;
  for (const path of new Set([...needed, ...Object.keys(files).reverse()])) {
    if (total + files[path].length <= MAX_KEPT_BYTES) {
      total += files[path].length;
      kept.push([path, files[path]]);
    } else if (needed.includes(path))
      warnOnce(`${path} will not survive a reload: a tab keeps ${MAX_KEPT_BYTES / 1e6} MB of files.`);
  }
  return kept;
}

/** Stores the files that are not there yet, and removes those that no record needs. */
async function writeVault(files: [id: string, bytes: Uint8Array][]): Promise<void> {
  const present = await keys<string>(vault);
  await delMany(
    present.filter((id) => !isRecorded(id)),
    vault,
  );
  await setMany(
    files.filter(([id]) => !present.includes(id)),
    vault,
  );
}

function save(key: string): void {
  const kept = filesToKeep();
  try {
    const files = kept.map(([path, bytes]): [string, string] => [path, idOf(bytes)]);
    // A file may never reach the vault. Its hash then stops another of the same name from passing for it.
    writeRecord(key, { savedAt: Date.now(), design: withHeldHashes(store.state.design), files });
  } catch {
    return warnOnce('The browser would not store your work, so it will not survive a crash.');
  }
  if (kept.length === 0) return;
  writeVault(kept.map(([, bytes]) => [idOf(bytes), bytes])).catch(() =>
    warnOnce('The browser would not store your files, so they will not survive a reload.'),
  );
}

/** Any that are gone are left out, and the page asks for them. */
async function storedFiles(files: WorkRecord['files']): Promise<NamedBytes[]> {
  if (files.length === 0) return [];
  const contents = await getMany<Uint8Array | undefined>(
    files.map(([, id]) => id),
    vault,
  ).catch(() => []);
  return contents.flatMap((bytes, i): NamedBytes[] => {
    if (!bytes) return [];
    ids.set(bytes, files[i][1]);
    return [[files[i][0], bytes]];
  });
}

async function restore({ design, files }: WorkRecord): Promise<void> {
  const own = await storedFiles(files.filter(([path]) => filesOf(design).includes(path)));
  adoptDesign(withOwnFiles(design, own));
}

function offerEarlierWork(): void {
  const seen = new Set([JSON.stringify([store.state.design, []])]);
  const records = allRecords().filter(({ design, files }) => {
    const text = JSON.stringify([design, files.filter(([path]) => filesOf(design).includes(path))]);
    return !seen.has(text) && seen.add(text);
  });
  const choices = records.slice(0, OFFERED).map((record) => {
    const when = new Date(record.savedAt).toLocaleString(undefined, {
      dateStyle: 'medium',
      timeStyle: 'short',
    });
    return { label: `${record.design.name ?? 'Untitled'} (${when})`, run: () => restore(record) };
  });
  if (choices.length > 0)
    store.set({ offer: { title: 'Go on with earlier work?', facts: [], choices, unasked: true } });
}

/** Brings back this tab's files, offers earlier work unless the address gave a design, and saves each change. */
export async function keepWork(addressGaveDesign: boolean): Promise<void> {
  let tab: ReturnType<typeof claimTab>;
  try {
    tab = claimTab();
    if (!addressGaveDesign) offerEarlierWork();
  } catch {
    return warnOnce(
      'The browser allows no storage: your files will not survive a reload, nor your design a crash.',
    );
  }
  let saved = store.state;
  store.subscribe(() => {
    const { design, files, restoring } = store.state;
    if (store.inGesture || restoring || (design === saved.design && files === saved.files)) return;
    saved = store.state;
    save(tab.key);
  });
  if (!tab.before?.files.length) return;
  store.set({ restoring: true });
  const files = Object.fromEntries(await storedFiles(tab.before.files));
  store.set({ files: { ...files, ...store.state.files }, restoring: false });
}
