// Where each of several files may go, and where it most likely belongs.
import { EARS_SWAPPED, swapAdvice } from '../../acoustics/checks/findings.ts';
import { unitsOf } from '../../design/driver-edit.ts';
import { placeLoudspeakers } from '../../design/placement.ts';
import type { Design } from '../../design/schema.ts';
import { angleInName, namedVertical, setsInNames } from '../../formats/frd-angles.ts';
import type { DataFile } from '../../library/user-files.ts';
import { listOfAngles } from '../../numeric/format.ts';
import { groupNames } from '../../plots/design-frame.ts';

export type Place =
  | { use: 'head' | 'people' | 'listen' | 'target' }
  /** `unit` is a way, or a loudspeaker of an array. */
  | { use: 'driver'; unit: number; slot: 'both' | 'left' | 'right' }
  /** Without `ear`, the file holds both. */
  | { use: 'impulse'; loudspeaker: number; ear?: number };

/** One file, or the files of an off-axis set. */
export interface Placing {
  files: DataFile[];
  /** For people. */
  name: string;
  reading: string;
  /** Degrees for each file, where its name or the user gives them. */
  angles: (number | undefined)[];
  options: [label: string, place: Place][];
  /** One of `options`. Without one, it is left out. */
  place?: Place;
}

/** Anything longer is taken for music. */
const LONGEST_IMPULSE_SECONDS = 10;
const EARS = ['left', 'right'];

function driverOptions(design: Design, withSides: boolean): Placing['options'] {
  const names = groupNames(design);
  return unitsOf(design).flatMap((own, unit): Placing['options'] => {
    const sides = withSides && 'centre' in own && !own.centre ? (['left', 'right'] as const) : [];
    return [
      [`${names[unit]}: driver`, { use: 'driver', unit, slot: 'both' }],
      ...sides.map((slot): [string, Place] => [
        `${names[unit]}: ${slot} driver only`,
        { use: 'driver', unit, slot },
      ]),
    ];
  });
}

function impulseOptions(design: Design, { channels = 1, seconds = 0 }: DataFile): Placing['options'] {
  if (design.continuous || channels > 2 || seconds > LONGEST_IMPULSE_SECONDS) return [];
  return placeLoudspeakers(design).flatMap(({ name }, loudspeaker): Placing['options'] =>
    channels === 2
      ? [[`Impulse: ${name} to both ears`, { use: 'impulse', loudspeaker }]]
      : EARS.map((side, ear) => [`Impulse: ${name} to ${side} ear`, { use: 'impulse', loudspeaker, ear }]),
  );
}

function optionsFor(design: Design, file: DataFile): Placing['options'] {
  const people: [string, Place] = ['One of the people to solve for', { use: 'people' }];
  switch (file.kind) {
    case 'head':
      return [['The head', { use: 'head' }], people];
    case 'panel':
      return [['People to solve for', { use: 'people' }]];
    case 'plant':
      return [
        ['The measured plant', { use: 'head' }],
        ['The source in Listen', { use: 'listen' }],
      ];
    case 'response':
      return file.isPolar
        ? driverOptions(design, false)
        : [...driverOptions(design, true), ['The target curve', { use: 'target' }]];
    case 'impulse':
      return impulseOptions(design, file);
    case 'audio':
      return [['The source in Listen', { use: 'listen' }], ...impulseOptions(design, file)];
  }
}

export const placingOf = (design: Design, file: DataFile, place?: Place): Placing => ({
  files: [file],
  name: file.name,
  reading: [file.summary, ...file.warnings].join(' ').replace(swapAdvice(), EARS_SWAPPED),
  angles: [angleInName(file.name)],
  options: optionsFor(design, file),
  place,
});

export const leftOut = (name: string, reading: string): Placing => ({
  files: [],
  name,
  reading,
  angles: [],
  options: [],
});

const nameOfMany = (files: DataFile[]): string =>
  files.length > 3
    ? `${files[0].name} and ${files.length - 1} more`
    : files.map(({ name }) => name).join(', ');

