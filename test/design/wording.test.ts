import { expect, it, vi } from 'vitest';
import { coneArea } from '../../src/design/driver-edit.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { readQuantity } from '../../src/design/quantity.ts';
import { designWarnings } from '../../src/design/warnings.ts';
import { formatAgainst, formatDb, formatFew, formatLength } from '../../src/numeric/format.ts';

vi.mock('mathjs', () => Promise.reject(new TypeError('Failed to fetch')));

it('names a few of many', () => {
  expect(formatFew([...'abcde'])).toBe('a, b, c, d and e');
  expect(formatFew([...'abcdefghijklmn'])).toBe('a, b, c, d and 10 more');
});

it('tells a value from the limit that it breaks', () => {
  expect(formatAgainst(formatDb, -24.98, -25)).toBe('just over −25.0 dB');
  expect(formatAgainst(formatLength, 0.6598, 0.66)).toBe('just under 66 cm');
  expect(formatAgainst(formatLength, 0.7, 0.66)).toBe('70 cm');
});

it('reads a data sheet’s units', () => {
  for (const text of ['32', '32 cm²', '32cm2', '32 cm^2', '3200 mm²', '0.0032 m2'])
    expect(readQuantity(text, PARAMETERS.area, 'cm²')).toBe(0.0032);
  for (const text of ['3', '3 mm', '0.3 cm']) expect(readQuantity(text, PARAMETERS.xmax, 'mm')).toBe(0.003);
  expect(() => readQuantity('32 cm', PARAMETERS.area, 'cm²')).toThrow('such as 32 cm²');
  expect(() => readQuantity('200', PARAMETERS.xmax, 'mm')).toThrow('to 100 mm, not 200 mm');
});

it('offline, reads radians, and does not blame a rarer unit on the value', async () => {
  expect(readQuantity('0.5 rad', PARAMETERS.span)).toBeCloseTo(90 / Math.PI, 12);
  await expect(readQuantity('2 yd', PARAMETERS.distance)).rejects.toThrow('needs the network');
});

it('trusts no cone that is far larger than its driver, but a dome’s surround', () => {
  const driver = { diameter: 0.08, area: 0.32, xmax: 0.003 };
  expect(coneArea(driver)).toBeCloseTo(Math.PI * 0.04 ** 2, 12);
  expect(designWarnings(makeDesign({ ways: [{ span: 60, driver }] }))).toEqual([
    expect.stringMatching('cone area of Full range is too large'),
  ]);
  expect(coneArea({ diameter: 0.025, area: 0.00075 })).toBe(0.00075);
});
