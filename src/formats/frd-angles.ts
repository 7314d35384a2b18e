// The angles of an off-axis set, from the names of its files.
import { baseName } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { wrapDegrees } from '../numeric/scalar.ts';

const NUMBER = String.raw`((?:--?|\+)?\d+(?:[.,]\d+)?)`;
/** "mid_deg+15", "mid 15deg" or "mid 15°", and "mid hor 15". */
const TAGGED = [`deg[ _]?${NUMBER}`, `${NUMBER}[ _]?(?:deg|°)`, `hor[a-z]*[ _]*${NUMBER}`].map(
  (pattern) => new RegExp(pattern, 'i'),
);
const VERTICAL = /(?:^|[^a-z])(?:ver|vert|vertical)[ _]*[+-]?\d/i;

function anglesOf(texts: (string | undefined)[]): number[] | undefined {
  if (!texts.every((text) => text !== undefined)) return undefined;
  // A hyphen in front of every number only joins it to the name.
  const joined = texts.every((text) => text.startsWith('-'));
  const angles = texts.map((text) => Number(text.slice(joined ? 1 : 0).replace(',', '.')));
  if (!angles.every((angle) => Math.abs(angle) <= 360) || new Set(angles).size < angles.length)
    return undefined;
  // −180° and 180° may both be there.
  const wrapped = angles.map((angle) => (Math.abs(angle) > 180 ? wrapDegrees(angle) : angle));
  return new Set(wrapped).size === wrapped.length ? wrapped : undefined;
}

/** Degrees for each path. Without a tag, the angle is the last number that differs in every name. */
export function anglesFromNames(paths: readonly string[]): number[] {
  const names = paths.map((path) =>
    baseName(path)
      .replace(/\.[a-z]\w*$/i, '')
      .replaceAll('−', '-'),
  );
  const vertical = names.findIndex((name) => VERTICAL.test(name));
  if (vertical >= 0)
    throw new InputError(`${paths[vertical]}: this is a vertical measurement. Give the horizontal set only.`);
  const numbers = names.map((name) => name.match(new RegExp(NUMBER, 'g')) ?? []);
  const readings = [
    ...TAGGED.map((tag) => names.map((name) => tag.exec(name)?.[1])),
    ...numbers[0].map((_, back) => numbers.map((found) => found.at(-1 - back))),
  ];
  const angles = readings.map(anglesOf).find((reading) => reading !== undefined);
  if (angles) return angles;
  const unnumbered = numbers.findIndex((found) => found.length === 0);
  throw new InputError(
    `${paths[Math.max(0, unnumbered)]}: each file of an off-axis set needs an angle of its own in its name, as in "mid hor 30.frd" or "mid_deg-30.frd".`,
  );
}
