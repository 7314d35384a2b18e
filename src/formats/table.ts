// Text as a table of numbers, for curves and pose logs. The separator and the decimal mark are decided once, for the whole file.
import Papa from 'papaparse';
import { InputError } from '../numeric/input-error.ts';
import { checkNotOtherAudio } from './other-audio.ts';
import { decodeText } from './text.ts';

export interface Line {
  /** Counted from 1. */
  number: number;
  text: string;
}

export interface Row extends Line {
  /** NaN for a cell that holds no number. */
  values: number[];
}

export interface Table {
  /** Titles, prose and comments above the first row. */
  header: string[];
  /** Every line from the first row on, but for blank ones and comments: a damaged row is the caller's to name. */
  rows: Row[];
  cellsOf(text: string): string[];
  separator: keyof typeof SEPARATORS;
  mark: keyof typeof MARKS;
}

/** In characters. Longer lines can only be comments. */
const LONGEST_ROW = 4000;
/** The lines from which the separator is chosen. */
const SAMPLED = 200;
const SEPARATORS = { semicolons: ';', tabs: '\t', spaces: ' ', commas: ',' };

const numberPattern = (mark: string, group: string): RegExp =>
  new RegExp(
    String.raw`^[+-]?(?:(?:[1-9]\d{0,2}(?:[${group}'’ ]\d{3})+|\d+)(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[+-]?\d+)?$`,
    'i',
  );
