// Makes hrtf-data/people.json, the built-in panel, from CIPIC's heads. src/acoustics/heads/people-table.ts reads it.
// Usage: npx tsx scripts/make-people-data.ts FOLDER_OF_SOFA_FILES
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, deflateRawSync } from 'node:zlib';
import { angleBetween } from '../src/acoustics/geometry.ts';
import { BUILT_IN_NAMES } from '../src/acoustics/heads/built-in-panel.ts';
import { arrivalOf, commonResponse } from '../src/acoustics/heads/common-response.ts';
import { gridOf } from '../src/acoustics/heads/direction-grid.ts';
import { fromInteraural } from '../src/acoustics/heads/interaural.ts';
import { DELAY_STEPS, WIDE_NUMBER, type PeopleTable } from '../src/acoustics/heads/people-table.ts';
import { signalsOf, spectraOf } from '../src/dsp/fft.ts';
import { readSofa } from '../src/formats/sofa.ts';
import { fftAxis } from '../src/numeric/axis.ts';
import { applyDelay, multiplyBy } from '../src/numeric/spectrum.ts';
import {
  matrixOf,
  principalAxes,
  timesTransposed,
  transposed,
  type Matrix,
} from './people/principal-axes.ts';

const RATE = 44100;
const LATERALS = [80, 65, 55, ...Array.from({ length: 19 }, (_, i) => 45 - 5 * i), -55, -65, -80];
const POLARS = Array.from({ length: 50 }, (_, i) => -45 + 5.625 * i);
const [TAPS, LEAD, TIME_SHAPES] = [256, 32, 160];
/** The rounding of the weights, which sets the size of the file. */
const STEP = 0.005;

/** Errors count by the octave, and the more in the bass, where cancellation magnifies them. */
const careAtHz = (hertz: number): number =>
  Math.sqrt(1000 / Math.max(hertz, 150)) * (hertz > 17000 ? 0.6 : 1);
/** Loudspeakers mostly stand in front, so errors count more there. */
const careAtPolar = (polar: number): number => 1 + 1.2 * Math.exp(-(((polar + 5) / 35) ** 2));

/** One ear's responses round one lateral angle. */
interface Ring {
  delays: number[];
  responses: Matrix;
}

/** [lateral angle][ear], equalised, with each onset moved to `LEAD`. */
async function ringsOf(path: string): Promise<Ring[][]> {
  const set = await readSofa(readFileSync(path));
  assert(set.sampleRate === RATE, `${path} is not at ${RATE} Hz`);
  const grid = gridOf(set.positions);
  const common = commonResponse(set, grid);
  const size = 2048;
  const bins = fftAxis(size, RATE);
  const equaliser = common.inverse(bins);
  return LATERALS.map((lateral) => {
    const ears: Ring[] = [0, 1].map(() => ({ delays: [], responses: [] }));
    for (const polar of POLARS) {
      const direction = fromInteraural(lateral, polar);
      const index = grid.nearest(direction);
      assert(angleBetween(direction, set.positions[index]) < 0.01, `${path} lacks a direction of CIPIC's`);
      const spectra = spectraOf(...set.responses[index], size);
      spectra.forEach((spectrum, ear) => {
        const listed = (set.delays?.[index][ear] ?? 0) - common.arrival;
        const delay = Math.round(DELAY_STEPS * (arrivalOf(set.responses[index][ear]) + listed));
        ears[ear].delays.push(delay);
        multiplyBy(spectrum, equaliser);
        applyDelay(spectrum, bins, (LEAD + listed - delay / DELAY_STEPS) / RATE);
      });
      signalsOf(...spectra).forEach((signal, ear) => ears[ear].responses.push(signal.slice(0, TAPS)));
    }
    return ears;
  });
}

/**
 * The shapes that hold the samples in the fewest bits, once `weigh` has made equal errors matter equally.
 * `analysis` gives the weights of a sample, and `synthesis` holds the shapes. `unweigh` is the inverse of `weigh`, transposed.
 */
function shapesOf(
  samples: Matrix,
  weigh: Matrix,
  unweigh: Matrix,
  count: number,
): Record<'analysis' | 'synthesis', Matrix> {
  const axes = principalAxes(timesTransposed(samples, weigh)).slice(0, count);
  return {
    analysis: timesTransposed(axes, transposed(weigh)),
    synthesis: timesTransposed(axes, transposed(unweigh)),
  };
}

/** An orthonormal cosine transform, with each frequency scaled by a power of its care. */
const cosines = (power: number): Matrix =>
  matrixOf(TAPS, TAPS, (k, t) => {
    const cosine = Math.sqrt((k ? 2 : 1) / TAPS) * Math.cos((Math.PI * k * (t + 0.5)) / TAPS);
    return cosine * careAtHz((k * RATE) / (2 * TAPS)) ** power;
  });

const polarCare = (power: number): Matrix =>
  matrixOf(POLARS.length, POLARS.length, (i, j) => (i === j ? (careAtPolar(POLARS[i]) / STEP) ** power : 0));

function packed(numbers: number[]): string {
  assert(numbers.every((n) => Math.abs(n) < 32768));
  const bytes = numbers.flatMap((n) => (Math.abs(n) < -WIDE_NUMBER ? n : [WIDE_NUMBER, n >> 8, n]));
  // The weights are noise to a search for repeats: only runs of zeros are worth finding.
  return deflateRawSync(Int8Array.from(bytes), { strategy: constants.Z_RLE, memLevel: 5 }).toString('base64');
}

const floats = (matrix: Matrix): string =>
  Buffer.from(Float32Array.from(matrix.flatMap((row) => [...row])).buffer).toString('base64');

const people: Ring[][][] = [];
for (const name of BUILT_IN_NAMES) people.push(await ringsOf(join(process.argv[2], `${name}.sofa`)));
const someRings = people.flat(2).filter((_, i) => i % 7 === 0);
const time = shapesOf(
  someRings.flatMap(({ responses }) => responses),
  cosines(1),
  cosines(-1),
  TIME_SHAPES,
);
const inTime = ({ responses }: Ring): Matrix => timesTransposed(time.analysis, responses);
const round = shapesOf(someRings.flatMap(inTime), polarCare(1), polarCare(-1), POLARS.length);

function encoded(ring: Ring): string {
  // Rounding a little towards zero saves more in bits than it adds in error.
  const rows = timesTransposed(inTime(ring), round.analysis).map((row) =>
    Array.from(row, (weight) => Math.sign(weight) * Math.floor(Math.abs(weight) + 0.42)),
  );
  const used = rows.findLastIndex((row) => row.some(Boolean)) + 1;
  return packed([...ring.delays, ...rows.slice(0, used).flat()]);
}

const table: PeopleTable = {
  notice: 'Copyright (c) 2001 The Regents of the University of California. All Rights Reserved.',
  credit: 'Algazi, Duda, Thompson and Avendano, "The CIPIC HRTF Database", 2001.',
  sampleRate: RATE,
  distance: 1,
  taps: TAPS,
  lead: LEAD,
  laterals: LATERALS,
  polars: POLARS,
  timeShapes: floats(time.synthesis),
  polarShapes: floats(transposed(round.synthesis)),
  people: people.map((rings) => rings.map((ears) => ears.map(encoded))),
};
const text = JSON.stringify(table) + '\n';
writeFileSync(new URL('../hrtf-data/people.json', import.meta.url), text);
console.log(`Wrote ${people.length} people in ${(text.length / 1e6).toFixed(2)} MB.`);
