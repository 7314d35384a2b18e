// Frequency responses as text: FRD files, and the exports of measuring programs.
import type { MeasuredResponse } from '../acoustics/drivers/response-curve.ts';
import { formatHz } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { wrapDegrees } from '../numeric/scalar.ts';
import { checkNotImpedance, checkNotOverTime, columnsOf, inUsualOrder, type Columns } from './frd-columns.ts';
import { polarColumns } from './frd-polar.ts';
import { LEVEL_LIMIT_DB, readCurveRows } from './frd-rows.ts';
import { refuseLine, textOfTable, type Line } from './table.ts';

export const MAX_FRD_BYTES = 32_000_000;
const FREQUENCY_LIMITS = [1e-4, 1e7];
const PHASE_LIMIT_DEG = 1e9;

/** A traced point may lie this many times beyond the one after it. More is a slip of another kind. */
const SLIGHT_TURN = 2 ** (1 / 3);
/** More points in a row than this are the overlap of two spliced curves. */
const MOST_BEHIND = 3;

export interface FrdFile extends MeasuredResponse {
  /** For people: "tabs, decimal commas". */
  dialect: string;
  /** If the file holds a curve for each of several angles. The rest then describes the one nearest the axis. */
  polar?: { angles: number[]; curves: MeasuredResponse[]; vertical: boolean };
}

interface Point {
  line: Line;
  frequency: number;
  level: number;
  phase: number;
}

function checkPoint({ line, frequency, level, phase }: Point): void {
  const [lowest, highest] = FREQUENCY_LIMITS;
  if (Number.isNaN(frequency + level + phase))
    throw refuseLine(line, 'a value is missing, or is no number. Mend this line or delete it.');
  if (frequency !== 0 && !(frequency >= lowest && frequency <= highest))
    throw refuseLine(line, `${frequency} Hz is not a frequency of sound.`);
  if (Math.abs(level) > LEVEL_LIMIT_DB) throw refuseLine(line, `${level} is not a level in dB.`);
  if (Math.abs(phase) > PHASE_LIMIT_DEG) throw refuseLine(line, `${phase} is not a phase in degrees.`);
}

/** Rising, and each frequency once. If the frequencies start again, another curve has begun. */
function firstSweep(points: Point[], notes: string[]): Point[] {
  const steps = points.slice(1).map(({ frequency }, i) => Math.sign(frequency - points[i].frequency));
  const direction = Math.sign(steps.reduce((sum, step) => sum + step, 0)) || (steps.find(Boolean) ?? 1);
  const sweep = points.slice(0, 1);
  const strays: Line[] = [];
  let furthest = points.at(0)?.frequency ?? 0;
  let behind = 0;
  for (const point of points.slice(1)) {
    const { frequency, line } = point;
    behind = direction * (frequency - furthest) >= 0 ? 0 : behind + 1;
    if (behind === 0) furthest = frequency;
    else if (frequency === sweep[0].frequency) {
      notes.push(`Another curve starts at line ${line.number}; only the first is read.`);
      break;
    } else if ((furthest / frequency) ** direction <= SLIGHT_TURN && behind <= MOST_BEHIND) strays.push(line);
    else
      throw refuseLine(
        line,
        'the frequencies turn back here. Keep one curve in a file, in order and without thousands marks.',
      );
    sweep.push(point);
  }
  if (strays.length > 0)
    notes.push(`Rows slightly out of order are sorted: ${strays.length}, from line ${strays[0].number}.`);
  sweep.sort((a, b) => a.frequency - b.frequency);
  const distinct = sweep.filter(({ frequency }, i) => frequency !== sweep[i - 1]?.frequency);
  if (distinct.length < sweep.length)
    notes.push(`Rows that repeat a frequency are left out: ${sweep.length - distinct.length}.`);
  return distinct;
}

const tooShort = (): InputError =>
  new InputError('a response needs at least two rows above 0 Hz, each with a frequency and a level in dB.');

/** From the first two or three columns of `rows`. */
function curveOf(lines: Line[], rows: number[][], columns: Columns): MeasuredResponse {
  const { hertzPerUnit, degreesPerUnit, sideBySide } = columns;
  const notes = [...columns.notes];
  const read = rows
    .map(([frequency = NaN, level = NaN, phase = NaN], i) => ({
      line: lines[i],
      frequency: frequency * hertzPerUnit,
      level: columns.toDecibels(level),
      phase: degreesPerUnit ? phase * degreesPerUnit : 0,
    }))
    .filter(({ frequency }) => !(sideBySide && Number.isNaN(frequency)));
  read.forEach(checkPoint);
  const points = firstSweep(read, notes);
  const audible = points.filter(({ frequency }) => frequency > 0);
  if (audible.length < 2 || audible[audible.length - 1].frequency < 1.001 * audible[0].frequency)
    throw tooShort();
  const column = (key: 'frequency' | 'level' | 'phase'): Float64Array =>
    Float64Array.from(points, (point) => point[key]);
  return {
    frequencies: column('frequency'),
    levelDb: column('level'),
    phaseDeg: degreesPerUnit ? column('phase') : undefined,
    notes,
  };
}

function polarOf(header: string[], lines: Line[], rows: number[][]): FrdFile['polar'] {
  const found = polarColumns(header, rows[0].length);
  if (!found) return undefined;
  const curves = found.columns.map((own) => {
    const picked = { titles: [], rows: rows.map((row) => own.map((column) => row[column])) };
    const hertzPerUnit = /[([]khz/i.test(header.at(-1) ?? '') ? 1000 : 1;
    return curveOf(lines, picked.rows, {
      ...columnsOf(picked),
      hertzPerUnit,
      sideBySide: found.columns[0][0] !== found.columns[1][0],
    });
  });
  return {
    angles: found.angles.map((angle) => (Math.abs(angle) > 180 ? wrapDegrees(angle) : angle)),
    curves,
    vertical: found.vertical,
  };
}

/** `name` is the file's: an impedance may show only in its extension. */
export function readFrd(bytes: Uint8Array, name = ''): FrdFile {
  if (bytes.length > MAX_FRD_BYTES)
    throw new InputError(`a response may be at most ${MAX_FRD_BYTES / 1e6} MB. Export it with fewer points.`);
  const table = readCurveRows(textOfTable(bytes));
  const { header, lines, rows, dialect, notes } = table;
  checkNotImpedance(name, header);
  checkNotOverTime(header);
  if (lines.length < 2) throw tooShort();
  const polar = polarOf(header, lines, rows);
  if (polar) {
    const sizes = polar.angles.map(Math.abs);
    const onAxis = polar.curves[sizes.indexOf(Math.min(...sizes))];
    const note = `Of its ${sizes.length} angles, only the one nearest the axis is read, unless it is given as an off-axis set.`;
    onAxis.notes.push(...notes);
    return { ...onAxis, dialect, notes: [note, ...onAxis.notes], polar };
  }
  const ordered = inUsualOrder(table);
  const curve = curveOf(lines, ordered.rows, columnsOf(ordered));
  return { ...curve, dialect, notes: [...curve.notes, ...notes] };
}

/** What a file was read as, in a line. */
export function describeFrd({ frequencies, phaseDeg, dialect, notes }: FrdFile): string {
  const range = `${formatHz(frequencies[0])} to ${formatHz(frequencies[frequencies.length - 1])}`;
  const phase = phaseDeg ? 'with phase' : 'no phase, so minimum phase is taken';
  return [`${frequencies.length} rows, ${range}, ${phase}; ${dialect}.`, ...notes].join(' ');
}
