// The formulas that lessons 4 and 5 print, worked as a student would, beside the figures that they show.
import { expect, it } from 'vitest';
import { lessonValley, lessonWays } from '../../src/library/lessons.ts';
import { contextOf } from '../support/designs.ts';

const context = contextOf();

it.each([
  [60, 8000],
  [3, 20000],
  [180, 100],
])('lesson 4 shows the n of its formula at %d° and %d Hz', async (span, frequency) => {
  const spacing = 0.13 * (1 + span / 180);
  const { n } = await lessonValley({ span, frequency }, context);
  expect(n).toBeCloseTo((4 * frequency * spacing * Math.sin((span * Math.PI) / 360)) / 343, 6);
});

it.each([1, 2, 3])('lesson 5 shows the loss of its formula for %d ways', async (ways) => {
  for (const nu of [0.3, 0.5, 0.7, 0.8, 0.85, 0.92, 0.98, 0.998]) {
    const { lossDb, share } = await lessonWays({ ways, nu }, context);
    const g = Number(share.toFixed(5));
    const s = Math.sin(((1 - nu) * Math.PI) / 4);
    expect(lossDb, `ν = ${nu}`).toBeCloseTo(-10 * Math.log10((1 - g) ** 2 + 4 * g * s ** 2), 1);
  }
});
