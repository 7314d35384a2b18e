// The plane and the angle of off-axis measurements, from the names of their files.
import { baseName } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { wrapDegrees } from '../numeric/scalar.ts';

/** What one name says. */
interface Reading {
  /** The rest of the name, which the files of one driver share. */
  stem: string;
  /** As written, since a hyphen may be a sign or only a joint. */
  angle: string;
  horizontal: boolean;
  /** A word such as "hor" or "deg" marks it, so it cannot be part of a model's number. */
  marked: boolean;
}

export interface OffAxisSet {
  /** Indices into the paths. */
  files: number[];
  /** Degrees, for each of them. */
  angles: number[];
}

const NUMBER = String.raw`((?:--?|\+)?\d+(?:[.,]\d+)?)`;
const UNIT = String.raw`(?:deg(?:rees?)?|°)`;
const pattern = (source: string): RegExp => new RegExp(source, 'i');

/** A word or a letter, then the angle: "hor 15", "ver_deg+15", "_H -30". */
const afterTag = (tag: string): RegExp => pattern(`(?<![a-z])(?:${tag})[ _]*(?:${UNIT}[ _]?)?${NUMBER}`);
const HORIZONTAL = pattern(`hor[a-z]*[ _]*(?:${UNIT}[ _]?)?${NUMBER}`);
const VERTICAL = afterTag('ver|vert|verti[ck]ale?');
const VERTICAL_WORD = /(?<![a-z])(?:vert|verti[ck]ale?)(?![a-z])|(?<![a-z])ver$/i;
const DEGREES = [pattern(`deg[ _]?${NUMBER}`), pattern(`${NUMBER}[ _]?${UNIT}`)];
/** Spinorama's "box _H 30" and "30_V". "V2" is a version, "2V83" a voltage and "H1189" a model. */
const LETTERS = [
  pattern(String.raw`(?<![a-z\d])(?!v[1-9]$|[hv]\d{4})(?<plane>[hv])[ _]*(?<angle>${NUMBER})$`),
  pattern(String.raw`(?<![\d.,])(?<angle>${NUMBER})_(?<plane>[hv])$`),
];
/** GLL's "box-M90-P30": the meridian is a turn about the axis, and the parallel the angle from it. */
const GLL = /(?<![a-z])M(\d+)[-_ ]P(\d+)$/i;
/** CLIO's "box 9000 3000" gives the same two angles in hundredths of a degree. */
const CLIO_BALLOON = / (0|\d{0,2}[05]00) (0|-?\d{1,3}[05]0)$/;

const stemOf = (path: string): string =>
  baseName(path)
    .replace(/\.[a-z]\w*$/i, '')
    .replaceAll('−', '-');

const numberOf = (text: string): number => Number(text.replace(',', '.').replace('--', '-'));

function onMeridian(stem: string, meridian: number, angle: number, marked: boolean): Reading {
  const sign = meridian % 360 === 180 ? -1 : 1;
  return { stem, angle: String(sign * angle), horizontal: meridian % 180 === 0, marked };
}

function readName(name: string): Reading | undefined {
  const without = (...found: (RegExpExecArray | null)[]): string =>
    found.reduce((rest, match) => rest.replace(match?.[0] ?? '', ''), name);
  const gll = GLL.exec(name);
  if (gll) return onMeridian(without(gll), Number(gll[1]), Number(gll[2]), true);
  const [across, up] = [HORIZONTAL.exec(name), VERTICAL.exec(name)];
  if (across) {
    const horizontal = !up || numberOf(up[1]) === 0;
    return { stem: without(across, up), angle: across[1], horizontal, marked: true };
  }
  if (up) return { stem: without(up), angle: up[1], horizontal: false, marked: true };
  const horizontal = !VERTICAL_WORD.test(name);
  const lettered = LETTERS.map((letter) => letter.exec(name)).find(Boolean);
  if (lettered?.groups) {
    const { plane, angle } = lettered.groups;
    const marked = /[hv][ _]|_[hv]$/i.test(lettered[0]);
    return { stem: without(lettered), angle, horizontal: horizontal && /h/i.test(plane), marked };
  }
  const degrees = DEGREES.map((tag) => tag.exec(name)).find(Boolean);
  if (degrees) return { stem: without(degrees), angle: degrees[1], horizontal, marked: true };
  return horizontal ? undefined : { stem: name, angle: '0', horizontal, marked: false };
}

/** CLIO's balloons carry no mark, and show only by angles that would pass 360°. */
function readNames(names: string[]): (Reading | undefined)[] {
  const balloon = names.map((name) => CLIO_BALLOON.exec(name));
  const isBalloon = balloon.some((found) => found && Math.abs(Number(found[2])) > 360);
  return names.map((name, i) => {
    const found = isBalloon && balloon[i];
    return (
      readName(name) ??
      (found
        ? onMeridian(name.slice(0, found.index), Number(found[1]) / 100, Number(found[2]), false)
        : undefined)
    );
  });
}

