// What a response file's columns hold, from its header and its numbers.
import { InputError } from '../numeric/input-error.ts';
import { toDb } from '../numeric/scalar.ts';
import type { CurveRows } from './frd-rows.ts';
import { isRewImpulse } from './rew-impulse.ts';
import { titlesIn } from './table.ts';

const OHMS = /(?<![a-z])ohms?(?![a-z])|Ω|Ω|impedan[cz]/i;
/** "8 ohm" and "Impedance: 4" describe the driver, and not the data. */
const RATING = /(?:impedan[cz]e?[ :=]*)?\d[ -]?(?:ohms?|Ω|Ω)|impedan[cz]e?[ :=]*\d/gi;
const DECIBELS = /(?<![a-z])(?:db|spl)/i;
const PHASE =
  /phas|(?<![a-z])(?:deg|g?rad|fas[ea]|faza|ph[ais]?(?![a-z])|ang|arg|winkel)|(?<!\d ?)°|[([]\ufffd[)\]]|[φϕ]|фаз|位相|相位/i;
const NO_PHASE =
  /(?<![a-z])(?:db|spl|mag|level|ms(?![a-z]))|hz|freq|ohm|delay|coheren|thd|distort|%|\d ?(?:°|deg)/i;
const LEVEL = /(?<![a-z])(?:db|spl|mag|level|ampl|pegel)/i;
/** A simulator's impedance, beside its level. */
const ELECTRICAL = /ohm|Ω|impedan|^\W*z/i;
const PASCALS = /[([ ]pa(?![a-z])/i;
const LINEAR = /(?<![a-z])lin(?:ear)?(?![a-z])|[([]v(?:\/v)?[)\]]/i;
const NO_LEVEL = /delay|coheren|thd|distort|phase|^\W*deg/i;
/** In characters. */
const LONGEST_UNIT = 10;
/** 20 µPa */
const HEARING_THRESHOLD = 2e-5;

const namesFrequency = (text: string): boolean => /fr[eé][qck]|hz|^\W*f *[\t;,]/i.test(text);

/** Prose may also start with "Frequency", and have as many words as there are columns. */
const areTitles = ([first = '', second = '', ...rest]: string[]): boolean =>
  namesFrequency(first) && (LEVEL.test(second) || !/respon|gang|[:=]/i.test([first, second, ...rest].join()));

const namesPhase = (title: string): boolean => PHASE.test(title) && !/delay|\d ?(?:°|deg)/i.test(title);

export function checkNotImpedance(name: string, header: string[]): void {
  const lines = header.map((line) => line.replace(RATING, ''));
  const inOhms = (text: string): boolean => OHMS.test(text) && !DECIBELS.test(text);
  const byName = /\.zma$/i.test(name);
  if (!byName && !inOhms(lines.at(-1) ?? '') && !inOhms(lines.join('\n'))) return;
  throw new InputError(
    `its ${byName ? 'extension' : 'header'} shows it to be an impedance. Give the driver's sound pressure response (FRD).`,
  );
}

export function checkNotOverTime(header: string[]): void {
  if (
    header.some(isRewImpulse) ||
    (/^\W*(?:time|zeit)\b[^:]*[\t;, ]\W*\p{L}/iu.test(header.at(-1) ?? '') &&
      !namesFrequency(header.at(-1) ?? ''))
  )
    throw new InputError(
      "its header shows it to be an impulse response. Give the driver's frequency response (FRD).",
    );
}

export interface Columns {
  hertzPerUnit: number;
  /** From column 2, as its title says. */
  toDecibels(value: number): number;
  /** Absent if column 3 is not a phase. */
  degreesPerUnit?: number;
  /** Other curves stand beside the first, which may end before they do. */
  sideBySide: boolean;
  notes: string[];
}

const cellsOf = (text?: string): string[] =>
  titlesIn(text).map((title) => title.replace(/^\W*f\W*$/i, 'Frequency'));

/** The titles in the header's last line, if it names the columns, or in the last two if the units have a line of their own. */
function titlesOf({ header, places, cells }: CurveRows): string[] {
  const [above, last] = [cellsOf(header.at(-2)), cellsOf(header.at(-1))];
  const twoLines =
    above.length === last.length &&
    areTitles(above) &&
    last.every((unit) => unit.trim().length <= LONGEST_UNIT);
  const titles = twoLines ? above.map((name, i) => `${name} ${last[i]}`) : last;
  if (!titles.some(namesFrequency)) return [];
  // A column with a title and no numbers has been closed up.
  const closedUp =
    titles.length > places.length && (titles.length === cells || places.some((place, i) => place > i));
  return closedUp && places[places.length - 1] < titles.length
    ? places.map((place) => titles[place])
    : titles;
}

/** Whether it runs as the first column does, and over more than a phase would. */
function holdsFrequencies(rows: number[][], column: number): boolean {
  const both = rows.filter((row) => row[0] >= 0 && !Number.isNaN(row[column] ?? NaN));
  if (both.length < 2 || rows[0].length < column + 2) return false;
  if (both.every((row) => row[column] === row[0])) return true;
  const runs = both.every(
    (row, i) =>
      row[column] >= 0 && (i === 0 || (row[column] - both[i - 1][column]) * (row[0] - both[i - 1][0]) >= 0),
  );
  return runs && both.some((row) => row[column] > 360);
}

interface Titled {
  titles: string[];
  rows: number[][];
}

/** A complex response, as its level and phase. */
function fromParts({ titles, rows }: Titled): Titled {
  if (titles.length !== 3 || !/^\W*re(?:al)?(?![a-z])/i.test(titles[1]) || !/^\W*im/i.test(titles[2]))
    return { titles, rows };
  return {
    titles: [titles[0], 'linear', 'rad'],
    rows: rows.map(([frequency, re, im]) => [frequency, Math.hypot(re, im), Math.atan2(im, re)]),
  };
}

/** Frequency, level and phase first, where the titles put them otherwise or a column of row numbers leads. */
export function inUsualOrder(table: CurveRows): Titled {
  const [titles, written] = [titlesOf(table), table.rows];
  const numbered =
    titles.length === written[0].length - 1 &&
    written.every((row, i) => row[0] === written[0][0] + i) &&
    written[0][0] <= 1;
  const rows = numbered ? written.map((row) => row.slice(1)) : written;
  const frequency = titles.findIndex(namesFrequency);
  const level = titles.findIndex(
    (title) => LEVEL.test(title) && !ELECTRICAL.test(title) && !NO_LEVEL.test(title),
  );
  const phase = titles.findIndex((title) => namesPhase(title) && !ELECTRICAL.test(title));
  // A phase that stands behind another frequency column is another curve's.
  const own = phase >= 0 && !titles.slice(frequency + 1, phase).some(namesFrequency);
  const named = own ? [frequency, level, phase] : [frequency, level];
  if (titles.length !== rows[0].length || named.includes(-1) || new Set(named).size < named.length)
    return fromParts({ titles, rows });
  const order = [
    ...named,
    ...[...titles.keys()].filter((column) => column > frequency && !named.includes(column)),
  ];
  return {
    titles: order.map((column) => titles[column]),
    rows: rows.map((row) => order.map((column) => row[column])),
  };
}

function levelReader(title: string): Columns['toDecibels'] {
  if (/(?<![a-z])db/i.test(title) && !NO_LEVEL.test(title)) return (value) => value;
  if (NO_LEVEL.test(title))
    throw new InputError(`its second column is "${title.trim().slice(0, 60)}", and no column is a level.`);
  if (PASCALS.test(title)) return (value) => toDb(value / HEARING_THRESHOLD);
  return LINEAR.test(title) ? toDb : (value) => value;
}

/** Open Sound Meter writes frequency, level, phase and coherence, with no titles. */
const endsInCoherence = (rows: number[][]): boolean =>
  rows.every((row) => row.length === 4 && row[3] >= 0 && row[3] <= 1 && Math.abs(row[2]) <= 360);

export function columnsOf({ titles, rows }: Titled): Columns {
  const width = rows[0].length;
  const sure = titles.length === width && areTitles(titles);
  const third = titles.length >= width && namesFrequency(titles[0]) ? (titles.at(2) ?? '') : '';
  const next = [2, 3].find((column) => holdsFrequencies(rows, column));
  const titledPhase = sure ? namesPhase(third) : titles.some(namesPhase);
  const titledOtherwise = sure
    ? !titledPhase
    : areTitles(titles) && NO_PHASE.test(third) && !namesPhase(third) && NO_PHASE.test(titles[1]);
  const hasPhase =
    width > 2 &&
    next !== 2 &&
    !titledOtherwise &&
    (width === 3 || next === 3 || titledPhase || endsInCoherence(rows));
  const used = hasPhase ? 3 : 2;
  const rest = hasPhase
    ? 'frequency, level and phase'
    : 'frequency and level; column 3 is not taken as a phase';
  return {
    hertzPerUnit: /^\D*khz/i.test(titles[0] ?? '') ? 1000 : 1,
    toDecibels: levelReader(sure ? titles[1] : ''),
    degreesPerUnit: hasPhase ? (/(?<![a-z])rad/i.test(third) ? 180 / Math.PI : 1) : undefined,
    sideBySide: next !== undefined,
    notes:
      width > used
        ? [
            `Of ${width} columns, only the first curve${sure ? `, "${titles[1].trim().slice(0, 60)}",` : ''} is read: ${rest}.`,
          ]
        : [],
  };
}
