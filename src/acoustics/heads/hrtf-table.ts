// A measured head at one distance, at any direction and frequency.
// Each ear's delay is taken out and interpolated by itself. What is left gives its magnitude by linear interpolation,
// and its phase by that of the weighted sum, which needs no unwrapping and cannot slip a turn at a notch.
import { spectraOf } from '../../dsp/fft.ts';
import { fftAxis } from '../../numeric/axis.ts';
import { memoise } from '../../numeric/memo.ts';
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import {
  addWeighted,
  applyDelay,
  flatSpectrum,
  multiplyBy,
  temporarySpectrum,
  type Spectrum,
} from '../../numeric/spectrum.ts';
import { vectorised, type SingleTable } from '../../numeric/simd/vectorised.ts';
import { evictable, inWorkspace, split, temporary } from '../../numeric/simd/workspace.ts';
import type { Vec3 } from '../geometry.ts';
import { onsetSlip, type TimedResponse } from './alignment.ts';
import { arrivalOf, commonResponse } from './common-response.ts';
import { gridOf, type DirectionGrid } from './direction-grid.ts';
import type { Ears } from './head.ts';
import type { HrirSet } from './hrir-set.ts';
import type { Share } from './share.ts';

/** One ear's response from one direction. */
interface Response extends TimedResponse {
  /** For every bin from one below 0 Hz, with the arrival taken out. */
  re: SingleTable;
  im: SingleTable;
  /** Its `onsetSlip` against each neighbour that it has been mixed with. */
  slips: Map<Response, number>;
}

/** The bins lie at most this far apart, in Hz. */
const RESOLUTION = 6;
/** Above this share of half the sample rate the measurement is its anti-alias filter, and the last value is held. */
const USABLE = 0.97;
/** Neighbours in opposite phase have a notch between them. This lets it show, where the phase would otherwise jump. */
const NOTCH_SHARE = 0.1;

/** A real signal's spectrum is the conjugate of its mirror image, which gives the bin below 0 Hz. */
function tablesOf({ re, im }: Spectrum): { re: SingleTable; im: SingleTable } {
  const [reTable, imTable] = [new Float32Array(re.length + 1), new Float32Array(im.length + 1)];
  reTable.set(re, 1);
  imTable.set(im, 1);
  reTable[0] = re[1];
  imTable[0] = -im[1];
  imTable[1] = 0;
  return { re: reTable, im: imTable };
}

export class HrtfTable {
  readonly grid: DirectionGrid;
  /** The diffuse-field magnitude that is left at 300 Hz. */
  readonly bassLevel: number;
  private readonly size: number;
  private readonly axis: Float64Array;
  private readonly correction: Spectrum;
  private readonly commonArrival: number;
  /** By the measured samples, which a symmetric set shares between two directions. */
  private readonly responses = new Map<Float32Array, Response>();
  /** Each response on each axis in use. Maps and searches ask for one axis thousands of times. */
  private readonly onAxis = memoise<Float64Array, Map<Response, () => Float64Array>>(() => new Map());

  constructor(
    private readonly set: HrirSet,
    equalise: boolean,
  ) {
    this.grid = gridOf(set.positions);
    this.size = nextPowerOfTwo(Math.max(4 * set.responses[0][0].length, set.sampleRate / RESOLUTION));
    this.axis = fftAxis(this.size, set.sampleRate);
    const common = commonResponse(set, this.grid);
    this.commonArrival = common.arrival;
    // Even without equalisation the level is set at 1 kHz, so that it does not depend on the sample rate.
    const level = common.magnitudeAt(1000);
    this.correction = equalise ? common.inverse(this.axis) : flatSpectrum(this.axis.length, 1 / level);
    this.bassLevel = equalise ? 1 : common.magnitudeAt(300) / level;
  }

  /** Both ears are transformed at once. */
  private response(index: number, ear: number): Response {
    const measured = this.set.responses[index];
    const known = this.responses.get(measured[ear]);
    if (known) return known;
    return inWorkspace(() =>
      spectraOf(...measured, this.size, temporarySpectrum).map((spectrum, side) => {
        const arrival = arrivalOf(measured[side]);
        multiplyBy(spectrum, this.correction);
        applyDelay(spectrum, this.axis, -arrival / this.set.sampleRate);
        const made = { ...tablesOf(spectrum), samples: measured[side], arrival, slips: new Map() };
        this.responses.set(measured[side], made);
        return made;
      }),
    )[ear];
  }

