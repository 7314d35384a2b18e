// Opening, saving and sharing the design.
import { filesOf } from '../../design/files.ts';
import { writeDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import { applicable } from '../../numeric/format.ts';
import { linkToDesign, readField } from '../state/address.ts';
import { download } from './download.ts';
import { loadPart } from '../load-part.ts';
import type { Place } from './placing.ts';
import { store } from '../state/store.ts';
import { awaitedFiles, withHeldHashes, type DesignTable } from './user-files.ts';
import { runJob } from '../jobs/worker-bridge.ts';

/** The design's name, made safe for a file. */
export function fileStem({ name = '' }: Design): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words?.join('-').slice(0, 80) ?? 'design';
}

let shownTable: DesignTable | undefined;

/** Dropped designs, and the files that its designs wait for, go to `table` until this is called without one. */
export const receiveDrops = (table?: DesignTable): void => void (shownTable = table);

export const dropsGoToTable = (): boolean => shownTable !== undefined;

/** The reader is fetched when it is first needed. */
const withReader = (use: (reader: typeof import('./open-files.ts')) => Promise<void>): void =>
  loadPart('The file reader', import('./open-files.ts').then(use));

/** Opens files of any kind. If one is refused, nothing changes. */
export function openFiles(files: File[]): void {
  if (files.length > 0) withReader(({ openAnyFiles }) => openAnyFiles(files, shownTable));
}

export function askForFiles(use: (files: File[]) => void | Promise<void>, multiple = true): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.addEventListener('change', () => void (input.files?.length && use([...input.files])));
  input.click();
}

/** Open means the design in every view. Only a drop goes to Compare's table. */
export const chooseFiles = (): void =>
  askForFiles((files) => withReader(({ openAnyFiles }) => openAnyFiles(files)));

/** For the open design, or else for those of Compare's table. */
export function chooseFileFor(path: string): void {
  const isOwn = awaitedFiles(store.state.design).includes(path);
  askForFiles(isOwn ? ([file]) => withReader(({ openFileAs }) => openFileAs(path, file)) : openFiles, false);
}

/** For a driver or the target curve. */
export const chooseResponses = (place: Place): void =>
  askForFiles(
    (files) => withReader(({ openResponses }) => openResponses(files, place)),
    place.use === 'driver' && place.slot === 'both',
  );

/** Designs, with any files that they or the table's own designs need. */
export const addToTable = (files: File[], table: DesignTable): void =>
  withReader(({ openForTable }) => openForTable(files, table));

/** The designs whose files the page must hold: the open one, and on Compare those of the table. */
export function shownDesigns(): Design[] {
  const { design, view, comparison } = store.state;
  return [design, ...(view === 'compare' && comparison ? comparison.designs : [])];
}

/** Takes a file that differs from the one that a design was saved with as its own. */
export function acceptFile(path: string): void {
  const forgetHash = ({ hashes = {} }: Design): boolean => Reflect.deleteProperty(hashes, path);
  store.edit(forgetHash);
  if (store.state.view !== 'compare') return;
  const comparison = structuredClone(store.state.comparison);
  comparison?.designs.forEach(forgetHash);
  store.set({ comparison });
}

function saveAlone(): void {
  const { design } = store.state;
  download(`${fileStem(design)}.json`, writeDesign(withHeldHashes(design)));
}

async function saveBundle(): Promise<void> {
  const { design, files } = store.state;
  download(`${fileStem(design)}.zip`, await runJob('bundleOf', { design, files }));
}

export function saveDesign(): void {
  const paths = filesOf(store.state.design);
  if (paths.length === 0) return saveAlone();
  const choices = [
    { label: 'Save a bundle (.zip)', run: saveBundle },
    { label: 'Save the design alone (.json)', run: saveAlone },
  ];
  store.set({
    offer: { title: 'Save the design with its files?', facts: [['Files', paths.join(', ')]], choices },
  });
}

export async function shareDesign(): Promise<void> {
  const link = linkToDesign();
  if (!link) return store.notify('error', 'This design is too large for a link. Save it and send the file.');
  const onCompare = store.state.view === 'compare';
  if (onCompare && !readField('c'))
    return store.notify('error', 'This comparison is too large for a link. Send its report instead.');
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    return store.notify('warning', 'The browser would not copy the link. Copy it from the address bar.');
  }
  const files = [...new Set(shownDesigns().flatMap(filesOf))];
  const leftBehind = applicable([
    files.length > 0 && `Send these files with it: ${files.join(', ')}.`,
    store.state.panel.files &&
      'It does not hold your panel, so the receiver gets other figures for people. Send the panel’s files too.',
  ]);
  if (leftBehind.length > 0) store.notify('warning', ['Link copied.', ...leftBehind].join(' '));
  else store.notify('info', `Link copied. It holds the whole ${onCompare ? 'comparison' : 'design'}.`);
}
