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
import { vectorised, type SingleTable } from '../../numeric/vectorised.ts';
import { evictable, inWorkspace, temporary } from '../../numeric/workspace.ts';
import type { Vec3 } from '../geometry.ts';
import { arrivalOf, commonResponse } from './common-response.ts';
import { DirectionGrid } from './direction-grid.ts';
import type { Ears } from './head.ts';
import type { HrirSet } from './hrir-set.ts';

interface Direction {
  /** For each bin, from one below 0 Hz: re and im at the left ear, then at the right. */
  bins: Float32Array;
  /** Seconds after the head's centre, for each ear. */
  delays: number[];
  /** 1 if `bins` are those of its mirror image, and so hold the right ear first; else 0. */
  swap: number;
}

const STRIDE = 4;
/** The bins lie at most this far apart, in Hz. */
const RESOLUTION = 6;
/** Above this share of half the sample rate the measurement is its anti-alias filter, and the last value is held. */
const USABLE = 0.97;
/** Neighbours in opposite phase have a notch between them. This lets it show, where the phase would otherwise jump. */
const NOTCH_SHARE = 0.1;

function storeBins({ re, im }: Spectrum, bins: Float32Array, offset: number): void {
  for (let k = 0, at = STRIDE + offset; k < re.length; k++, at += STRIDE) {
    bins[at] = re[k];
    bins[at + 1] = im[k];
  }
  bins[offset] = re[1];
  bins[offset + 1] = -im[1];
  bins[STRIDE + offset + 1] = 0;
}

export class HrtfTable {
  readonly grid: DirectionGrid;
  /** The diffuse-field magnitude that is left at 300 Hz. */
  readonly bassLevel: number;
  private readonly size: number;
  private readonly axis: Float64Array;
  private readonly correction: Spectrum;
  private readonly commonArrival: number;
  private readonly directions: (Direction | undefined)[] = [];
  /** A symmetric set shares each response between two directions, and the second needs no transform. */
  private readonly byLeftEar = new Map<Float32Array, Direction>();
  /** Each direction's bins on each axis in use. Maps and searches ask for one axis thousands of times. */
  private readonly onAxis = memoise<Float64Array, Map<Float32Array, () => Float64Array>>(() => new Map());

  constructor(
    private readonly set: HrirSet,
    equalise: boolean,
  ) {
    this.grid = new DirectionGrid(set.positions);
    this.size = nextPowerOfTwo(Math.max(4 * set.responses[0][0].length, set.sampleRate / RESOLUTION));
    this.axis = fftAxis(this.size, set.sampleRate);
    const common = commonResponse(set, this.grid);
    this.commonArrival = common.arrival;
    // Even without equalisation the level is set at 1 kHz, so that it does not depend on the sample rate.
    const level = common.magnitudeAt(1000);
    this.correction = equalise ? common.inverse(this.axis) : flatSpectrum(this.axis.length, 1 / level);
    this.bassLevel = equalise ? 1 : common.magnitudeAt(300) / level;
  }

  private direction(index: number): Direction {
    const known = this.directions[index];
    if (known) return known;
    const { sampleRate, responses, delays } = this.set;
    const twin = this.set.symmetric ? this.byLeftEar.get(responses[index][1]) : undefined;
    if (twin)
      return (this.directions[index] = { bins: twin.bins, delays: twin.delays.toReversed(), swap: 1 });
    const bins = new Float32Array(STRIDE * (this.axis.length + 1));
    const arrivals = responses[index].map(arrivalOf);
    inWorkspace(() =>
      spectraOf(...responses[index], this.size, temporarySpectrum).forEach((spectrum, ear) => {
        multiplyBy(spectrum, this.correction);
        applyDelay(spectrum, this.axis, -arrivals[ear] / sampleRate);
        storeBins(spectrum, bins, 2 * ear);
      }),
    );
    const seconds = arrivals.map(
      (at, ear) => (at + (delays?.[index][ear] ?? 0) - this.commonArrival) / sampleRate,
    );
    const made = { bins, delays: seconds, swap: 0 };
    this.byLeftEar.set(responses[index][0], made);
    return (this.directions[index] = made);
  }

  /** Each ear in turn, as `partsOf` reads it. */
  private resampled(bins: Float32Array, frequencies: Float64Array): Float64Array {
    const known = this.onAxis(frequencies);
    const values =
      known.get(bins) ??
      evictable(6 * frequencies.length, (both) =>
        resample(
          ...partsOf(earOf(both, 0)),
          ...partsOf(earOf(both, 1)),
          frequencies,
          bins,
          this.size / this.set.sampleRate,
          (USABLE * this.size) / 2,
        ),
      );
    known.set(bins, values);
    return values();
  }

  /** Writes the response relative to the free field at the centre, times `gain` and `delay` seconds later. */
  read(source: Vec3, frequencies: Float64Array, delay: number, gain: number, ears: Ears): void {
    const shares = this.grid.sharesAt(source);
    ears.forEach((target, ear) =>
      inWorkspace(() => {
        const sum = temporary(3 * frequencies.length);
        let own = 0;
        for (const { index, weight } of shares) {
          const { bins, delays, swap } = this.direction(index);
          addWeighted(sum, earOf(this.resampled(bins, frequencies), ear ^ swap), weight);
          own += weight * delays[ear];
        }
        restoreMagnitude(target, ...partsOf(sum));
        applyDelay(target, frequencies, delay + own, gain);
      }),
    );
  }
}

const earOf = (both: Float64Array, ear: number): Float64Array =>
  both.subarray((ear * both.length) / 2, ((ear + 1) * both.length) / 2);

/** One ear's real parts, imaginary parts and magnitudes, which lie end to end. */
function partsOf(values: Float64Array): [Spectrum, Float64Array] {
  const count = values.length / 3;
  return [
    { re: values.subarray(0, count), im: values.subarray(count, 2 * count) },
    values.subarray(2 * count),
  ];
}

/** Cubic between bins, because a pinna's notches make peaks of the loss that are only a few hertz wide. */
const resample = vectorised(
  'resampleBins',
  (
    left: Spectrum,
    leftSize: Float64Array,
    right: Spectrum,
    rightSize: Float64Array,
    frequencies: Float64Array,
    bins: SingleTable,
    binsPerHertz: number,
    lastBin: number,
  ): void => {
    for (let i = 0; i < left.re.length; i++) {
      const exact = frequencies[i] * binsPerHertz;
      const position = exact < lastBin ? exact : lastBin;
      const t = position - Math.floor(position);
      const at = (STRIDE * Math.floor(position)) | 0;
      const inner = t * (t - 1) * (1 / 6);
      const outer = (t + 1) * (t - 2) * 0.5;
      const a = inner * (2 - t);
      const b = outer * (t - 1);
      const c = -outer * t;
      const d = inner * (t + 1);
      const leftRe = a * bins[at] + b * bins[at + 4] + c * bins[at + 8] + d * bins[at + 12];
      const leftIm = a * bins[at + 1] + b * bins[at + 5] + c * bins[at + 9] + d * bins[at + 13];
      const rightRe = a * bins[at + 2] + b * bins[at + 6] + c * bins[at + 10] + d * bins[at + 14];
      const rightIm = a * bins[at + 3] + b * bins[at + 7] + c * bins[at + 11] + d * bins[at + 15];
      left.re[i] = leftRe;
      left.im[i] = leftIm;
      leftSize[i] = Math.sqrt(leftRe * leftRe + leftIm * leftIm);
      right.re[i] = rightRe;
      right.im[i] = rightIm;
      rightSize[i] = Math.sqrt(rightRe * rightRe + rightIm * rightIm);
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
