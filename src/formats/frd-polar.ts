// Polar sets in one file: Klippel's, which repeats the frequency for each angle, and tables with a column for each.

export interface PolarColumns {
  angles: number[];
  vertical: boolean;
  /** For each angle, the columns of its frequency, its level and perhaps its phase. */
  columns: number[][];
}

const ON_AXIS = /^(?:hor\w* |ver\w* )?on[- ]?axis$/i;
/** In a file that is not UTF-8, the degree sign reads as U+FFFD. */
const ANGLE =
  /^(?:(?:spl|hor\w*|ver\w*)[ _]*)?([+-]?\d+(?:[.,]\d+)?) ?(?:°|\ufffd|o|deg\w*)(?: ?[([]db\w*[)\]])?$/i;

function anglesIn(line: string): number[] {
  const separator = [/[\t;]/, /,/, / {2,}/].find((pattern) => pattern.test(line)) ?? / (?!deg|°|axis)/i;
  return line
    .split(separator)
    .map((cell) => cell.replace(/^[\s"*#]+|[\s"]+$/g, ''))
    .flatMap((cell) => (ON_AXIS.test(cell) ? 0 : Number(ANGLE.exec(cell)?.[1].replace(',', '.'))))
    .filter((angle) => Math.abs(angle) <= 360);
}

/** Undefined unless a line of the header names an angle for each curve. */
export function polarColumns(header: string[], width: number): PolarColumns | undefined {
  for (const line of header.slice(-3)) {
    const angles = anglesIn(line);
    if (angles.length < 2 || new Set(angles).size < angles.length) continue;
    const each = width / angles.length;
    if (width !== angles.length + 1 && each !== 2 && each !== 3) continue;
    const frequencyLast = /(?:freq|hz)[^\t;,]*$/i.test(line.trim());
    const shared = (i: number): number[] => (frequencyLast ? [angles.length, i] : [0, i + 1]);
    return {
      angles,
      vertical: header.some((text) => /(?<![a-z])verti[ck]al/i.test(text) && !/horizontal/i.test(text)),
      columns: angles.map((_, i) =>
        width === angles.length + 1 ? shared(i) : Array.from({ length: each }, (_, c) => each * i + c),
      ),
    };
  }
  return undefined;
}