const MARKS = {
  'decimal points': { pattern: numberPattern('.', ','), grouping: /[,'’ ]/g },
  'decimal commas': { pattern: numberPattern(',', '.'), grouping: /[.'’ ]/g },
};

/** A no-break or thin space before three digits. */
const THOUSANDS_SPACE = /(?<=(?<![\d.,])\d{1,3})[\u00a0\u2009\u202f](?=\d{3}(?!\d))/g;
const BLANK = /^[\s",;]*$|^"?sep=.?"?[\s,;]*$/i;
/** A spreadsheet's error is no comment, nor are empty cells between semicolons. */
const ERROR_CELL = String.raw`#(?:n\/?[av]|[\p{L}/0¡¿]+[!?]|##+)"?`;
const COMMENT = new RegExp(
  String.raw`^[\s"]*(?!${ERROR_CELL}(?:[,;\t]| +-?\d))(?:[*#%!']|\/\/|;(?![;\d"-]))`,
  'iu',
);
const TRAILING_COMMENT = new RegExp(
  String.raw`(?<=\d) +(?!${ERROR_CELL}(?:\s|$))(?:[*#%]|\/\/|; ?\p{L}).*`,
  'iu',
);
/** Dates and times of day, as at the start of a heading. */
const DATE = /^\d+([-/.:])\d+\1\d+/;

export const refuseLine = ({ number, text }: Line, cause: string): InputError =>
  new InputError(`line ${number}, "${text.trim().replace(/\s+/g, ' ').slice(0, 60)}": ${cause}`);

export function textOfTable(bytes: Uint8Array): string {
  checkNotOtherAudio(bytes);
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new InputError('this is not a text file, or not UTF-8.');
  return text;
}

function linesOf(content: string, most: number): Line[] {
  const all = content.split(/\r\n|[\r\n\u0085\u2028]/, most + 2);
  if (all.length > most + 1) throw new InputError(`it has more than ${most} lines. Export it with fewer.`);
  return all.flatMap((whole, i) => {
    const cut = whole.slice(0, LONGEST_ROW);
    // Normalising makes plain spaces of the others, so those that group digits are kept apart first.
    const text = (/\S[ \t;]+\S/.test(cut) ? cut.replace(THOUSANDS_SPACE, "'") : cut).normalize('NFKC');
    return BLANK.test(text) ? [] : { number: i + 1, text: text.replaceAll('−', '-') };
  });
}

function splitter(separator: Table['separator']): Table['cellsOf'] {
  const parser = new Papa.Parser({ delimiter: SEPARATORS[separator], newline: '\n' });
  return (text) => {
    const bare = text.replace(TRAILING_COMMENT, '');
    const { data } = parser.parse(
      separator === 'spaces' ? bare.trim().replace(/\s+/g, ' ') : bare,
      0,
      false,
    ) as Papa.ParseResult<string[]>;
    return (data.at(0) ?? []).map((cell) => cell.trim().replace(/^"|[",]$/g, ''));
  };
}

function numberIn(cell: string, mark: Table['mark']): number {
  const { pattern, grouping } = MARKS[mark];
  return pattern.test(cell) ? Number(cell.replace(grouping, '').replace(',', '.')) : NaN;
}

/** A letter for each cell: n for a number, t for text, and _ for none. */
const shapeOf = (cells: string[]): string =>
  cells
    .map((cell) => (Object.values(MARKS).some(({ pattern }) => pattern.test(cell)) ? 'n' : cell ? 't' : '_'))
    .join('');

/** The separator that gives most lines their numbers in the same cells, and which cells those are. */
function layoutOf(lines: Line[]): { separator: Table['separator']; shape: string } {
  const sample = lines.filter((_, i) => i % Math.ceil(lines.length / SAMPLED) === 0);
  let best = { separator: 'commas' as Table['separator'], shape: 'nn', count: 0 };
  for (const separator of Object.keys(SEPARATORS) as Table['separator'][]) {
    const cellsOf = splitter(separator);
    const shapes = sample.map(({ text }) => shapeOf(cellsOf(text))).filter((shape) => /n_*n/.test(shape));
    const counts = new Map<string, number>();
    for (const shape of shapes.map((own) => own.replaceAll('t', '_').replace(/_+$/, ''))) {
      const count = (counts.get(shape) ?? 0) + 1;
      counts.set(shape, count);
      if (count > best.count || (count === best.count && separator === best.separator))
        best = { separator, shape, count };
    }
  }
  return best;
}

/** Whether a line is a row, if perhaps a damaged one: numbers or what stands for them, where most rows have numbers. */
function startsRows(cells: string[], usual: string): boolean {
  const shape = shapeOf(cells);
  const own = cells.filter((_, i) => usual[i] === 'n');
  const words = own.filter(
    (cell) => DATE.test(cell) || /^(?![+-]?[.,]?\d|#|n\/?a$|nan$|-?inf|null$).*\p{L}.*\p{L}/iu.test(cell),
  );
  const prose =
    /t/.test(shape.slice(usual.length)) && shape.slice(0, usual.length).replaceAll('t', '_') !== usual;
  const numbered = shape.includes('n') && own.some((cell) => /^[+-]?[.,]?\d/.test(cell));
  return words.length === 0 && !prose && (numbered || (cells.length > 1 && cells[0].startsWith('#')));
}

/** `isPlausible` settles the decimal mark if both fit, as they do when every comma or point has three digits behind it. */
export function readTable(content: string, mostLines: number, isPlausible?: (rows: Row[]) => boolean): Table {
  const all = linesOf(content, mostLines);
  const lines = all.filter(({ text }) => !COMMENT.test(text));
  const { separator, shape } = layoutOf(lines);
  const cellsOf = splitter(separator);
  const start = lines.find(({ text }) => startsRows(cellsOf(text), shape))?.number ?? Infinity;
  const header = all.flatMap(({ number, text }) => (number < start && /[\p{L}°]/u.test(text) ? text : []));
  const body = lines.filter(({ number }) => number >= start);
  const read = (mark: Table['mark']): Table => {
    const rows = body.map(({ number, text }) => ({
      number,
      text,
      values: cellsOf(text).map((cell) => numberIn(cell, mark)),
    }));
    return { header, rows, cellsOf, separator, mark };
  };

  const points = read('decimal points');
  if (!body.some(({ text }) => (separator === 'commas' ? /"[^",]*\d,\d/ : /\d,\d/).test(text))) return points;
  const commas = read('decimal commas');
  const count = ({ rows }: Table): number =>
    rows.reduce((sum, { values }) => sum + values.filter(Number.isFinite).length, 0);
  if (count(points) !== count(commas)) return count(points) > count(commas) ? points : commas;
  const differs = points.rows.find(({ values }, i) =>
    values.some((value, j) => Math.abs(value - commas.rows[i].values[j]) > 0),
  );
  if (!differs) return points;
  const plausible = [points, commas].filter(({ rows }) => isPlausible?.(rows));
  if (plausible.length === 1) return plausible[0];
  throw refuseLine(
    differs,
    'the comma could mark decimals or thousands. Save the file with decimal points and no thousands marks.',
  );
}

/** The titles in a line of the header, which need not be separated as the rows are. Empty ones are left out. */
export function titlesIn(text = ''): string[] {
  const line = text.replace(/^[\s*#;%/']+/, '');
  const separator = [/\t+/, /;/, /,/, / {2,}/].find((pattern) => pattern.test(line)) ?? / (?![([]|delay)/i;
  return line.split(separator).filter((title) => title.trim());
}
