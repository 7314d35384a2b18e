// A head's path as a table: time, x, y, z and yaw, or opentrack's own log.
import { checkTimedPose, type TimedPose } from '../acoustics/head-path.ts';
import { InputError } from '../numeric/input-error.ts';
import { readTable, refuseLine, textOfTable, titlesIn, type Row, type Table } from './table.ts';

/** Over five hours at 60 poses a second. */
const MAX_LINES = 1_200_000;
const NAMES = ['time', 'x', 'y', 'z', 'yaw'];
const TITLE =
  /^(?:(?:head|pos|position)[ _.]?)?(?:(time(?:[ _]?stamp)?|t)|(x)|(y)|(z)|(yaw))(?:[ _/([]+(?:in )?(.*?)[)\]]?)?$/;

/** In seconds, metres and degrees. */
const SECONDS = {
  's|sec|seconds?': 1,
  'ms|msec|milliseconds?': 1e-3,
  '[uμ]s|microseconds?': 1e-6,
  ns: 1e-9,
  min: 60,
};
const METRES = { 'm|met(?:re|er)s?': 1, cm: 0.01, mm: 0.001, 'in|inch(?:es)?': 0.0254, 'ft|feet': 0.3048 };
const DEGREES = { 'deg|degrees?|°|\ufffd': 1, 'rad|radians?': 180 / Math.PI };
const UNITS = [SECONDS, METRES, METRES, METRES, DEGREES];
/** Seconds since 1970 are more than this, and fewer than a thousand times as many. */
const CLOCK = 1e8;

/** A cell's place in the row, and what its number is multiplied by. */
type Column = [place: number, scale: number];

/** opentrack logs the time since the last row, then centimetres to the left, up and back, and degrees to the right. */
const OPENTRACK = { dt: 1, mappedtz: -0.01, mappedtx: 0.01, mappedty: 0.01, mappedyaw: -1 };

/** Where each of NAMES stands. Other columns, such as a tracker's pitch and roll, are passed over. */
function columnsIn(titles: string[]): Column[] {
  const found = titles.map((title) => TITLE.exec(title));
  return NAMES.map((name, n) => {
    const named = found.flatMap((match, place) => {
      if (!match?.[n + 1]) return [];
      const unit = match.at(-1);
      const scale = unit
        ? Object.entries(UNITS[n]).find(([names]) => new RegExp(`^(?:${names})$`).test(unit))?.[1]
        : 1;
      return [{ place, scale, title: match[0] }];
    });
    const known = named.flatMap(({ place, scale }): Column[] => (scale ? [[place, scale]] : []));
    if (known.length === 1) return known[0];
    if (known.length > 1) throw new InputError(`there are two columns "${name}".`);
    if (named.length > 0)
      throw new InputError(
        `the unit of "${named[0].title.slice(0, 60)}" is not known. Use seconds, metres and degrees.`,
      );
    throw new InputError(`there is no column "${name}". They are ${NAMES.join(',')}.`);
  });
}

/** Those of the last line that names a yaw, with their units if these have the next line. Without any, NAMES in order. */
function titlesOf({ header, rows, cellsOf, separator }: Table): string[] {
  const split = (text = ''): string[] =>
    (separator === 'spaces' ? titlesIn(text) : cellsOf(text.replace(/^[#%*/ ]+/, ''))).map((title) =>
      title.replaceAll('"', '').trim().toLowerCase(),
    );
  const at = header.findLastIndex(
    (text) => split(text).filter((title) => TITLE.test(title) || title in OPENTRACK).length > 1,
  );
  if (at >= 0) {
    const [titles, units] = [split(header[at]), split(header[at + 1])];
    return units.length === titles.length ? titles.map((title, i) => `${title} ${units[i]}`.trim()) : titles;
  }
  const last = split(header.at(-1));
  return last.length === rows[0].values.length && !/^\s*[#%*/]/.test(header.at(-1) ?? '') ? last : NAMES;
}

/** In seconds, from "2024-03-01T12:00:00.5Z" or "12:00:00.5". */
function clockTime(cell = ''): number {
  const [, date = '1970-01-01', time, zone = 'Z'] =
    /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?:\d\d:\d\d(?:[.,]\d+)?)(Z|[+-][\d:]+)?$/.exec(cell) ?? [];
  return Date.parse(`${date}T${time?.replace(',', '.').replace(/^\d:/, '0$&')}${zone}`) / 1000;
}

/** Times from a clock count from the first row. Of rows with one time, the last holds. */
export function readPoses(bytes: Uint8Array): TimedPose[] {
  const table = readTable(textOfTable(bytes), MAX_LINES);
  // Words below the last row are no row.
  const rows = table.rows.slice(0, 1 + table.rows.findLastIndex(({ text }) => /[\d#]/.test(text)));
  if (rows.length === 0) throw new InputError(`it holds no poses. Give rows of ${NAMES.join(',')}.`);
  const titles = titlesOf(table);
  const damaged = table.header.find(
    (text) => table.cellsOf(text).filter((cell) => /^-?[\d.,]+$/.test(cell)).length > 2,
  );
  if (damaged && !/^\s*[#%*/]/.test(damaged))
    throw new InputError(`the row "${damaged.slice(0, 60)}" is damaged. Mend it or delete it.`);
  const isOpentrack = Object.keys(OPENTRACK).every((title) => titles.includes(title));
  const columns = isOpentrack
    ? Object.entries(OPENTRACK).map(([title, scale]): Column => [titles.indexOf(title), scale])
    : columnsIn(titles);

  function read(row: Row): number[] {
    const width = row.values.findLastIndex((value) => !Number.isNaN(value)) + 1;
    if (width > titles.length)
      throw refuseLine(
        row,
        `expected ${titles.length} values (${titles.join(',').slice(0, 60)}), not ${width}.`,
      );
    return columns.map(([place, scale], n) => {
      const value = row.values[place] * scale + 0;
      const read = n === 0 && Number.isNaN(value) ? clockTime(table.cellsOf(row.text)[place]) : value;
      if (Number.isNaN(read))
        throw refuseLine(row, `${NAMES[n]} is not a number. Mend this line or delete it.`);
      return read;
    });
  }

  const [first] = read(rows[0]);
  const start = first > CLOCK || Number.isNaN(rows[0].values[columns[0][0]]) ? first : 0;
  // A clock's size shows whether it counts seconds, or thousandths of them, or less.
  const ticksPerSecond = first > CLOCK ? 1000 ** Math.floor(Math.log10(first / CLOCK) / 3) : 1;
  const poses: TimedPose[] = [];
  for (const row of rows) {
    const [stamp, x, y, z, yaw] = read(row);
    const time = isOpentrack ? (poses.at(-1)?.time ?? -stamp) + stamp : (stamp - start) / ticksPerSecond;
    const pose: TimedPose = { time, offset: [x, y, z], yaw };
    if (time === poses.at(-1)?.time) poses.pop();
    try {
      checkTimedPose(pose, poses.at(-1));
    } catch (error) {
      throw error instanceof InputError ? refuseLine(row, error.message) : error;
    }
    poses.push(pose);
  }
  return poses;
}
