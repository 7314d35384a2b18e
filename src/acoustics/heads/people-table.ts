// Reads hrtf-data/people.json, which scripts/make-people-data.ts writes. Each person's equalised responses, less their
// delays, are whole-number weights W of shapes in time and round the ears' axis, for each ear and lateral angle:
//   response[polar][t] = Σ_k Σ_j timeShapes[k][t] · W[k][j] · polarShapes[polar][j]
import { inflateSync } from 'fflate';
import { fromBase64 } from '../../numeric/base64.ts';
import { memoiseByValue } from '../../numeric/memo.ts';
import { constant } from '../../numeric/simd/arguments.ts';
import { inWorkspace, temporary } from '../../numeric/simd/workspace.ts';
import { addWeighted } from '../../numeric/spectrum.ts';
import { DirectionGrid } from './direction-grid.ts';
import type { Head } from './head.ts';
import { ShellHead } from './hrir-head.ts';
import { fromInteraural } from './interaural.ts';
import type { ResponseStore } from './measured-responses.ts';

export interface PeopleTable {
  notice: string;
  credit: string;
  sampleRate: number;
  distance: number;
  taps: number;
  /** The sample at which every response has its onset. */
  lead: number;
  laterals: number[];
  polars: number[];
  /** Base64 of 32-bit floats: [shape][tap], and [polar angle][shape]. */
  timeShapes: string;
  polarShapes: string;
  /** [person][lateral angle][ear]: base64 of deflated whole numbers, a delay for each polar angle and then W, row by row. */
  people: string[][][];
}

/** Delays are stored in these parts of a sample. What the rounding leaves stays in the response. */
export const DELAY_STEPS = 4;
/** A number is one signed byte, or this byte and then two, the high one first. */
export const WIDE_NUMBER = -128;

function numbersIn(text: string): Int16Array {
  const bytes = inflateSync(fromBase64(text));
  const numbers = new Int16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const narrow = (bytes[at] << 24) >> 24;
    numbers[count++] = narrow === WIDE_NUMBER ? (bytes[++at] << 8) | bytes[++at] : narrow;
  }
  return numbers.subarray(0, count);
}

function rowsIn(text: string, length: number): Float64Array[] {
  const all = new Float32Array(fromBase64(text).buffer);
  return Array.from({ length: all.length / length }, (_, row) =>
    constant(new Float64Array(all.subarray(row * length, (row + 1) * length))),
  );
}

/** Nothing is unpacked until a direction is asked for. */
export function decodePeople(table: PeopleTable): Head[] {
  const { sampleRate, distance, taps, lead, laterals, polars } = table;
  const count = polars.length;
  const [timeShapes, polarShapes] = [rowsIn(table.timeShapes, taps), rowsIn(table.polarShapes, count)];
  const grid = new DirectionGrid(
    laterals.flatMap((lateral) => polars.map((polar) => fromInteraural(lateral, polar))),
  );

  const responseOf = (numbers: Int16Array, polarShape: Float64Array): Float32Array =>
    inWorkspace(() => {
      const sum = temporary(taps);
      for (let k = 0, at = count; at < numbers.length; k++) {
        let weight = 0;
        for (let j = 0; j < count; j++) weight += numbers[at++] * polarShape[j];
        addWeighted(sum, timeShapes[k], weight);
      }
      return new Float32Array(sum);
    });

  return table.people.map((rings) => {
    const ringAt = memoiseByValue((ring: number) => rings[ring].map(numbersIn));
    const store: ResponseStore = {
      sampleRate,
      taps,
      at: (index) =>
        ringAt(Math.floor(index / count)).map((numbers) => ({
          samples: responseOf(numbers, polarShapes[index % count]),
          arrival: lead,
          delay: numbers[index % count] / DELAY_STEPS - lead,
        })),
    };
    return new ShellHead([{ distance, grid, store, bassLevel: 1, polarity: 1 }], true);
  });
}
