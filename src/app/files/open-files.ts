// Where opened files go: first to whatever is waiting for them, and otherwise where the user places them.
import { filesOf, headFiles, statedHash } from '../../design/files.ts';
import { headName } from '../../design/heads/index.ts';
import type { Design } from '../../design/schema.ts';
import type { DataFile, DesignFile } from '../../library/user-files.ts';
import { baseName, formatList, messageOf } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { adoptDesign } from '../state/adopt-design.ts';
import { offerAudio, offerComparison, offerFile, offerPlaces } from './file-offers.ts';
import { arePanel, openPanel } from './open-panel.ts';
import { placeFiles } from './place-files.ts';
import { leftOut, placingOf, type Place, type Placing } from './placing.ts';
import { store } from '../state/store.ts';
import {
  awaitedFiles,
  isHeld,
  matchFiles,
  missingFiles,
  withOwnFiles,
  type DesignTable,
  type NamedBytes,
} from './user-files.ts';
import { runJob } from '../jobs/worker-bridge.ts';

interface Read {
  designs: DesignFile[];
  data: DataFile[];
  /** Those that could not be read, each with the reason. */
  refused: Placing[];
}

const MAX_BYTES_AT_ONCE = 2 ** 30;
const COMPRESSED_AUDIO = /\.(flac|mp3|m4a|aac|ogg|oga|opus)$/i;
const KIND_NAMES = {
  design: 'a design',
  head: 'a head',
  panel: 'a zip of heads',
  plant: 'a measured plant',
  audio: 'audio',
  impulse: 'an impulse response',
  response: 'a driver’s response',
};

const namesOf = (files: { name: string }[]): string => files.map(({ name }) => name).join(', ');

async function readAll(files: File[]): Promise<Read> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES_AT_ONCE)
    throw new InputError(`${namesOf(files)}: no more than 1 GiB can be opened at once.`);
  const read: Read = { designs: [], data: [], refused: [] };
  for (const file of files) {
    try {
      const found = await runJob('readUserFile', { file });
      if (found.kind === 'design') read.designs.push(found);
      else read.data.push(found);
    } catch (error) {
      if (!(error instanceof Error && error.name === 'InputError')) throw error;
      read.refused.push(leftOut(file.name, error.message.replace(`${file.name}: `, '')));
    }
  }
  return read;
}

function checkAllRead({ refused }: Read): void {
  if (refused.length > 0)
    throw new InputError(refused.map(({ name, reading }) => `${name}: ${reading}`).join('\n'));
}

/** The file as the design's `path`, if it is of a kind that the design can use there. */
function serving({ head }: Design, path: string, file: DataFile | DesignFile): NamedBytes {
  const forHead: DataFile['kind'][] =
    head.model === 'measured' ? ['plant'] : head.model === 'people' ? ['head', 'panel'] : ['head'];
  const needed: DataFile['kind'][] = headFiles(head).includes(path) ? forHead : ['response'];
  if (file.kind === 'design' || !needed.includes(file.kind))
    throw new InputError(
      `${file.name}: it is ${KIND_NAMES[file.kind]}, but "${path}" must be ${KIND_NAMES[needed[0]]}.`,
    );
  return [path, file.bytes];
}

/** What a design takes of `data` for its `paths`. Nothing is held until `design` is called. */
function claim(design: Design, paths: string[], data: DataFile[], bundled: NamedBytes[] = []): Claim {
  const { matched, unclear } = matchFiles(design, paths, data);
  const own = [...bundled, ...matched.map(([path, file]) => serving(design, path, file))];
  return { matched, unclear, own, design: () => withOwnFiles(design, own) };
}

interface Claim {
  matched: [path: string, file: DataFile][];
  /** Those whose name more than one file has. */
  unclear: DataFile[];
  own: NamedBytes[];
  design(): Design;
}

function claimOfNew({ design, files = {} }: DesignFile, data: DataFile[]): Claim {
  const wanted = filesOf(design).filter((path) => !Object.hasOwn(files, path));
  return claim(design, wanted, data, Object.entries(files));
}

