// What opening a file of each kind does.
import { filesOf, headFiles } from '../design/files.ts';
import { headName } from '../design/heads/index.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import type { DataFile, DesignFile } from '../library/user-files.ts';
import { InputError } from '../numeric/input-error.ts';
import { adoptDesign } from './adopt-design.ts';
import { offerAudio, offerResponses } from './file-offers.ts';
import { store } from './store.ts';
import { holdFiles, isHeld, matchByName, missingFiles, withOwnFiles, type NamedBytes } from './user-files.ts';
import { runJob } from './worker-bridge.ts';

const MAX_BYTES_AT_ONCE = 2 ** 30;
const COMPRESSED_AUDIO = /\.(flac|mp3|m4a|aac|ogg|oga|opus)$/i;
const KIND_NAMES = {
  design: 'a design',
  head: 'a head',
  plant: 'a measured plant',
  audio: 'audio',
  response: 'a driver’s response',
};

const namesOf = (files: { name: string }[]): string => files.map(({ name }) => name).join(', ');

async function readAll(files: File[]): Promise<{ designs: DesignFile[]; data: DataFile[] }> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES_AT_ONCE)
    throw new InputError(`${namesOf(files)}: no more than 1 GiB can be opened at once.`);
  const read: (DesignFile | DataFile)[] = [];
  for (const file of files) read.push(await runJob('readUserFile', { file }));
  return {
    designs: read.filter((file) => file.kind === 'design'),
    data: read.filter((file) => file.kind !== 'design'),
  };
}

/** The file as the design's `path`, if it is of the kind that the design needs there. */
function serving({ head }: Design, path: string, file: DataFile | DesignFile): NamedBytes {
  const headKind = head.model === 'measured' ? 'plant' : 'head';
  const needed = headFiles(head).includes(path) ? headKind : 'response';
  if (file.kind !== needed)
    throw new InputError(
      `${file.name}: it is ${KIND_NAMES[file.kind]}, but "${path}" must be ${KIND_NAMES[needed]}.`,
    );
  return [path, file.bytes];
}

/** A design's own files: those of its bundle, and those of `data` that it names. */
function ownFiles({ design, files = {} }: Omit<DesignFile, 'kind' | 'name'>, data: DataFile[]): NamedBytes[] {
  const wanted = filesOf(design).filter((path) => !Object.hasOwn(files, path));
  const { matched } = matchByName(wanted, data);
  return [...Object.entries(files), ...matched.map(([path, file]) => serving(design, path, file))];
}

const unclearText = (files: DataFile[]): string =>
  `More than one of the design’s files is called ${files[0].name}. Choose each one at the top of the page.`;

function openDesignFile(source: DesignFile, data: DataFile[]): void {
  const paths = filesOf(source.design);
  const { unclear, unnamed } = matchByName(paths, data);
  if (unnamed.length > 0) throw new InputError(`${namesOf(unnamed)}: ${source.name} names no such file.`);
  const own = ownFiles(source, data);
  const reused = paths.filter((path) => isHeld(path) && !own.some(([given]) => given === path));
  adoptDesign(withOwnFiles(source.design, own));
  store.set({ offer: undefined });
  const opened = `Opened ${namesOf([source, ...data])}.`;
  if (reused.length > 0)
    store.notify('warning', `${opened} It uses files opened earlier: ${reused.join(', ')}.`);
  else if (unclear.length > 0) store.notify('warning', unclearText(unclear));
  else store.notify('info', opened);
}

function supply(given: [path: string, file: DataFile | DesignFile][]): void {
  const files = given.map(([path, file]) => serving(store.state.design, path, file));
  holdFiles(files, []);
  const facts = given.flatMap(([path, file]): DataFile['facts'] => {
    if (file.kind === 'design') return [];
    return given.length === 1 ? file.facts : [[path, file.facts[0][1]]];
  });
  const title = `Gave the design ${files.map(([path]) => path).join(', ')}.`;
  store.set({ notice: undefined, offer: { title, facts, choices: [] } });
}

