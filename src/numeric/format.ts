// Quantities as people read them.
import { round } from './scalar.ts';

const withMinusSign = (text: string): string => text.replace('-', '−');
const fixed = (value: number, decimals: number): string =>
  withMinusSign(round(value, decimals).toFixed(decimals));
const trimmed = (value: number, decimals: number): string => withMinusSign(String(round(value, decimals)));

export function formatHz(hertz: number): string {
  if (hertz < 999.5) return `${trimmed(hertz, hertz < 100 ? 1 : 0)} Hz`;
  return `${trimmed(hertz / 1000, hertz < 10000 ? 2 : 1)} kHz`;
}

export function formatLength(metres: number): string {
  const size = Math.abs(metres);
  return size >= 10 ? `${trimmed(metres, 1)} m` : `${trimmed(metres * 100, size < 1 ? 1 : 0)} cm`;
}

export const formatArea = (squareMetres: number): string => `${fixed(squareMetres, 2)} m²`;
export const formatDb = (db: number): string => `${fixed(db, 1)} dB`;
export const formatDegrees = (degrees: number): string => `${trimmed(degrees, 1)}°`;

export const listOfAngles = (angles: readonly number[]): string =>
  angles
    .toSorted((a, b) => a - b)
    .map(formatDegrees)
    .join(', ');

/** "a", "a and b", "a, b and c". */
export function formatList(items: readonly string[], joiner = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`;
}

const MOST_NAMED = 5;

/** As `formatList`, but a long list ends in "and 9 more". */
export function formatFew(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED - 1);
  return formatList(names.length > MOST_NAMED ? [...shown, `${names.length - shown.length} more`] : names);
}

/** A value that breaks a limit. Where the two would read alike, it is "just over" or "just under" that. */
export function formatAgainst(format: (value: number) => string, value: number, limit: number): string {
  const alike = value !== limit && format(value) === format(limit);
  return alike ? `just ${value > limit ? 'over' : 'under'} ${format(limit)}` : format(value);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Of lines or facts that are each written `condition && item`, those whose condition holds. */
export const applicable = <T>(items: (T | false | undefined | 0 | '')[]): T[] => items.filter(Boolean) as T[];

/** A file's name without its folder. */
export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');