const unclaimed = (data: DataFile[], claims: Claim[]): DataFile[] =>
  data.filter((file) =>
    claims.every(
      ({ matched, unclear }) => !unclear.includes(file) && !matched.some(([, own]) => own === file),
    ),
  );

const unclearText = (files: DataFile[]): string =>
  `More than one of the design’s files is called ${files[0].name}. Choose each one at the top of the page.`;

function openDesignFile(source: DesignFile, claimed: Claim): void {
  // A file with a hash needs no such warning: the bar speaks if it differs.
  const reused = filesOf(source.design).filter(
    (path) =>
      isHeld(path) && !statedHash(source.design, path) && !claimed.own.some(([given]) => given === path),
  );
  adoptDesign(claimed.design());
  store.set({ offer: undefined });
  const opened = `Opened ${namesOf([source, ...claimed.matched.map(([, file]) => file)])}.`;
  if (reused.length > 0)
    store.notify('warning', `${opened} It uses files opened earlier: ${reused.join(', ')}.`);
  else if (claimed.unclear.length > 0) store.notify('warning', unclearText(claimed.unclear));
  else store.notify('info', opened);
}

function supply(given: [path: string, file: DataFile | DesignFile][]): void {
  const { design } = store.state;
  store.replace(
    withOwnFiles(
      design,
      given.map(([path, file]) => serving(design, path, file)),
    ),
  );
  const read = given.flatMap(([path, file]) => (file.kind === 'design' ? [] : { path, file }));
  const facts = read.flatMap(({ path, file }): DataFile['facts'] =>
    read.length === 1 ? file.facts : [[path, file.facts[0][1]]],
  );
  const warnings = read.flatMap(({ file }) => file.warnings.map((warning) => `${file.name}: ${warning}`));
  const title = `Gave the design ${given.map(([path]) => path).join(', ')}.`;
  const swapped = 'swapEars' in design.head && design.head.swapEars;
  store.set({ notice: undefined, offer: { title, facts, warnings: swapped ? [] : warnings, choices: [] } });
}

/** Designs that stand side by side, each under its file's name unless it has one. */
function tableClaims(read: Read, known: Design[]): { claims: Claim[]; designs: () => Design[] } {
  checkAllRead(read);
  const { designs, data } = read;
  const claims = [
    ...known.map((design) => claim(design, awaitedFiles(design), data)),
    ...designs.map((source) => claimOfNew(source, data)),
  ];
  const paths = [...known.flatMap(missingFiles), ...designs.flatMap(({ design }) => filesOf(design))];
  // Two designs may each have a file of this name, in folders that the page cannot see.
  const ambiguous = claims.flatMap(({ matched, unclear }, i) => [
    ...unclear,
    ...matched
      .filter(([path]) => !statedHash([...known, ...designs.map(({ design }) => design)][i], path))
      .filter(([path]) => paths.some((other) => other !== path && baseName(other) === baseName(path)))
      .map(([, file]) => file),
  ]);
  if (ambiguous.length > 0)
    throw new InputError(
      `${ambiguous[0].name}: more than one file has this name. Open the designs as bundles.`,
    );
  const stray = unclaimed(data, claims);
  if (stray.length > 0) {
    const waiting = [...new Set(known.flatMap(awaitedFiles))];
    const hint = waiting.length > 0 ? ` The table is waiting for ${formatList(waiting)}.` : '';
    throw new InputError(`${namesOf(stray)}: this is neither a design nor a file that one needs.${hint}`);
  }
  const named = (own: Claim, i: number): Design =>
    i < known.length ? own.design() : { name: designs[i - known.length].name, ...own.design() };
  return { claims, designs: () => claims.map(named) };
}

function giveToTable(read: Read, table: DesignTable): void {
  const { claims, designs } = tableClaims(read, table.designs());
  store.set({ notice: undefined });
  table.show(designs());
  const given = new Set(claims.flatMap(({ matched }) => matched.map(([, file]) => file)));
  if (read.designs.length === 0) store.notify('info', `Gave the table ${namesOf([...given])}.`);
}

