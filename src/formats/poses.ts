// A head's path as CSV: time,x,y,z,yaw, in seconds, metres and degrees.
import { checkTimedPose, type TimedPose } from '../acoustics/head-path.ts';
import { InputError } from '../numeric/input-error.ts';
import { refuseLine, type Line } from './frd-table.ts';
import { decodeText } from './text.ts';

const COLUMNS = ['time', 'x', 'y', 'z', 'yaw'];
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

function cellsOf({ text }: Line, separator: string): string[] {
  const cells = text.split(separator).map((cell) => cell.replaceAll('"', '').trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Where each of COLUMNS stands. Other columns, such as a tracker's pitch and roll, are passed over. */
function placesIn(header: Line, names: string[]): number[] {
  return COLUMNS.map((column) => {
    const place = names.indexOf(column);
    if (place < 0) throw refuseLine(header, `there is no column "${column}". They are ${COLUMNS.join(',')}.`);
    if (names.lastIndexOf(column) > place) throw refuseLine(header, `there are two columns "${column}".`);
    return place;
  });
}

/** The header may be left out. With semicolons or tabs between the cells, a comma is a decimal mark. */
export function readPoses(bytes: Uint8Array): TimedPose[] {
  const lines = decodeText(bytes)
    .split(/\r\n|\r|\n/)
    .map((text, i): Line => ({ number: i + 1, text }))
    .filter(({ text }) => !/^[\s,;]*(?:#|$)/.test(text));
  const separator = [';', '\t'].find((mark) => lines.at(0)?.text.trim().includes(mark)) ?? ',';
  const first = lines.length > 0 ? cellsOf(lines[0], separator).map((cell) => cell.toLowerCase()) : [];
  const named = first.length > 0 && !first.some((cell) => NUMBER.test(cell.replace(',', '.')));
  const places = named ? placesIn(lines[0], first) : [...COLUMNS.keys()];
  const names = named ? first : COLUMNS;

  const poses: TimedPose[] = [];
  for (const line of lines.slice(named ? 1 : 0)) {
    const cells = cellsOf(line, separator);
    if (cells.length !== names.length)
      throw refuseLine(line, `expected ${names.length} values (${names.join(',')}), not ${cells.length}.`);
    const [time, x, y, z, yaw] = places.map((place) => {
      const cell = cells[place].replace(',', '.');
      if (!NUMBER.test(cell)) throw refuseLine(line, `${names[place]} is not a number.`);
      return Number(cell);
    });
    const pose: TimedPose = { time, offset: [x, y, z], yaw };
    try {
      checkTimedPose(pose, poses.at(-1));
    } catch (error) {
      throw error instanceof InputError ? refuseLine(line, error.message) : error;
    }
    poses.push(pose);
  }
  if (poses.length === 0) throw new InputError(`it holds no poses. Give rows of ${COLUMNS.join(',')}.`);
  return poses;
}
