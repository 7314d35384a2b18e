import { expect, it } from 'vitest';
import { pairDesign } from '../../src/studies/lessons/lesson-designs.ts';
import { arrivalsOf, crosstalkOf } from '../../src/studies/lessons/pair-paths.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';

// At 180° the ears lie in line with the loudspeakers, and the span correction puts them 0.26 m apart.
const solution = await new ResourceLoader().solution(pairDesign(180));
const g = 1.27 / 1.53;
const delay = 0.26 / 343;

it('follows the crosstalk’s delay through many cycles', () => {
  const { weakerDb, later } = crosstalkOf(solution, 8000);
  expect(weakerDb).toBeCloseTo(-20 * Math.log10(g), 6);
  expect(later).toBeCloseTo(delay, 9);
});

it('adds in line at the left ear and cancels at the right, a quarter wave apart', () => {
  const { phasors, gains } = arrivalsOf(solution, 0.25 / delay, true);
  // z = −jg, so the outputs are [1, jg]/(1 + g²).
  const expected = [1, 0, g * g, 0, 0, -g, 0, g];
  phasors.flat(2).forEach((value, i) => expect(value).toBeCloseTo(expected[i] / (1 + g * g), 6));
  expect(gains[1]).toBeCloseTo(g / (1 + g * g), 6);
});