  private resampled(response: Response, frequencies: Float64Array): Float64Array {
    const known = this.onAxis(frequencies);
    const binsPerHertz = this.size / this.set.sampleRate;
    const values =
      known.get(response) ??
      evictable(3 * frequencies.length, (parts) =>
        resample(
          ...partsOf(parts),
          frequencies,
          response.re,
          response.im,
          binsPerHertz,
          (USABLE * this.size) / 2,
        ),
      );
    known.set(response, values);
    return values();
  }

  /**
   * The samples by which a response must be brought forward to line up with the others in a mix. As the weighted mean of
   * its slips against them, it varies smoothly with direction, and leaves the mix's own delay as it is.
   */
  private slipAmong(response: Response, shares: Share[], ear: number): number {
    if (this.set.alignedByOnsets) return 0;
    let sum = 0;
    for (const { index, weight } of shares) {
      const other = this.response(index, ear);
      if (other === response) continue;
      const slip = response.slips.get(other) ?? onsetSlip(response, other, this.set.sampleRate);
      response.slips.set(other, slip);
      other.slips.set(response, -slip);
      sum += weight * slip;
    }
    return sum;
  }

  /** Writes the response relative to the free field at the centre, times `gain` and `delay` seconds later. */
  read(source: Vec3, frequencies: Float64Array, delay: number, gain: number, ears: Ears): void {
    const { sampleRate, delays } = this.set;
    const shares = this.grid.sharesAt(source);
    inWorkspace(() => {
      const sum = temporary(3 * frequencies.length);
      const [mix, size] = partsOf(sum);
      for (let ear = 0; ear < 2; ear++) {
        if (ear > 0) sum.fill(0);
        let samples = -this.commonArrival;
        // Rather than each response, the sum so far is shifted to meet it. The last shift joins the delay.
        let shifted: number | undefined;
        for (const { index, weight } of shares) {
          const response = this.response(index, ear);
          const slip = this.slipAmong(response, shares, ear);
          applyDelay(mix, frequencies, (slip - (shifted ?? slip)) / sampleRate);
          shifted = slip;
          addWeighted(sum, this.resampled(response, frequencies), weight);
          samples += weight * (response.arrival + (delays?.[index][ear] ?? 0));
        }
        restoreMagnitude(ears[ear], mix, size);
        applyDelay(ears[ear], frequencies, delay + (samples - (shifted ?? 0)) / sampleRate, gain);
      }
    });
  }
}

/** Real parts, imaginary parts and magnitudes, which lie end to end. */
function partsOf(values: Float64Array): [Spectrum, Float64Array] {
  const [re, im, size] = split(values, 3);
  return [{ re, im }, size];
}

/** Cubic between bins, because a pinna's notches make peaks of the loss that are only a few hertz wide. */
const resample = vectorised(
  'resampleBins',
  (
    target: Spectrum,
    size: Float64Array,
    frequencies: Float64Array,
    binsRe: SingleTable,
    binsIm: SingleTable,
    binsPerHertz: number,
    lastBin: number,
  ): void => {
    for (let i = 0; i < target.re.length; i++) {
      const exact = frequencies[i] * binsPerHertz;
      const position = exact < lastBin ? exact : lastBin;
      const at = position | 0;
      const t = position - Math.floor(position);
      const inner = t * (t - 1) * (1 / 6);
      const outer = (t + 1) * (t - 2) * 0.5;
      const a = inner * (2 - t);
      const b = outer * (t - 1);
      const c = -outer * t;
      const d = inner * (t + 1);
      const re = a * binsRe[at] + b * binsRe[at + 1] + c * binsRe[at + 2] + d * binsRe[at + 3];
      const im = a * binsIm[at] + b * binsIm[at + 1] + c * binsIm[at + 2] + d * binsIm[at + 3];
      target.re[i] = re;
      target.im[i] = im;
      size[i] = Math.sqrt(re * re + im * im);
    }
  },
);

/** The phase of the neighbours' complex sum, with the sum of their magnitudes. */
const restoreMagnitude = vectorised(
  'restoreMagnitude',
  (target: Spectrum, sum: Spectrum, size: Float64Array): void => {
    for (let i = 0; i < target.re.length; i++) {
      const power =
        (1 - NOTCH_SHARE) * (sum.re[i] * sum.re[i] + sum.im[i] * sum.im[i]) + NOTCH_SHARE * size[i] * size[i];
      const scale = size[i] / Math.sqrt(power + 1e-60);
      target.re[i] = sum.re[i] * scale;
      target.im[i] = sum.im[i] * scale;
    }
  },
);