/** The table takes designs, and any file while it waits for one, unless that is for the current design alone. */
function isForTable({ designs, data }: Read, table: DesignTable): boolean {
  const wants = (design: Design): boolean =>
    matchFiles(design, awaitedFiles(design), data).matched.length > 0;
  const waiting = table.designs().filter((design) => awaitedFiles(design).length > 0);
  return designs.length > 0 || waiting.some(wants) || (waiting.length > 0 && !wants(store.state.design));
}

async function open(files: File[], table: DesignTable | undefined): Promise<void> {
  if (files.length === 1 && COMPRESSED_AUDIO.test(files[0].name) && files[0].size <= MAX_BYTES_AT_ONCE)
    return offerAudio(files[0], [['Read as', 'compressed audio, for the browser to decode']]);
  const read = await readAll(files);
  const { designs, data, refused } = read;
  if (table && isForTable(read, table)) return giveToTable(read, table);
  if (designs.length > 1)
    return offerComparison(namesOf(designs), tableClaims(read, []).designs, designs.length);
  const { design } = store.state;
  const claimed =
    designs.length > 0 ? claimOfNew(designs[0], data) : claim(design, awaitedFiles(design), data);
  const rest = unclaimed(data, [claimed]);
  if (designs.length > 0 || rest.length === 0) checkAllRead(read);
  if (designs.length > 0) openDesignFile(designs[0], claimed);
  else {
    if (claimed.matched.length > 0) supply(claimed.matched);
    if (claimed.unclear.length > 0) store.notify('warning', unclearText(claimed.unclear));
  }
  if (rest.length === 0) return;
  if (designs.length === 0 && arePanel(rest)) return openPanel(rest, refused);
  if (files.length === 1) return offerFile(rest[0]);
  if (rest.length === data.length && designs.length === 0) return offerPlaces(rest, refused);
  // Something has been opened by now, so a refusal of the rest must not say that nothing has changed.
  await offerPlaces(rest, refused).catch((error: unknown) => store.report(error));
}

function refuse(error: unknown): void {
  store.notify(
    'error',
    `${messageOf(error)}\nNothing has changed. The head in use is still ${headName(store.state.design.head)}.`,
  );
}

let queue = Promise.resolve();

/** In turn, so that a slow file cannot overrule one that was opened after it. */
const inTurn = (work: () => Promise<void>): Promise<void> => (queue = queue.then(work).catch(refuse));

/** `table` is Compare's, while that is showing. */
export const openAnyFiles = (files: File[], table?: DesignTable): Promise<void> =>
  inTurn(() => open(files, table));

export const openForTable = (files: File[], table: DesignTable): Promise<void> =>
  inTurn(async () => giveToTable(await readAll(files), table));

/** Gives the design the file that it knows as `path`, whatever the file is called now. */
export const openFileAs = (path: string, file: File): Promise<void> =>
  inTurn(async () => {
    const read = await readAll([file]);
    checkAllRead(read);
    supply([[path, [...read.designs, ...read.data][0]]]);
  });

/** Files that were chosen for one place. Angles are shown before they are used. */
export const openResponses = (files: File[], place: Place): Promise<void> =>
  inTurn(async () => {
    const read = await readAll(files);
    const other = [...read.designs, ...read.data].find(({ kind }) => kind !== 'response');
    if (other)
      throw new InputError(`${other.name}: it is ${KIND_NAMES[other.kind]}, not ${KIND_NAMES.response}.`);
    const [file] = read.data;
    if (files.length === 1) checkAllRead(read);
    if (place.use === 'driver' && place.slot === 'both' && (files.length > 1 || file.isPolar))
      return offerPlaces(read.data, read.refused, place.unit);
    const { design } = store.state;
    await placeFiles([placingOf(design, file, place)], design);
  });
