import { TAU } from './scalar.ts';

/** Returns numbers in [0, 1). */
export type Random = () => number;

/** A Weyl sequence through an integer hash: the same seed gives the same numbers everywhere. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed | 0, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A normal deviate with mean 0 and standard deviation 1 (Box-Muller). */
export const gaussian = (random: Random): number =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(TAU * random());

/** The value that a `share` of normal deviates lie under, within 0.003: Abramowitz and Stegun, 26.2.22. */
export function normalQuantile(share: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(share, 1 - share)));
  return Math.sign(share - 0.5) * (t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t));
}

/** 0 to count − 1, in a random order. */
export const shuffledIndices = (count: number, random: Random): number[] =>
  Array.from({ length: count }, (_, index) => ({ index, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ index }) => index);

/**
 * `count` points of normal deviates, as a Latin hypercube: each coordinate takes each of `count` equally likely values once.
 * A small sample then has the right spread, whatever the seed.
 */
export function evenNormals(count: number, dimensions: number, random: Random): number[][] {
  const columns = Array.from({ length: dimensions }, () => shuffledIndices(count, random));
  return Array.from({ length: count }, (_, i) =>
    columns.map((column) => normalQuantile((column[i] + 0.5) / count)),
  );
}
