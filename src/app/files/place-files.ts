// Puts files where the user has placed them, as one undo step. If any is refused, nothing changes.
import { EARS_SWAPPED, swapAdvice } from '../../acoustics/checks/findings.ts';
import { unitsOf } from '../../design/driver-edit.ts';
import { parseDesign } from '../../design/parse.ts';
import { placeLoudspeakers } from '../../design/placement.ts';
import { driverModel } from '../../design/rules.ts';
import type { Design, DriverSpec } from '../../design/schema.ts';
import type { DataFile } from '../../library/user-files.ts';
import { formatList } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { showView } from '../state/address.ts';
import { page } from './page.ts';
import type { Place, Placing } from './placing.ts';
import { store } from '../state/store.ts';
import { holdFiles } from './user-files.ts';
import { runJob } from '../jobs/worker-bridge.ts';

type Named = Pick<DataFile, 'name' | 'bytes'>;
/** The path by which the design is to know a file. */
type PathOf = (file: Named) => string;

interface NewHead {
  files: Named[];
  spec(pathOf: PathOf): object;
  /** Follows "as the design’s". */
  role: string;
  /** Of the import, if it was one. */
  warnings: string[];
}

const namesOf = (files: Named[]): string => formatList(files.map(({ name }) => name));

const filesAt = (placings: Placing[], wanted: (place: Place) => boolean): DataFile[] =>
  placings.flatMap(({ place, files }) => (place && wanted(place) ? files : []));

function only(files: DataFile[], role: string): DataFile | undefined {
  if (files.length > 1) throw new InputError(`${namesOf(files)}: only one of these can be ${role}.`);
  return files.at(0);
}

async function importedHead(design: Design, placings: Placing[]): Promise<NewHead> {
  const ears = filesAt(placings, ({ use }) => use === 'impulse')[0].channels === 2 ? [undefined] : [0, 1];
  const files = placeLoudspeakers(design).flatMap(({ name }, m) =>
    ears.map((ear) => {
      const role = `the impulse response of ${name}${ear === undefined ? '' : ` to the ${ear ? 'right' : 'left'} ear`}`;
      const isIt = (place: Place): boolean =>
        place.use === 'impulse' && place.loudspeaker === m && place.ear === ear;
      const file = only(filesAt(placings, isIt), role);
      if (file) return file;
      throw new InputError(
        `A plant also needs ${role}. Give a stereo file for each loudspeaker, or two mono ones.`,
      );
    }),
  );
  const { bytes, notes } = await runJob('importImpulses', { design, files });
  const plant = { name: 'impulses.wav', bytes };
  const spec = (pathOf: PathOf): object => ({ model: 'measured', file: pathOf(plant) });
  return { files: [plant], spec, role: 'measured plant', warnings: notes };
}

async function newHead(design: Design, placings: Placing[]): Promise<NewHead | undefined> {
  const [heads, people, impulses] = ['head', 'people', 'impulse'].map((use) =>
    filesAt(placings, (place) => place.use === use),
  );
  const firsts = [...heads, ...people.slice(0, 1), ...impulses.slice(0, 1)];
  if (!only(firsts, 'what the filters are made for')) return undefined;
  if (impulses.length > 0) return importedHead(design, placings);
  if (people.length > 0)
    return {
      files: people,
      spec: (pathOf) => ({ model: 'people', files: people.map(pathOf) }),
      role: 'people',
      warnings: [],
    };
  const [model, role] = heads[0].kind === 'head' ? ['sofa', 'head'] : ['measured', 'measured plant'];
  return { files: heads, spec: (pathOf) => ({ model, file: pathOf(heads[0]) }), role, warnings: [] };
}

function filesOfSet(placings: Placing[], pathOf: PathOf): DriverSpec {
  const files = placings.flatMap(({ files }) => files);
  if (files.length === 1)
    return files[0].isPolar ? { offAxis: [pathOf(files[0])] } : { file: pathOf(files[0]) };
  const polar = files.find(({ isPolar }) => isPolar);
  if (polar)
    throw new InputError(
      `${polar.name}: it holds a whole off-axis set, so it cannot share a driver with others.`,
    );
  const angles = placings.flatMap(({ angles }) => angles);
  const known = angles.filter((angle) => angle !== undefined);
  if (new Set(known).size < files.length)
    throw new InputError(
      `${formatList(placings.map(({ name }) => name))}: to share a driver, each needs an angle of its own.`,
    );
  return { offAxis: files.map(pathOf), angles: known };
}

