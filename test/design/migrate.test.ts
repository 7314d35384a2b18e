import { describe, expect, it } from 'vitest';
import { parseDesign, readDesign, writeDesign } from '../../src/design/parse.ts';

const WAYS = { ways: [{ span: 60 }] };
const ARRAY = { loudspeakers: [{ azimuth: 30 }, { azimuth: -30 }] };
const ROOM = { size: [5, 4, 3], listener: [2, 2, 1.2], t60: 0.2 };
const open = (version: number, fields: object) => parseDesign({ format: 'osd-design', version, ...fields });

describe('defaults', () => {
  it.each([
    [1, WAYS, 'free-field', 'exact', 'natural', false],
    [1, ARRAY, 'free-field', 'exact', 'flat', true],
    [2, WAYS, 'kemar', 'auto', 'neutral', false],
    [2, ARRAY, 'kemar', 'auto', 'neutral', false],
  ])('of version %i for %j', (version, layout, model, method, response, invert) => {
    const design = open(version, { ...layout, room: ROOM });
    expect(design).toMatchObject({
      version: 2,
      head: { model },
      inverse: { method, response },
      room: { invert },
    });
    expect(readDesign(writeDesign(design))).toEqual(design);
  });

  it('fill an inverse that names only its method, or only its response', () => {
    expect(open(1, { ...WAYS, inverse: { method: 'auto' } }).inverse).toEqual({
      method: 'auto',
      response: 'natural',
    });
    expect(open(2, { ...WAYS, inverse: { method: 'exact' } }).inverse).toEqual({
      method: 'exact',
      response: 'neutral',
    });
    expect(open(2, { ...WAYS, inverse: { response: 'flat' } }).inverse).toEqual({
      method: 'auto',
      response: 'flat',
    });
  });
});

it('keeps what a file of version 1 says, and leaves the file’s value as it was', () => {
  const stored = {
    format: 'osd-design',
    version: 1,
    ...WAYS,
    room: { ...ROOM, invert: true },
    response: 'Neutral',
    target: 't.txt',
  };
  const before = structuredClone(stored);
  expect(parseDesign(stored)).toMatchObject({
    room: { invert: true },
    inverse: { response: 'neutral', target: 't.txt' },
  });
  expect(stored).toEqual(before);
});

it.each([1, 2])('takes the new fields in version %i', (version) => {
  const design = open(version, {
    ...WAYS,
    inverse: { method: 'none' },
    filter: { latencyMs: 5, gainDb: 'Sine' },
  });
  expect(design).toMatchObject({ inverse: { method: 'none' }, filter: { latencyMs: 5, gainDb: 'sine' } });
});

it.each([
  [2, { response: 'flat' }, 'unknown key "response"'],
  [2, { inverse: { beta: 0.1 } }, 'inverse: unknown key "beta"'],
  [2, { inverse: { method: 'best' } }, /^inverse.method: "best" is not known; use "exact", "auto", "none"/],
  [2, { filter: { gainDb: 'loud' } }, 'filter.gainDb: "loud" is not known; use "sine" or a number.'],
  [2, { filter: { gainDb: 200 } }, 'filter.gainDb: must be at most 60, not 200.'],
  [1, { inverse: 'exact' }, /^inverse: must be an object/],
  [1, { room: null }, /^room: must be an object/],
  [3, {}, 'newer than this OSD reads (2)'],
])('names the fault in version %i of %j', (version, fields, message) => {
  expect(() => open(version, { ...WAYS, ...fields })).toThrow(message);
});