/** Files that their names show to be one driver at several angles share a row. */
function responsePlacings(design: Design, files: DataFile[]): Placing[] {
  const names = files.map(({ name }) => name);
  const named = namedVertical(names);
  const vertical = files.filter((file, i) => named[i] || file.isVertical);
  const level = files.filter((file) => !vertical.includes(file));
  const single = level.filter(({ isPolar }) => !isPolar);
  const sets = setsInNames(single.map(({ name }) => name)).map(({ files: indices, angles }): Placing => {
    const own = indices.map((i) => single[i]);
    const reading = `An off-axis set, by the names: ${listOfAngles(angles)}.`;
    return { files: own, name: nameOfMany(own), reading, angles, options: driverOptions(design, false) };
  });
  const rest = level.filter((file) => !sets.some((set) => set.files.includes(file)));
  return [
    ...sets,
    ...rest.map((file) => placingOf(design, file)),
    ...(vertical.length > 0
      ? [leftOut(nameOfMany(vertical), 'Vertical, and only a horizontal set can be used.')]
      : []),
  ];
}

/** The way that a name such as "tweeter.frd" speaks of. */
function wayNamed({ ways = [] }: Design, name: string): number | undefined {
  if (/tweet/i.test(name)) return ways.length > 1 ? ways.length - 1 : undefined;
  if (/(?<![a-z])mid(?:range)?(?![a-z])/i.test(name)) return ways.length === 3 ? 1 : undefined;
  return /(?<!sub)woof/i.test(name) && ways.length > 1 ? 0 : undefined;
}

const samePlace = (a: Place | undefined, b: Place): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Only where there is little doubt, and never two for one place. */
function suggest(design: Design, all: Placing[], unit: number | undefined): Placing[] {
  const of = (...kinds: DataFile['kind'][]): Placing[] =>
    all.filter(({ files }) => files.length > 0 && kinds.includes(files[0].kind));
  const [heads, responses, sounds] = [of('head', 'plant', 'panel'), of('response'), of('audio', 'impulse')];
  const likely = (placing: Placing): Place | undefined => {
    const { options, files } = placing;
    if (heads.includes(placing)) return heads.length === 1 ? options[0][1] : { use: 'people' };
    if (responses.includes(placing)) {
      if (unit === undefined && /target|house/i.test(files[0].name)) return { use: 'target' };
      const way = unit ?? wayNamed(design, files[0].name) ?? (unitsOf(design).length === 1 ? 0 : undefined);
      return way === undefined ? undefined : { use: 'driver', unit: way, slot: 'both' };
    }
    // "left" sorts before "right", which gives the order of a pair's impulses but not that of several ways.
    const slots = options.filter(([, { use }]) => use === 'impulse');
    const isPair = placeLoudspeakers(design).length === 2;
    return isPair && slots.length === sounds.length ? slots[sounds.indexOf(placing)]?.[1] : undefined;
  };
  const wanted = all.map(likely);
  return all.map((placing, i) => {
    const place = placing.options.find(([, option]) => samePlace(wanted[i], option))?.[1];
    const shared =
      place && place.use !== 'people' && wanted.filter((other) => samePlace(other, place)).length > 1;
    return { ...placing, place: shared ? undefined : place };
  });
}

/** `unit` is the way that the files were chosen for, if any. */
export function placingsOf(design: Design, given: DataFile[], unit?: number): Placing[] {
  const files = given.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const others = files.filter(({ kind }) => kind !== 'response').map((file) => placingOf(design, file));
  const responses = files.filter(({ kind }) => kind === 'response');
  return suggest(design, [...others, ...responsePlacings(design, responses)], unit);
}

/** Whether the user is making an off-axis set of it, and so must give its angle. */
export const needsAngle = ({ place, files }: Placing, all: Placing[]): boolean =>
  place?.use === 'driver' &&
  place.slot === 'both' &&
  files.length === 1 &&
  !files[0].isPolar &&
  all.filter((other) => samePlace(other.place, place)).length > 1;
