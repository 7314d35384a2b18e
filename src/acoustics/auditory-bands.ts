// What the inner ear passes on: each ear's power, and the phase between the ears, in fourth-order gammatone bands that
// lie one equivalent rectangular bandwidth (ERB) apart. The ERB is Glasberg and Moore's.
import { cappedLogAxis, weightedSum } from '../numeric/axis.ts';
import { memoise } from '../numeric/memo.ts';
import { inWorkspace, temporary } from '../numeric/simd/workspace.ts';
import { addPower, temporarySpectrum, type Spectrum } from '../numeric/spectrum.ts';
import type { TransferMatrix } from '../numeric/transfer-matrix.ts';
import { length, type Vec3 } from './geometry.ts';
import type { Ears, Head } from './heads/head.ts';
import { atEars, type Scene, type Sources } from './plant.ts';

/** In Hz: ERB numbers 6 to 39, which run from 208 Hz to 15 kHz. */
export const BAND_CENTRES = Array.from(
  { length: 34 },
  (_, band) => (10 ** ((band + 6) / 21.4) - 1) / 0.00437,
);
/** Above 1400 Hz the ear does not follow the waveform. */
export const PHASE_BANDS = BAND_CENTRES.findIndex((hertz) => hertz > 1400);

/** It has five points in the narrowest band, and follows the ripple of an echo that is 5 ms late. */
export const HEARING_AXIS = cappedLogAxis(60, 18000, 0.04, 100);

export const bandwidthAt = (hertz: number): number => 24.7 * (1 + 0.00437 * hertz);

/** A gammatone is 50 dB down this many of its own bandwidths from its centre. */
const REACH = 4.1;

export interface Cues {
  /** [ear][band], for a source with equal power in each hertz. */
  powers: [Float64Array, Float64Array];
  /** Left less right, in radians, for the first `PHASE_BANDS`. */
  phases: Float64Array;
}

/** For each band, its first point of a rising axis, and from there its power gain times each point's width in Hz. */
const bandsOn = memoise((axis: Float64Array) =>
  BAND_CENTRES.map((centre) => {
    const away = (f: number): number => (f - centre) / (1.019 * bandwidthAt(centre));
    const first = axis.findIndex((f) => away(f) > -REACH);
    const weights = axis
      .filter((f) => Math.abs(away(f)) < REACH)
      .map(
        (f, i) => (1 + away(f) ** 2) ** -4 * 0.5 * ((axis[first + i + 1] ?? f) - (axis[first + i - 1] ?? f)),
      );
    return { first, weights };
  }),
);

function bandSums(values: Float64Array, axis: Float64Array, count = BAND_CENTRES.length): Float64Array {
  const [bands, sums] = [bandsOn(axis), new Float64Array(count)];
  for (let band = 0; band < count; band++)
    sums[band] = weightedSum(bands[band].weights, values, bands[band].first);
  return sums;
}

/** Each ear's power and their cross-spectrum on a rising axis, summed over any number of stretches of sound. */
export class EarPowers {
  private readonly powers: Float64Array[];
  private readonly cross: Spectrum;

  constructor(private readonly axis: Float64Array) {
    const { first, weights } = bandsOn(axis)[PHASE_BANDS - 1];
    this.powers = [temporary(axis.length), temporary(axis.length)];
    this.cross = temporarySpectrum(Math.max(0, first + weights.length));
  }

  add([left, right]: Ears): this {
    const { re, im } = this.cross;
    addPower(this.powers[0], left, 1);
    addPower(this.powers[1], right, 1);
    for (let i = 0; i < re.length; i++) {
      re[i] += left.re[i] * right.re[i] + left.im[i] * right.im[i];
      im[i] += left.im[i] * right.re[i] - left.re[i] * right.im[i];
    }
    return this;
  }

  cues(): Cues {
    const { axis, powers, cross } = this;
    const [phases, im] = [bandSums(cross.re, axis, PHASE_BANDS), bandSums(cross.im, axis, PHASE_BANDS)];
    for (let band = 0; band < PHASE_BANDS; band++) phases[band] = Math.atan2(im[band], phases[band]);
    return { powers: [bandSums(powers[0], axis), bandSums(powers[1], axis)], phases };
  }
}

export const cuesOf = (axis: Float64Array, ears: Ears): Cues =>
  inWorkspace(() => new EarPowers(axis).add(ears).cues());

/** Of an ideal loudspeaker in the open air, at a point in the head's own axes. */
export const cuesOfSource = (head: Head, source: Vec3, frequencies = HEARING_AXIS): Cues =>
  inWorkspace(() => {
    const ears: Ears = [temporarySpectrum(frequencies.length), temporarySpectrum(frequencies.length)];
    head.respond({ source, frequencies, speedOfSound: 343, advance: length(source) }, ears);
    return cuesOf(frequencies, ears);
  });

/** For each input of M × N filters on a rising axis. */
export const cuesAtEars = (sources: Sources, scene: Scene, filters: TransferMatrix): Cues[] =>
  inWorkspace(() => {
    const ears = atEars(sources, scene, filters);
    return Array.from({ length: ears.columns }, (_, n) =>
      cuesOf(ears.frequencies, [ears.at(0, n), ears.at(1, n)]),
    );
  });