/** Keeps whatever still holds for a measured driver, such as its size and aim. */
function newDriver(driver: DriverSpec, placings: Placing[], pathOf: PathOf): DriverSpec {
  const inSlot = (slot: string): Placing[] =>
    placings.filter(({ place }) => place?.use === 'driver' && place.slot === slot);
  const { file, left, right, baffleWidth, ...rest } = driver;
  const kept: DriverSpec = {
    ...rest,
    ...{ offAxis: undefined, angles: undefined, resonance: undefined, q: undefined },
    model: 'measured',
    baffleWidth: driverModel(driver) === 'measured' ? baffleWidth : undefined,
  };
  if (inSlot('both').length === placings.length) return { ...kept, ...filesOfSet(placings, pathOf) };
  const [newLeft, newRight] = ['left', 'right'].map((side) => {
    const own = only(
      [...inSlot(side), ...inSlot('both')].flatMap(({ files }) => files),
      `the ${side} driver`,
    );
    return own && pathOf(own);
  });
  return { ...kept, left: newLeft ?? left ?? file ?? newRight, right: newRight ?? right ?? file ?? newLeft };
}

function designWith(placings: Placing[], head: NewHead | undefined, pathOf: PathOf): Design {
  const draft = structuredClone(store.state.design);
  unitsOf(draft).forEach((unit, i) => {
    const own = placings.filter(({ place }) => place?.use === 'driver' && place.unit === i);
    if (own.length > 0) unit.driver = newDriver(unit.driver ?? {}, own, pathOf);
  });
  const target = only(
    filesAt(placings, ({ use }) => use === 'target'),
    'the target curve',
  );
  if (target) draft.inverse.target = pathOf(target);
  return parseDesign({ ...draft, head: head?.spec(pathOf) ?? draft.head });
}

export async function useInListen(file: File): Promise<void> {
  await page.chooseSound(file);
  showView('listen');
}

function swapEars(): void {
  const { design } = store.state;
  store.replace({ ...design, head: { ...design.head, swapEars: true } });
}

/** `placed` is the design that the places were chosen for. */
export async function placeFiles(placings: Placing[], placed: Design): Promise<void> {
  const sound = only(
    filesAt(placings, ({ use }) => use === 'listen'),
    'the source in Listen',
  );
  const head = await newHead(placed, placings);
  const trial = designWith(placings, head, ({ name }) => name);
  const files = Object.fromEntries(head?.files.map(({ name, bytes }) => [name, bytes]) ?? []);
  const found = head && (await runJob('checkHeadFiles', { design: trial, files }));
  const layout = (design: Design): string =>
    placeLoudspeakers(design)
      .map(({ name }) => name)
      .join();
  if (layout(store.state.design) !== layout(placed))
    throw new InputError('The loudspeakers have changed since the file was opened. Open it again.');
  if (sound) await useInListen(new File([sound.bytes as BlobPart], sound.name));
  store.replace(designWith(placings, head, ({ name, bytes }) => holdFiles([[name, bytes]])[0]));
  const units = placings.flatMap(({ place }) => (place?.use === 'driver' ? place.unit : []));
  store.set({ notice: undefined, offer: undefined, selected: units.at(-1) ?? store.state.selected });
  if (!head || !found) return;
  const given = filesAt(placings, ({ use }) => ['head', 'people', 'impulse'].includes(use));
  // The title names the file, and the button is the advice.
  const brief = (text: string): string =>
    (found.looksSwapped ? text.replace(swapAdvice(), EARS_SWAPPED) : text).replace(
      head.files.length === 1 ? `${head.files[0].name}: ` : '',
      '',
    );
  const opened = JSON.stringify(store.state.design.head);
  const warnings = [...head.warnings, ...found.warnings.map(brief)];
  store.set({
    offer: {
      title: `Opened ${given.length > 4 ? `${given.length} files` : namesOf(given)} as the design’s ${head.role}.`,
      facts: given.length === 1 ? given[0].facts : [],
      warnings,
      choices: found.looksSwapped ? [{ label: 'Swap the ears', run: swapEars }] : [],
      holds: () => JSON.stringify(store.state.design.head) === opened,
    },
  });
}
