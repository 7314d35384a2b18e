// The rows of a curve: those of its table that hold a point, and a note on each kind that does not.
import { InputError } from '../numeric/input-error.ts';
import { readTable, refuseLine, titlesIn, type Line, type Row, type Table } from './table.ts';

export const LEVEL_LIMIT_DB = 1000;
const MAX_LINES = 600_000;
const WITH_UNIT = /^[\s"]*[+-]?\d[\d.,]* ?(?:k?hz|db)/i;
const NOT_FINITE = /(?<![a-z])(?:nan|inf|infinity)(?![a-z])|∞|#[a-z]/i;

export interface CurveRows {
  header: string[];
  lines: Line[];
  /** Without the columns that hold no number. NaN for an empty cell. */
  rows: number[][];
  /** Where each column stands among the cells as written, and how many of those there are. */
  places: number[];
  cells: number;
  /** For people: "tabs, decimal commas". */
  dialect: string;
  notes: string[];
}

/** Equalizer APO and Wavelet put all points on one line. Dirac's targets end with the limits of its correction. */
const asRows = (text: string): string =>
  text
    .replace(/^[ \t]*GraphicEQ:(.*)/gim, (_, points: string) => points.replaceAll(';', '\n'))
    .replace(/^(?:LOW|HIGH)LIMITHZ\s+[\d.,]+/gm, '');

/** Levels that could be decibels, and frequencies that run one way. */
function isPlausible(rows: Row[]): boolean {
  const steps = new Set(rows.slice(1).map(({ values: [f] }, i) => Math.sign(f - rows[i].values[0])));
  return (
    !(steps.has(1) && steps.has(-1)) && rows.every(({ values: [, db] }) => !(Math.abs(db) > LEVEL_LIMIT_DB))
  );
}

/** A separator inside a number adds a cell: "1 000 85" would pass as 1 Hz at 0 dB, and "100,5,85,5" as four values. */
function checkSplitNumbers({ separator }: Table, rows: Row[]): void {
  const width = ({ values }: Row): number => values.findLastIndex(Number.isFinite) + 1;
  const has =
    (pattern: RegExp) =>
    ({ text }: Row): boolean =>
      pattern.test(text);
  let split: Row | undefined;
  if (separator === 'commas')
    split =
      width(rows[0]) > 3 && !rows.some(has(/[."]/))
        ? rows[0]
        : rows.find((row) => width(row) > width(rows[0]));
  if (separator === 'spaces' && (!rows.every(has(/^\s*\S+ +\d{3}(?!\d)/)) || rows.some(has(/ 000/))))
    split = rows.find(has(/^\s*[1-9]\d{0,2} 0\d\d(?:[.,]\d*)? +\S/));
  if (split)
    throw refuseLine(
      split,
      `${separator} seem to stand both between and inside the numbers. Save the file with tabs or semicolons between columns.`,
    );
}

export function readCurveRows(text: string): CurveRows {
  const table = readTable(asRows(text), MAX_LINES, isPlausible);
  const filled = new Set<number>();
  for (const { values } of table.rows) values.forEach((value, i) => Number.isNaN(value) || filled.add(i));
  const places = [...filled].sort((a, b) => a - b);
  // A column of "20 Hz" holds no number, and the next would take its place.
  const first = table.rows.at(0)?.text ?? table.header.at(-1) ?? '';
  if (
    (table.rows.length > 0 ? table.cellsOf(first) : titlesIn(first)).some(
      (cell, i) => WITH_UNIT.test(cell) && !filled.has(i) && i < (places.at(1) ?? Infinity),
    )
  )
    throw new InputError(
      `"${first.slice(0, 60)}": its numbers have units beside them. Keep the units in the column titles alone.`,
    );
  const leftOut: Row[] = [];
  const lines = table.rows.filter((row) => {
    if (places.every((place) => !Number.isNaN(row.values[place] ?? NaN))) return true;
    const cells = table.cellsOf(row.text);
    const unread = places.slice(0, 2).filter((place) => Number.isNaN(row.values[place] ?? NaN));
    if (unread.some((place) => /^[+-]?[.,]?\d/.test(cells[place])) && !/^\s*\p{L}{2}/u.test(row.text))
      throw refuseLine(
        row,
        'expected a frequency and a level, with the same separator and decimal mark in every row. Mend this line or delete it.',
      );
    // A curve beside the first may go on after it has ended.
    const beside = unread.length === 2 && !cells[places[0]] && !cells[places[1]];
    const whole = beside || (unread.length === 0 && !NOT_FINITE.test(row.text));
    if (!whole) leftOut.push(row);
    return whole;
  });
  if (lines.length > 0) checkSplitNumbers(table, lines);

  const last = table.header.at(-1) ?? '';
  const [, ...rest] = table.cellsOf(last);
  const notes = [];
  if (
    rest.length === places.length - 1 &&
    rest.length > 0 &&
    rest.every((cell) => /^-?\d[\d.,]*$/.test(cell))
  )
    notes.push(`"${last.slice(0, 60)}" ends as a row does, but is taken as a heading.`);
  if (leftOut.length > 0)
    notes.push(
      `Rows without a finite value are left out: ${leftOut.length}, from line ${leftOut[0].number}.`,
    );
  return {
    header: table.header,
    lines,
    rows: lines.map(({ values }) => places.map((place) => values[place] ?? NaN)),
    places,
    cells: lines.at(0)?.values.length ?? 0,
    dialect: `${table.separator}, ${table.mark}`,
    notes,
  };
}
