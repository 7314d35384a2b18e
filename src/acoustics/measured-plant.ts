// A measured plant made ready for use: one scale and one delay for all its responses, and its silence cut away.
import { SampledResponses, tapsOf, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { onsetOf, peakSize } from '../dsp/window.ts';
import { logAxis, mean } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import { emptySpectrum, powerAt } from '../numeric/spectrum.ts';

/** Seconds kept before the first arrival. */
const LEAD = 0.025;
const LONGEST = 6;
/** What trails off 100 dB under the peak is silence. */
const SILENCE = 1e-5;
/** A response 40 dB under the strongest has no say in the timing. */
const WEAK = 0.01;

/** `plant` is [ear][loudspeaker]. The result is as loud as an ideal source at `distance`, with its last direct sound at time zero. */
export function measuredPlant(plant: FilterMatrix, distance: number): SampledResponses {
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
  const sampled = new SampledResponses({ sampleRate, responses }, Math.max(...onsets) - start);
  sampled.gain = 1 / (distance * loudest(sampled));
  return sampled;
}

/** The level for pink noise, with each frequency taken from whichever response is loudest there. */
function loudest(sampled: SampledResponses): number {
  const axis = logAxis(200, Math.min(8000, 0.4 * sampled.filters.sampleRate), 256);
  const powers = new Float64Array(axis.length);
  const response = emptySpectrum(axis.length);
  sampled.filters.responses.forEach((row, ear) =>
    row.forEach((_, m) => {
      sampled.read(ear, m, axis, 0, response);
      powers.forEach((power, i) => (powers[i] = Math.max(power, powerAt(response, i))));
    }),
  );
  return Math.sqrt(mean(powers)) + 1e-30;
}
