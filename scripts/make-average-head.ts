// Makes hrtf-data/average.json from the built-in people. src/acoustics/heads/average-head.ts reads it.
// Usage: npx tsx scripts/make-average-head.ts
import { writeFileSync } from 'node:fs';
import people from '../hrtf-data/people.json' with { type: 'json' };
import { length, scale, type Vec3 } from '../src/acoustics/geometry.ts';
import {
  AVERAGE_AXIS,
  AVERAGE_DIRECTIONS,
  STEPS_PER_NEPER,
  STEPS_PER_SECOND,
} from '../src/acoustics/heads/average-head.ts';
import { loadBuiltInPanel } from '../src/acoustics/heads/built-in-panel.ts';
import type { Head } from '../src/acoustics/heads/head.ts';
import { minimumPhase } from '../src/dsp/minimum-phase.ts';
import { mean } from '../src/numeric/axis.ts';
import { emptySpectrum, magnitudeAt, type Spectrum } from '../src/numeric/spectrum.ts';

const DISTANCE = 1.4;
/** Above this the measurements fade, so the level is held. */
const HIGHEST_HZ = 17000;
/** The delay is fitted where the interaural phase places a sound. */
const [TIMED_FROM, TIMED_TO] = [300, 1400];
const MEASURED_AXIS = AVERAGE_AXIS.map((f) => Math.min(f, HIGHEST_HZ));

/** The left ear from `source`, and the right ear from its mirror image. */
const leftEars = (head: Head, [x, y, z]: Vec3): Spectrum[] =>
  [y, -y].map((side, ear) => {
    const ears = [emptySpectrum(AVERAGE_AXIS.length), emptySpectrum(AVERAGE_AXIS.length)] as const;
    head.respond(
      { source: [x, side, z], frequencies: MEASURED_AXIS, speedOfSound: 343, advance: length([x, y, z]) },
      ears,
    );
    return ears[ear];
  });

/** In seconds: the least-squares slope of what is left of an ear's phase once `phases` are taken out. */
function delayOf({ re, im }: Spectrum, phases: Float64Array): number {
  let [left, product, square] = [0, 0, 0];
  AVERAGE_AXIS.forEach((f, i) => {
    const step = Math.atan2(im[i], re[i]) - phases[i] - left;
    left += step - 2 * Math.PI * Math.round(step / (2 * Math.PI));
    if (f < TIMED_FROM || f > TIMED_TO) return;
    product -= left * 2 * Math.PI * f;
    square += (2 * Math.PI * f) ** 2;
  });
  return product / square;
}

const heads = (await loadBuiltInPanel()).people.map(({ head }) => head.coarse?.() ?? head);
const rows = AVERAGE_DIRECTIONS.flatMap((direction) => {
  const ears = heads.flatMap((head) => leftEars(head, scale(direction, DISTANCE)));
  const nepers = AVERAGE_AXIS.map((_, i) =>
    mean(ears.map((ear) => Math.log(DISTANCE * magnitudeAt(ear, i)))),
  );
  const phases = minimumPhase(AVERAGE_AXIS, nepers);
  const delays = ears.map((ear) => delayOf(ear, phases)).sort((a, b) => a - b);
  const median = mean(delays.slice(heads.length - 1, heads.length + 1));
  return [...nepers.map((n) => n * STEPS_PER_NEPER), median * STEPS_PER_SECOND].map(Math.round);
});

const leftEar = Buffer.from(Int16Array.from(rows).buffer).toString('base64');
const table = { notice: people.notice, credit: people.credit, leftEar };
writeFileSync(new URL('../hrtf-data/average.json', import.meta.url), JSON.stringify(table) + '\n');
