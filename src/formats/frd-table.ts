// Rows of text to rows of numbers. The separator and the decimal mark are decided once, for the whole file.
import { InputError } from '../numeric/input-error.ts';

export interface Line {
  /** Counted from 1. */
  number: number;
  text: string;
}

export interface Table {
  /** NaN for an empty cell. */
  rows: number[][];
  /** The cells of the first row that hold a number, counted as written. */
  filled: number[];
  /** For people: "tabs, decimal commas". */
  dialect: string;
}

export const LEVEL_LIMIT_DB = 1000;

/** The first that makes numbers of every row is the file's. */
const SEPARATORS = [
  { name: 'semicolons', pattern: /;/ },
  { name: 'tabs', pattern: /\t/ },
  { name: 'commas and spaces', pattern: /,[ \t]+/ },
  { name: 'spaces', pattern: /[ \t]+/ },
  { name: 'commas', pattern: /,(?=(?:[^"]*"[^"]*")*[^"]*$)/ },
];
type Separator = (typeof SEPARATORS)[number];

const numberPattern = (mark: string, group: string): RegExp =>
  new RegExp(
    String.raw`^[+-]?(?:(?:[1-9]\d{0,2}(?:[${group}'’ ]\d{3})+|\d+)(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[+-]?\d+)?$`,
    'i',
  );

const MARKS = [
  { name: 'decimal points', pattern: numberPattern('.', ','), grouping: /[,'’ ]/g },
  { name: 'decimal commas', pattern: numberPattern(',', '.'), grouping: /[.'’ ]/g },
];
type Mark = (typeof MARKS)[number];

export const refuseLine = ({ number, text }: Line, cause: string): InputError =>
  new InputError(`line ${number}, "${text.trim().replace(/\s+/g, ' ').slice(0, 60)}": ${cause}`);

function cellsOf(text: string, { name, pattern }: Separator): string[] {
  const cells = (name === 'spaces' ? text.trim() : text)
    .split(pattern)
    .map((cell) => cell.replaceAll('"', '').trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** As many rows as can be read this way. */
function readRows(lines: Line[], separator: Separator, { pattern, grouping }: Mark): number[][] {
  const rows: number[][] = [];
  for (const { text } of lines) {
    const cells = cellsOf(text, separator);
    if (cells.length < 2 || !cells.every((cell) => cell === '' || pattern.test(cell))) break;
    rows.push(cells.map((cell) => (cell ? Number(cell.replace(grouping, '').replace(',', '.')) : NaN)));
  }
  return rows;
}

/** Without the columns that are empty in every row. Tabs that only line the cells up are closed up too. */
function packed(rows: number[][]): number[][] {
  const filled = rows.map((row) => row.filter((value) => !Number.isNaN(value)));
  if (filled.every(({ length }) => length === filled[0].length)) return filled;
  const used = new Set(rows.flatMap((row) => [...row.keys()].filter((i) => !Number.isNaN(row[i]))));
  return rows.map((row) => row.filter((_, i) => used.has(i)));
}

/** Levels that could be decibels, and frequencies that run one way. */
function plausible(rows: number[][]): boolean {
  const steps = new Set(rows.slice(1).map(([f], i) => Math.sign(f - rows[i][0])));
  return !(steps.has(1) && steps.has(-1)) && rows.every(([, db]) => !(Math.abs(db) > LEVEL_LIMIT_DB));
}

/** Both marks fit if every comma or point has three digits behind it. */
function chooseMark(lines: Line[], [points, commas]: Table[]): Table {
  const differs = points.rows.findIndex((row, i) =>
    row.some((value, j) => !Object.is(value, commas.rows[i][j])),
  );
  if (differs < 0 || !lines.some(({ text }) => /\d,\d/.test(text))) return points;
  if (plausible(points.rows) !== plausible(commas.rows)) return plausible(points.rows) ? points : commas;
  throw refuseLine(
    lines[differs],
    'the comma could mark decimals or thousands. Save the file with decimal points and no thousands marks.',
  );
}

/** A comma inside a number adds a cell: rows then differ in length, or are all whole numbers and too many. */
function checkCommas(lines: Line[], rows: number[][]): void {
  const longer = rows.findIndex(({ length }) => length > rows[0].length);
  const allWhole = rows[0].length > 3 && !lines.some(({ text }) => /[."]/.test(text));
  if (longer < 0 && !allWhole) return;
  throw refuseLine(
    lines[Math.max(0, longer)],
    'commas seem to stand both between and inside the numbers. Save the file with tabs or semicolons between columns.',
  );
}

/** "1 000 85" would pass as 1 Hz at 0 dB. */
function checkSpaces(lines: Line[]): void {
  const grouped = lines.find(({ text }) => /^\s*[1-9]\d{0,2} 0\d\d(?:[.,]\d*)? +\S/.test(text));
  const padded =
    lines.every(({ text }) => /^\s*\S+ +\d{3}(?!\d)/.test(text)) &&
    !lines.some(({ text }) => / 000/.test(text));
  if (!grouped || padded) return;
  throw refuseLine(
    grouped,
    'spaces seem to stand both between and inside the numbers. Save the file with tabs or semicolons between columns.',
  );
}

export function readTable(lines: Line[]): Table {
  let furthest = 0;
  for (const separator of SEPARATORS) {
    const tables = MARKS.flatMap((mark) => {
      const rows = readRows(lines, separator, mark);
      furthest = Math.max(furthest, rows.length);
      return rows.length < lines.length
        ? []
        : [
            {
              rows: packed(rows),
              filled: [...rows[0].keys()].filter((i) => !Number.isNaN(rows[0][i])),
              dialect: `${separator.name}, ${mark.name}`,
            },
          ];
    });
    if (tables.length === 0) continue;
    if (separator.name === 'commas') checkCommas(lines, tables[0].rows);
    if (separator.name === 'spaces') checkSpaces(lines);
    return tables.length === 1 ? tables[0] : chooseMark(lines, tables);
  }
  throw refuseLine(
    lines[furthest],
    'expected a frequency and a level, with the same separator and decimal mark in every row. Mend this line or delete it.',
  );
}
