import { describe, expect, it } from 'vitest';
import { binomialTail, signTest } from '../../src/studies/blind-tests/scores.ts';

/** In whole numbers: Σ C(n, k) (choices − 1)^(n − k) / choices^n. */
function exactTail(successes: number, trials: number, choices: number) {
  const factorial = (n) => (n < 2n ? 1n : n * factorial(n - 1n));
  const [n, c] = [BigInt(trials), BigInt(choices)];
  let ways = 0n;
  for (let k = BigInt(successes); k <= n; k++)
    ways += (factorial(n) / factorial(k) / factorial(n - k)) * (c - 1n) ** (n - k);
  return Number(ways) / Number(c ** n);
}

describe('the binomial test', () => {
  it.each([
    [16, 2],
    [14, 7],
    [24, 12],
    [60, 12],
  ])('matches whole-number arithmetic for %i trials of %i choices', (trials, choices) => {
    for (let k = 0; k <= trials; k++)
      expect(binomialTail(k, trials, 1 / choices) / exactTail(k, trials, choices)).toBeCloseTo(1, 9);
  });

  it('counts both tails of a fair coin', () => {
    expect(signTest(13, 16)).toBeCloseTo((2 * (560 + 120 + 16 + 1)) / 65536, 12);
    expect(signTest(3, 16)).toBe(signTest(13, 16));
    expect(signTest(8, 16)).toBe(1);
  });
});
