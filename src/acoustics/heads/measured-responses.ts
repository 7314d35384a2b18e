// What is worked out of a set's impulse responses, each when it is first needed: its spectrum without its delay, on any
// axis, and how it lines up with its neighbours.
import { spectraOf } from '../../dsp/fft.ts';
import { fftAxis } from '../../numeric/axis.ts';
import { memoise } from '../../numeric/memo.ts';
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import { constant } from '../../numeric/simd/arguments.ts';
import { vectorised, type SingleTable } from '../../numeric/simd/vectorised.ts';
import { evictable, inWorkspace, isEvicted, split } from '../../numeric/simd/workspace.ts';
import { applyDelay, multiplyBy, temporarySpectrum, type Spectrum } from '../../numeric/spectrum.ts';
import { onsetSlip, type TimedResponse } from './alignment.ts';
import { arrivalOf } from './common-response.ts';
import type { HrirSet } from './hrir-set.ts';

/** What a response is asked for by: its direction's index in the set, and its ear. */
export const slotOf = (index: number, ear: number): number => 2 * index + ear;

/** One ear's response from one direction. */
interface Response extends TimedResponse {
  /** For every bin from one below 0 Hz, with the arrival taken out. */
  re: SingleTable;
  im: SingleTable;
}

/** A response on an axis, or a weighted sum of several: its real parts, imaginary parts and magnitudes, end to end. */
export type Sampled = Float64Array;

/** An axis in use, and the responses that have been sampled on it, by their numbers. */
export interface Axis {
  frequencies: Float64Array;
  sampled: (Sampled | undefined)[];
}

/** A copy, since the axis itself may be the caller's. */
const constantAxis = memoise((frequencies: Float64Array) => constant(frequencies.slice()));

/** The bins lie at most this far apart, in Hz. */
const RESOLUTION = 6;
/** Above this share of half the sample rate the measurement is its anti-alias filter, and the last value is held. */
const USABLE = 0.97;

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

// A panel asks for thousands of responses in turn, and waits on memory for each object between a slot and its figures.
// So those lie in flat arrays, and a sampled response is one array.
export class MeasuredResponses {
  /** Maps and searches ask for one axis thousands of times. */
  readonly onAxis = memoise((frequencies: Float64Array): Axis => ({
    frequencies: constantAxis(frequencies),
    sampled: [],
  }));

  private readonly size: number;
  private readonly bins: Float64Array;
  private readonly correction: Spectrum;
  /** In the order in which they were first needed, which gives each its number. */
  private readonly responses: Response[] = [];
  /** A symmetric set shares its samples between two slots. */
  private readonly numberBySamples = new Map<Float32Array, number>();
  /** By slot, and −1 until it is needed. */
  private readonly numbers: Int32Array;
  /** By slot, in samples, with the delay that the set lists apart. */
  private readonly arrivals: Float64Array;
  /** By a pair of slots. */
  private readonly slips = new Map<number, number>();

  /** Every response is multiplied by the correction, which is asked for on the FFT's axis. */
  constructor(
    private readonly set: HrirSet,
    correctionOn: (bins: Float64Array) => Spectrum,
  ) {
    this.size = nextPowerOfTwo(Math.max(4 * set.responses[0][0].length, set.sampleRate / RESOLUTION));
    this.bins = fftAxis(this.size, set.sampleRate);
    this.correction = correctionOn(this.bins);
    this.numbers = new Int32Array(2 * set.responses.length).fill(-1);
    this.arrivals = new Float64Array(this.numbers.length);
  }

  /** Both ears are transformed at once. */
  private transform(index: number): void {
    const { responses, delays, sampleRate } = this.set;
    const measured = responses[index];
    if (!measured.every((samples) => this.numberBySamples.has(samples)))
      inWorkspace(() =>
        spectraOf(...measured, this.size, temporarySpectrum).forEach((spectrum, ear) => {
          const arrival = arrivalOf(measured[ear]);
          multiplyBy(spectrum, this.correction);
          applyDelay(spectrum, this.bins, -arrival / sampleRate);
          const { re, im } = tablesOf(spectrum);
          this.numberBySamples.set(measured[ear], this.responses.length);
          this.responses.push({ re, im, samples: measured[ear], arrival });
        }),
      );
    measured.forEach((samples, ear) => {
      const number = this.numberBySamples.get(samples) as number;
      this.numbers[slotOf(index, ear)] = number;
      this.arrivals[slotOf(index, ear)] = this.responses[number].arrival + (delays?.[index][ear] ?? 0);
    });
  }

  private numberOf(slot: number): number {
    if (this.numbers[slot] < 0) this.transform(slot >> 1);
    return this.numbers[slot];
  }

  /** In samples. */
  arrival(slot: number): number {
    if (this.numbers[slot] < 0) this.transform(slot >> 1);
    return this.arrivals[slot];
  }

  /** The `onsetSlip` of one response against another. */
  slip(slot: number, other: number): number {
    if (slot === other || this.set.alignedByOnsets) return 0;
    if (slot > other) return -this.slip(other, slot);
    const pair = slot * this.numbers.length + other;
    let slip = this.slips.get(pair);
    if (slip === undefined) {
      const [a, b] = [this.numberOf(slot), this.numberOf(other)];
      slip = a === b ? 0 : onsetSlip(this.responses[a], this.responses[b], this.set.sampleRate);
      this.slips.set(pair, slip);
    }
    return slip;
  }

  /** It stays good while one more is asked for on that axis. */
  sampled(slot: number, { frequencies, sampled }: Axis): Sampled {
    const number = this.numberOf(slot);
    const known = sampled[number];
    if (known && !isEvicted(known)) return known;
    const made = evictable(3 * frequencies.length);
    const [re, im, size] = split(made, 3);
    const bins = this.responses[number];
    const [binsPerHertz, lastBin] = [this.size / this.set.sampleRate, (USABLE * this.size) / 2];
    resample({ re, im }, size, frequencies, bins.re, bins.im, binsPerHertz, lastBin);
    return (sampled[number] = made);
  }
}
