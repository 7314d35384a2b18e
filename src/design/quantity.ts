// Numbers as people type them: "1.2k", "62 cm", "2 ft", "1,4".
import { InputError } from '../numeric/input-error.ts';
import type { Parameter } from './parameters.ts';

type Unit = Parameter['unit'];

const INCH = 0.0254;
const FOOT = 12 * INCH;

/** Everyday spellings, in lower case, and their size in the parameter's unit. */
// prettier-ignore
const SPELLINGS: Record<Unit, Record<string, number>> = {
  '': { k: 1e3 },
  '°': { '°': 1, º: 1, deg: 1, degree: 1, degrees: 1, rad: 180 / Math.PI },
  m: { m: 1, metre: 1, metres: 1, cm: 0.01, mm: 0.001, in: INCH, '"': INCH, '″': INCH, ft: FOOT, "'": FOOT, '′': FOOT },
  'm²': { 'm²': 1, 'cm²': 1e-4, 'mm²': 1e-6, 'in²': INCH ** 2 },
  Hz: { hz: 1, k: 1e3, khz: 1e3 },
  dB: { db: 1 },
  ms: { ms: 1, s: 1e3, us: 1e-3, µs: 1e-3, μs: 1e-3 },
  s: { s: 1, ms: 1e-3 },
  'm/s': { 'm/s': 1 },
};

const EXAMPLES: Record<Unit, string> = {
  '': '0.5',
  '°': '30°',
  m: '1.4 m, 62 cm or 2 ft',
  'm²': '32 cm²',
  Hz: '800 Hz or 1.2k',
  dB: '6 dB',
  ms: '0.25 ms',
  s: '0.3 s',
  'm/s': '343 m/s',
};

/** A sign, digits with their separators, an exponent, and a unit without digits. */
const QUANTITY = /^([+-]?) ?(\d{1,3}(?: \d{3})+(?:[.,]\d+)?|[\d.,]+)(e[+-]?\d+)? ?(\D*)$/i;

/** The digits with a decimal point and no grouping. */
function plainDigits(digits: string): string {
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const [whole, decimal] = ['', '.'].map((mark) => Number(digits.replace(',', mark)));
    throw new InputError(`"${digits}" could mean ${whole} or ${decimal}. Write it as one of those.`);
  }
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits)) return digits.replaceAll(',', '');
  if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.');
  return digits.replaceAll(' ', '').replace(',', '.');
}

/** The size of one `spelling` in `unit`; NaN if it is no unit, or one of another kind. A rare one is looked up. */
function sizeOf(spelling: string, unit: Unit): number | Promise<number> {
  if (spelling === '') return 1;
  const everyday = spelling.toLowerCase();
  if (Object.hasOwn(SPELLINGS[unit], everyday)) return SPELLINGS[unit][everyday];
  if (unit === '' || unit === 'dB' || unit === 'm²' || !/^[a-z]+(\/[a-z]+)?$/i.test(spelling)) return NaN;
  return lookUp(spelling, unit);
}

async function lookUp(spelling: string, unit: Unit): Promise<number> {
  const { unit: unitOf } = await import('mathjs').catch(() => {
    throw new InputError(
      `"${spelling}" has to be looked up, which needs the network. Write a value such as ${EXAMPLES[unit]}.`,
    );
  });
  try {
    return unitOf(1, spelling).toNumber(unit === '°' ? 'deg' : unit);
  } catch {
    return NaN;
  }
}

/** Fifteen digits drop the binary dust of a conversion; adding 0 turns −0 into 0. */
const tidied = (value: number): number => Number(value.toPrecision(15)) + 0;

/** `value`, which is in `unit`, in one of that unit's everyday spellings. */
export const inUnit = (value: number, unit: Unit, spelling: string): number =>
  tidied(value / (SPELLINGS[unit][spelling.toLowerCase()] ?? 1));

const withUnit = (value: number, unit: Unit, shownUnit: string): string =>
  `${inUnit(value, unit, shownUnit)}${unit === '°' || unit === '' ? '' : ' '}${shownUnit}`;

/**
 * Reads `text` as a value of `parameter`, in that parameter's unit and within its range. Only a rare unit makes it wait.
 * A bare number is in `bareUnit`, so that a field which shows centimetres takes centimetres, and is refused in them.
 * `limit` says what the range is for.
 */
export function readQuantity(
  text: string,
  parameter: Parameter & { limit?: string },
  bareUnit: string = parameter.unit,
): number | Promise<number> {
  const { label, unit, min, max, limit = '' } = parameter;
  const tidy = text.trim().replace(/[−–]/g, '-').replace(/\s+/g, ' ');
  const [, sign, digits, exponent = '', spelling] =
    QUANTITY.exec(tidy.replace(/(?<=[a-z])\^?2$/i, '²')) ?? [];
  const number = digits === undefined ? NaN : Number(sign + plainDigits(digits) + exponent);
  const times = (size: number): number => {
    const value = tidied(number * size);
    if (Number.isNaN(value))
      throw new InputError(`${label} needs a value such as ${EXAMPLES[unit]}${tidy && `, not "${tidy}"`}.`);
    if (value >= min && value <= max) return value;
    const [from, to, given] = [min, max, value].map((each) => withUnit(each, unit, bareUnit));
    throw new InputError(`${label} must be from ${from} to ${to}${limit}, not ${given}.`);
  };
  const size = Number.isNaN(number) ? NaN : sizeOf(spelling || bareUnit, unit);
  return typeof size === 'number' ? times(size) : size.then(times);
}

/** As `readQuantity`, for a caller that can always wait. */
export const parseQuantity = async (...given: Parameters<typeof readQuantity>): Promise<number> =>
  readQuantity(...given);
