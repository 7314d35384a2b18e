// Makes a result small enough to store, and finds where two stored results differ.
import { createHash } from 'node:crypto';
import { seeded } from '../../support/seeded.ts';

/** A long list of figures: its length, evenly spaced samples, and a mean that any other change would move. */
type Curve = { length: number; samples: number[]; mean: number };
/** A signal's length, its norm, and its sums under random signs. A difference d moves each sum by about ‖d‖. */
type Signal = { length: number; norm: number; projections: number[] };
type Entry = number | string | boolean | Curve | Signal;
/** By path, such as `curves.lossDb`. */
export type Digest = Record<string, Entry>;

export interface Tolerance {
  /** For figures: in dB, or as a share of any other value above 1. */
  figure: number;
  /** Two levels in dB also agree if they are this close as amplitudes: 180 dB and 200 dB differ by rounding alone. */
  amplitude: number;
  /** For signals: the norm of the difference over the norm. */
  signal: number;
}

const SAMPLES = 9;
const PROJECTIONS = 6;
/** Levels count towards a mean only this far from 0 dB, where rounding is still small. */
const MEAN_LIMIT_DB = 80;
/** JSON has no infinity and no NaN. */
const NOT_FINITE = 1e300;

const inDecibels = (path: string) => /Db\b|\bdB\b/.test(path);
const stored = (value: number) => (Number.isFinite(value) ? Number(value.toPrecision(10)) : NOT_FINITE);

function curveOf(values: number[], path: string): Curve {
  const { length } = values;
  const count = Math.min(SAMPLES, length);
  const limit = inDecibels(path) ? MEAN_LIMIT_DB : 1e9;
  const sum = values.reduce((total, value) => total + Math.max(-limit, Math.min(limit, value || 0)), 0);
  const at = (i: number) => values[Math.round((i * (length - 1)) / Math.max(1, count - 1))];
  return {
    length,
    samples: Array.from({ length: count }, (_, i) => stored(at(i))),
    mean: stored(sum / length),
  };
}

function signalOf(channels: Float32Array[]): Signal {
  const random = seeded(7);
  const sum = (term: (value: number) => number) =>
    channels.reduce((total, channel) => channel.reduce((part, value) => part + term(value), total), 0);
  return {
    length: sum(() => 1),
    norm: stored(Math.sqrt(sum((value) => value * value))),
    projections: Array.from({ length: PROJECTIONS }, () => stored(sum((x) => (random() < 0.5 ? x : -x)))),
  };
}

const NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/gi;

/** A text as a hash of its words, and its numbers apart, so that either can be excepted without the other. */
export const splitText = (text: string) => ({
  words: createHash('sha256').update(text.replace(NUMBER, '#')).digest('hex').slice(0, 12),
  numbers: (text.match(NUMBER) ?? []).map(Number),
});

/** A list of `Float32Array`s is one signal. Other lists of numbers are curves. */
export function digest(value: unknown, path = '', into: Digest = {}): Digest {
  const list = Array.isArray(value) || value instanceof Float64Array ? [...value] : [];
  if (list[0] instanceof Float32Array) into[path] = signalOf(list);
  else if (typeof list[0] === 'number') into[path] = curveOf(list, path);
  else if (typeof value === 'number') into[path] = stored(value);
  else if (typeof value === 'string' || typeof value === 'boolean') into[path] = value;
  else
    for (const [key, part] of Object.entries(value ?? {})) digest(part, path ? `${path}.${key}` : key, into);
  return into;
}

function figuresAgree(was: number, now: number, path: string, { figure, amplitude }: Tolerance) {
  if (!inDecibels(path)) return Math.abs(now - was) <= figure * Math.max(1, Math.abs(was));
  const small = (db: number) => 10 ** (-Math.abs(db) / 20);
  return Math.abs(now - was) <= figure || (was * now > 0 && Math.abs(small(now) - small(was)) <= amplitude);
}

/** What is wrong with `now`, if anything. */
export function difference(was: Entry, now: Entry | undefined, path: string, tolerance: Tolerance) {
  const changed = `was ${JSON.stringify(was)}, is ${JSON.stringify(now)}`;
  if (typeof was === 'number' && typeof now === 'number')
    return figuresAgree(was, now, path, tolerance) ? undefined : changed;
  if (typeof was !== 'object' || typeof now !== 'object') return was === now ? undefined : changed;
  if (was.length !== now.length) return `had ${was.length} values, has ${now.length}`;
  if ('norm' in was && 'norm' in now) {
    const gaps = was.projections.map((value, i) => now.projections[i] - value);
    const error = Math.max(Math.hypot(...gaps) / Math.sqrt(gaps.length), Math.abs(now.norm - was.norm));
    if (error <= tolerance.signal * was.norm) return undefined;
    return `differs by ${(20 * Math.log10(error / was.norm)).toFixed(1)} dB`;
  }
  if ('norm' in was || 'norm' in now) return changed;
  const [before, after] = [was, now].map(({ samples, mean }) => [...samples, mean]);
  return before.every((value, i) => figuresAgree(value, after[i], path, tolerance)) ? undefined : changed;
}