function anglesOf(texts: (string | undefined)[], hundredths: boolean): number[] | undefined {
  if (!texts.every((text) => text !== undefined)) return undefined;
  // A hyphen in front of every number only joins it to the name.
  const joined = texts.every((text) => text.startsWith('-'));
  const written = texts.map((text) => numberOf(text.slice(joined ? 1 : 0)));
  // CLIO writes "mid deg -250" for −2.5°.
  const scaled = hundredths && written.some((n) => Math.abs(n) > 360) && written.every((n) => n % 50 === 0);
  const angles = written.map((n) => n / (scaled ? 100 : 1) + 0);
  return angles.every((angle) => Math.abs(angle) <= 360)
    ? angles.map((angle) => (Math.abs(angle) > 180 ? wrapDegrees(angle) : angle))
    : undefined;
}

const areDistinct = (angles: number[] | undefined): angles is number[] =>
  angles !== undefined && new Set(angles).size === angles.length;

/** Each name's `back`th number from the end, as its angle. */
function numbered(names: string[], back: number): (Reading | undefined)[] {
  return names.map((name) => {
    const found = [...name.matchAll(new RegExp(NUMBER, 'g'))].at(-1 - back);
    if (!found) return undefined;
    const stem = `${name.slice(0, found.index)}#${name.slice(found.index + found[0].length)}`;
    return { stem, angle: found[0], horizontal: true, marked: false };
  });
}

const mostNumbers = (names: string[]): number[] => [
  ...Array(Math.max(0, ...names.map((name) => name.match(/\d+/g)?.length ?? 0))).keys(),
];

/** For each path, whether its name puts it outside the horizontal plane. */
export const namedVertical = (paths: readonly string[]): boolean[] =>
  readNames(paths.map(stemOf)).map((reading) => reading?.horizontal === false);

/** Degrees, if the name alone marks one as such, in either plane. */
export function angleInName(path: string): number | undefined {
  const reading = readName(stemOf(path));
  return reading?.marked && Math.abs(numberOf(reading.angle)) <= 360 ? numberOf(reading.angle) : undefined;
}

/**
 * The horizontal sets that the names show beyond doubt: they differ only in the angle, and either a word marks it or one
 * is at 0°. So "RS180-8" and "DC28F-4" are none. A file that repeats an angle, as GLL's M180-P0 does, is left out.
 */
export function setsInNames(paths: readonly string[]): OffAxisSet[] {
  const names = paths.map(stemOf);
  const tagged = readNames(names);
  const taken = tagged.map((reading) => reading?.horizontal === false);
  const sets: OffAxisSet[] = [];
  for (const readings of [tagged, ...mostNumbers(names).map((back) => numbered(names, back))]) {
    const stems = readings.map((reading) => reading?.stem.toLowerCase());
    for (const stem of new Set(stems)) {
      const all = [...paths.keys()].filter((i) => !taken[i] && stem !== undefined && stems[i] === stem);
      const written = all.map((i) => readings[i]?.angle);
      const angles = anglesOf(written, true) ?? [];
      const first = (_: number, k: number): boolean => angles.indexOf(angles[k]) === k;
      if (new Set(angles).size < 2 || !(angles.includes(0) || all.every((i) => readings[i]?.marked)))
        continue;
      sets.push({ files: all.filter(first), angles: angles.filter(first) });
      for (const i of all) taken[i] = true;
    }
  }
  return sets;
}

export function checkHorizontal(paths: readonly string[], vertical = namedVertical(paths)): void {
  if (vertical.includes(true))
    throw new InputError(
      `${paths[vertical.indexOf(true)]}: this is a vertical measurement. Give the horizontal set only.`,
    );
}

/** Degrees for each path of a set. Without a tag, the angle is the last number that differs in every name. */
export function anglesFromNames(paths: readonly string[]): number[] {
  checkHorizontal(paths);
  const [sure] = setsInNames(paths).filter(({ files }) => files.length === paths.length);
  if (sure) return sure.angles;
  const names = paths.map(stemOf);
  const written = (readings: (Reading | undefined)[]): (string | undefined)[] =>
    readings.map((own) => own?.angle);
  const tagged = anglesOf(written(readNames(names)), true);
  const twice = tagged?.findIndex((angle, i) => tagged.indexOf(angle) < i) ?? -1;
  if (tagged && twice >= 0 && new Set(tagged).size > 1) {
    throw new InputError(
      `${paths[twice]}: it has the same angle as ${paths[tagged.indexOf(tagged[twice])]}. Leave one out.`,
    );
  }
  const guesses = mostNumbers(names).map((back) => anglesOf(written(numbered(names, back)), false));
  const angles = [tagged, ...guesses].find(areDistinct);
  if (angles) return angles;
  const unnumbered = names.findIndex((name) => !/\d/.test(name));
  throw new InputError(
    `${paths[Math.max(0, unnumbered)]}: each file of an off-axis set needs an angle of its own in its name, as in "mid hor 30.frd" or "mid_deg-30.frd", or else in "angles".`,
  );
}
