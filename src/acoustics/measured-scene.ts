// A measured plant made ready for use: one scale and one delay for all its responses, and its silence cut away.
import { SampledResponses, tapsOf, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { onsetOf, peakSize } from '../dsp/window.ts';
import { logAxis, mean } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import { emptySpectrum, powerAt } from '../numeric/spectrum.ts';
import type { Findings } from './checks/findings.ts';
import { isSeated, SEATED } from './geometry.ts';
import type { Head } from './heads/head.ts';
import type { Listening, Plant, Scene, Sources } from './plant.ts';

/** Seconds kept before the first arrival. */
const LEAD = 0.025;
const LONGEST = 6;
/** What trails off 100 dB under the peak is silence. */
const SILENCE = 1e-5;
/** A response 40 dB under the strongest has no say in the timing. */
const WEAK = 0.01;

/** `plant` is [ear][loudspeaker]. The result has its last direct sound at time zero. */
function trimmed(plant: FilterMatrix): SampledResponses {
  const { sampleRate } = plant;
  const all = plant.responses.flat();
  const peaks = all.map(peakSize);
  const strongest = Math.max(...peaks);
  if (!(strongest > 0)) throw new InputError('every response in it is silent.');
  const onsets = all
    .filter((_, i) => peaks[i] > WEAK * strongest)
    .map((response) => Math.round(onsetOf(response, 0.3)));
  const start = Math.max(0, Math.min(...onsets) - Math.round(LEAD * sampleRate));
  const end =
    1 +
    Math.max(
      ...all.map((response) => response.findLastIndex((sample) => Math.abs(sample) > SILENCE * strongest)),
    );
  if (end - start > LONGEST * sampleRate) {
    throw new InputError(
      `its responses last ${((end - start) / sampleRate).toFixed(1)} s, and the limit is ${LONGEST} s. Is it a recording rather than a plant?`,
    );
  }
  const responses = plant.responses.map((row) =>
    row.map((response) => response.subarray(start, Math.min(tapsOf(plant), end))),
  );
  return new SampledResponses({ sampleRate, responses }, Math.max(...onsets) - start);
}

/** The level for pink noise, with each frequency taken from whichever response is loudest there. */
function loudest(sampled: SampledResponses): number {
  const axis = logAxis(200, Math.min(8000, 0.4 * sampled.filters.sampleRate), 256);
  const powers = new Float64Array(axis.length);
  const response = emptySpectrum(axis.length);
  sampled.filters.responses.forEach((row, ear) =>
    row.forEach((_, m) => {
      sampled.read(ear, m, axis, response);
      powers.forEach((power, i) => (powers[i] = Math.max(power, powerAt(response, i))));
    }),
  );
  return Math.sqrt(mean(powers)) + 1e-30;
}

/** It is played as loud as an ideal source at the farthest loudspeaker's distance. */
export class MeasuredScene implements Scene {
  readonly simulated = false;
  readonly pose = SEATED;
  readonly surroundings = undefined;
  private readonly responses: SampledResponses;
  private readonly level: number;

  /** `plant` is [ear][loudspeaker]. It has no directions, so `head` stands in wherever a virtual source is placed. */
  constructor(
    plant: FilterMatrix,
    readonly head: Head,
    readonly findings?: Findings,
  ) {
    this.responses = trimmed(plant);
    this.level = loudest(this.responses);
  }

  get filters(): FilterMatrix {
    return this.responses.filters;
  }

  /** Simulated surroundings are ignored, since the measurement holds the real ones. */
  with({ head = this.head, pose = SEATED }: Partial<Listening>): Scene {
    if (head === this.head && isSeated(pose)) return this;
    throw new InputError(
      'a measured plant holds the head where it was measured, so it cannot be moved or turned.',
    );
  }

  plantOf({ referenceDistance }: Sources): Plant {
    const duration = tapsOf(this.filters) / this.filters.sampleRate;
    const gain = 1 / (referenceDistance * this.level);
    return {
      duration,
      echoTime: duration,
      write: (m, frequencies, ears) =>
        ears.forEach((target, ear) => this.responses.read(ear, m, frequencies, target, 0, gain)),
      mirrorsPrevious: () => false,
      *prepare() {},
    };
  }
}
