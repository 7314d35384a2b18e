import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { crossoverResponse, MINIMUM_PHASE_TYPES } from '../../src/rig/crossover.ts';

const scipy = JSON.parse(readFileSync(new URL('analogue-filters.json', import.meta.url), 'utf8'));

it.each(MINIMUM_PHASE_TYPES)('%s matches scipy.signal in magnitude and phase', (type) => {
  const frequencies = Float64Array.from(scipy.ratios, (ratio: number) => 1200 * ratio);
  for (const pass of ['low', 'high'] as const) {
    const { re, im } = crossoverResponse([{ type, frequency: 1200, pass }], frequencies);
    frequencies.forEach((_, i) => {
      const [a, b] = scipy.filters[type][pass].slice(2 * i);
      expect(Math.hypot(re[i] - a, im[i] - b) / Math.hypot(a, b)).toBeLessThan(1e-7);
    });
  }
});
