// What all directions of a measured head share.
import { spectraOf } from '../../dsp/fft.ts';
import { minimumPhase } from '../../dsp/minimum-phase.ts';
import { onsetOf } from '../../dsp/window.ts';
import { fftAxis, interpolate, interpolateAll, largest, logAxis } from '../../numeric/axis.ts';
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import { addPower, applyPhase, type Spectrum } from '../../numeric/spectrum.ts';
import { evenDirections, type DirectionGrid } from './direction-grid.ts';
import type { DiffuseField, HrirSet } from './hrir-set.ts';

/** Directions, spread evenly, that stand for the diffuse field. More change it by less than 0.3 dB. */
const SAMPLED_DIRECTIONS = 128;
/** Equalisation lifts nothing that lies more than 45 dB under the strongest frequency: that is noise. */
const DEEPEST_POWER = 10 ** -4.5;
const ONSET_SHARE = 0.2;

/** When the sound reaches an ear, in samples. Every one of a head's delays is taken this way. */
export const arrivalOf = (response: Float32Array): number => onsetOf(response, ONSET_SHARE);

export interface CommonResponse {
  /** The mean arrival in samples, which is when the sound would pass the head's centre. */
  arrival: number;
  /** The diffuse-field magnitude. */
  magnitudeAt(frequency: number): number;
  /** Its minimum-phase inverse, at rising frequencies. */
  inverse(frequencies: Float64Array): Spectrum;
}

/** It runs past the last bin, so that the slope which goes on for ever is flat. */
const axisAt = (sampleRate: number): Float64Array => logAxis(10, sampleRate * 0.6, 512);

export function diffuseFieldOf(
  { sampleRate, responses, delays }: HrirSet,
  grid: DirectionGrid,
): DiffuseField {
  const size = nextPowerOfTwo(Math.max(responses[0][0].length, sampleRate / 50));
  const power = new Float64Array(size / 2 + 1);
  const weight = 1 / (2 * SAMPLED_DIRECTIONS);
  let arrival = 0;
  for (const direction of evenDirections(SAMPLED_DIRECTIONS)) {
    const index = grid.nearest(direction);
    spectraOf(...responses[index], size).forEach((spectrum, ear) => {
      addPower(power, spectrum, weight);
      arrival += weight * (arrivalOf(responses[index][ear]) + (delays?.[index][ear] ?? 0));
    });
  }

  const bins = fftAxis(size, sampleRate);
  const floor = DEEPEST_POWER * largest(power);
  const axis = axisAt(sampleRate);
  const logMagnitudes = axis.map(
    (f) => 0.5 * Math.log(Math.max(floor, interpolate(bins, power, Math.max(f, 40)))),
  );
  return { arrival, logMagnitudes: [...logMagnitudes], phases: [...minimumPhase(axis, logMagnitudes)] };
}

export function commonResponse(set: HrirSet, grid: DirectionGrid): CommonResponse {
  const field = set.diffuseField ?? diffuseFieldOf(set, grid);
  const [logMagnitudes, phases] = [new Float64Array(field.logMagnitudes), new Float64Array(field.phases)];
  const axis = axisAt(set.sampleRate);
  return {
    arrival: field.arrival,
    magnitudeAt: (frequency) => Math.exp(interpolate(axis, logMagnitudes, frequency)),
    inverse(frequencies) {
      const gains = interpolateAll(axis, logMagnitudes, frequencies).map((nepers) => Math.exp(-nepers));
      const inverse = { re: gains, im: new Float64Array(gains.length) };
      applyPhase(inverse, interpolateAll(axis, phases, frequencies));
      return inverse;
    },
  };
}
