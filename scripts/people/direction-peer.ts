// Runs bench/peers/direction.py, which is the modelled listener apart from the product.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HEARING_AXIS } from '../../src/acoustics/auditory-bands.ts';
import { length, scale, type Vec3 } from '../../src/acoustics/geometry.ts';
import type { Ears, Head } from '../../src/acoustics/heads/head.ts';
import { fromInteraural } from '../../src/acoustics/heads/interaural.ts';
import { plantMatrix } from '../../src/acoustics/plant.ts';
import { responseOf } from '../../src/dsp/filter-matrix.ts';
import { POLAR_ANGLES, RING_LATERALS } from '../../src/judge/localisation/listener.ts';
import { concatenate } from '../../src/numeric/axis.ts';
import { emptySpectrum, type Spectrum } from '../../src/numeric/spectrum.ts';
import { finish } from '../../src/numeric/task.ts';
import { inputFilters } from '../../src/realise/filters.ts';
import type { Solution } from '../../src/solve/solution.ts';

/** A value for each channel but the LFE. */
export type PeerDirections = Record<
  'lateralDeg' | 'behind' | 'errorDeg' | 'realErrorDeg' | 'toneErrorDb',
  number[]
> & {
  seconds: number;
};

function earsOf(head: Head, source: Vec3): Ears {
  const ears: Ears = [emptySpectrum(HEARING_AXIS.length), emptySpectrum(HEARING_AXIS.length)];
  head.respond({ source, frequencies: HEARING_AXIS, speedOfSound: 343, advance: length(source) }, ears);
  return ears;
}

const known = (lateral: number, polar: number): Vec3 => scale(fromInteraural(lateral, polar), 1.5);

/** For a programme at the origin with no echoes, and heads that were measured all round. */
export function locatedByNumpy(
  solution: Solution,
  heads: Head[],
  runs: number,
  python: string,
): PeerDirections {
  const channels = solution.problem.programme?.channels ?? [];
  const places = channels.flatMap((channel) => (channel.kind === 'placed' ? [channel.position] : []));
  const filters = responseOf(finish(inputFilters(solution)), HEARING_AXIS);
  const spectra: Spectrum[] = filters.entries.filter(
    (_, i) => channels[i % channels.length].kind === 'placed',
  );
  for (const head of heads) {
    const coarse = head.coarse?.() ?? head;
    spectra.push(
      ...plantMatrix(solution.rig, solution.seat.with({ head }), HEARING_AXIS).entries,
      ...places.flatMap((place) => earsOf(head, place)),
      ...[-90, ...RING_LATERALS, 90].flatMap((lateral) => earsOf(coarse, known(lateral, 0))),
      ...RING_LATERALS.flatMap((lateral) =>
        POLAR_ANGLES.flatMap((polar) => earsOf(coarse, known(lateral, polar))),
      ),
    );
  }
  const folder = mkdtempSync(join(tmpdir(), 'osd-'));
  const job = {
    file: join(folder, 'spectra'),
    frequencies: [...HEARING_AXIS],
    laterals: RING_LATERALS,
    meant: places.map((place) => scale(place, 1 / length(place))),
    people: heads.length,
    outputs: filters.rows,
    runs,
  };
  try {
    writeFileSync(job.file, new Float32Array(concatenate(spectra.flatMap(({ re, im }) => [re, im]))));
    const printed = execFileSync(python, ['-B', 'bench/peers/direction.py'], { input: JSON.stringify(job) });
    return JSON.parse(printed.toString()) as PeerDirections;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