async function useAsHead({ kind, name, bytes, facts }: DataFile): Promise<void> {
  const withHead = (file: string): Design =>
    parseDesign({ ...store.state.design, head: { model: kind === 'head' ? 'sofa' : 'measured', file } });
  await runJob('checkHeadFile', { design: withHead(name), bytes });
  store.replace(withHead(holdFiles([[name, bytes]])[0]));
  const title = `Opened ${name} as the design’s ${kind === 'head' ? 'head' : 'measured plant'}.`;
  store.set({ notice: undefined, offer: { title, facts, choices: [] } });
}

async function openData(data: DataFile[]): Promise<void> {
  const { matched, unclear, unnamed } = matchByName(missingFiles(store.state.design), data);
  if (unnamed.length < data.length) {
    if (matched.length > 0) supply(matched);
    if (unclear.length > 0) store.notify('warning', unclearText(unclear));
    else if (unnamed.length > 0)
      store.notify('warning', `The design was not waiting for ${namesOf(unnamed)}: not opened.`);
  } else if (data.every(({ kind }) => kind === 'response')) await offerResponses(data);
  else if (data.length > 1) throw new InputError(`${namesOf(data)}: open these one at a time.`);
  else if (data[0].kind === 'audio')
    offerAudio(new File([data[0].bytes as BlobPart], data[0].name), data[0].facts);
  else await useAsHead(data[0]);
}

function refuse(error: unknown): void {
  const cause = error instanceof Error ? error.message : String(error);
  store.notify(
    'error',
    `${cause}\nNothing has changed. The head in use is still ${headName(store.state.design.head)}.`,
  );
}

async function open(files: File[]): Promise<void> {
  if (files.length === 1 && COMPRESSED_AUDIO.test(files[0].name) && files[0].size <= MAX_BYTES_AT_ONCE)
    return offerAudio(files[0], [['Read as', 'compressed audio, for the browser to decode']]);
  const { designs, data } = await readAll(files);
  if (designs.length > 1)
    throw new InputError(`${namesOf(designs)}: open one design at a time, or use Compare.`);
  if (designs.length === 1) openDesignFile(designs[0], data);
  else await openData(data);
}

let queue = Promise.resolve();

/** In turn, so that a slow file cannot overrule one that was opened after it. */
const inTurn = (work: () => Promise<void>): Promise<void> => (queue = queue.then(work).catch(refuse));

export const openAnyFiles = (files: File[]): Promise<void> => inTurn(() => open(files));

/** Gives the design the file that it knows as `path`, whatever the file is called now. */
export const openFileAs = (path: string, file: File): Promise<void> =>
  inTurn(async () => {
    const { designs, data } = await readAll([file]);
    supply([[path, [...designs, ...data][0]]]);
  });

/** The designs among `files`. The rest must be named by those or missed by `known` ones, and are held for them. */
export async function readDesigns(files: File[], known: Design[]): Promise<Design[]> {
  const { designs, data } = await readAll(files);
  const wanted = [...designs.flatMap(({ design }) => filesOf(design)), ...known.flatMap(missingFiles)];
  const { unclear, unnamed } = matchByName([...new Set(wanted)], data);
  if (unnamed.length > 0)
    throw new InputError(`${namesOf(unnamed)}: this is neither a design nor a file that one needs.`);
  if (unclear.length > 0)
    throw new InputError(
      `${unclear[0].name}: more than one file has this name. Open the designs as bundles.`,
    );
  const awaited = known.flatMap((design) => ownFiles({ design }, data)).filter(([path]) => !isHeld(path));
  const own = designs.map((source) => ownFiles(source, data));
  holdFiles(awaited, []);
  return designs.map(({ name, design }, i) => ({ name, ...withOwnFiles(design, own[i]) }));
}
