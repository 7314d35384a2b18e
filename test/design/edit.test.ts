import { describe, expect, it } from 'vitest';
import { SearchSpace } from '../../src/studies/optimiser/search-space.ts';
import { addWay, setCrossover, setSpan } from '../../src/design/edit.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { makeDesign, parseDesign } from '../../src/design/parse.ts';
import { widthOf } from '../../src/design/placement.ts';
import { PRESETS } from '../../src/design/presets.ts';
import { readQuantity } from '../../src/design/quantity.ts';

const deskBar = PRESETS.find(({ id }) => id === 'desk-bar').design;
/** Of a pair on a bar 70 cm away. */
const spanOf = (spacing) => (360 / Math.PI) * Math.atan(spacing / 2 / 0.7);

it('keeps a span and a crossover as they were typed', () => {
  const draft = structuredClone(deskBar);
  setSpan(draft, 0, spanOf(0.5));
  setCrossover(draft, 0, 1234.56);
  expect(widthOf(draft)).toBeCloseTo(0.5, 12);
  expect(draft.crossovers[0].frequency).toBe(1234.56);
});

it('reads an everyday unit at once, and refuses in the field’s own', () => {
  const spacing = { ...PARAMETERS.spacing, label: 'Low spacing', min: 0.01, max: 2.8 };
  expect(readQuantity('2 ft', spacing, 'cm')).toBe(0.6096);
  expect(() => readQuantity('500', spacing, 'cm')).toThrow(
    'Low spacing must be from 1 cm to 280 cm, not 500 cm.',
  );
});

describe('a locked pair under a width limit of 50 cm', () => {
  const lockedAt = (span, limits = { maxWidth: 0.5 }) =>
    makeDesign({ ...deskBar, ways: [{ span, locked: true }, { span: 5 }], limits });

  it('may be stored to 0.01°, and stays as it is', () => {
    // 39.3076° is rounded up.
    const design = lockedAt(39.31);
    expect(spanOf(0.5)).toBeLessThan(39.31);
    const space = new SearchSpace(design);
    expect([space.allows(design), space.designAt([0.5, 0.5]).ways[0].span]).toEqual([true, 39.31]);
  });

  it('conflicts in the limit’s own unit', () => {
    expect(() => new SearchSpace(lockedAt(spanOf(0.52)))).toThrow(
      'locked at a spacing of 52 cm, but the width limit is 50 cm',
    );
    expect(() => new SearchSpace(lockedAt(40, { maxSpan: 30 }))).toThrow(
      'locked at 40°, but the span limit is 30°',
    );
  });
});

it.each([
  ['with its limit', deskBar],
  ['without one', { ...deskBar, limits: undefined }],
  ['on an arc', makeDesign({ ways: [{ spacing: 0.6 }], limits: { maxWidth: 0.6 } })],
])('adds ways to 60 cm %s, each in a place of its own and none wider', (_, design) => {
  const draft = structuredClone(design);
  while (draft.ways.length < 6) {
    addWay(draft);
    expect(widthOf(parseDesign(draft))).toBeCloseTo(0.6, 4);
    draft.ways.slice(1).forEach(({ span }, i) => expect(span).toBeLessThan(draft.ways[i].span));
  }
});
