// What is worked out of a set's impulse responses, each when it is first needed: its spectrum without its delay, on any
// axis, and how it lines up with its neighbours.
import { spectraOf } from '../../dsp/fft.ts';
import { fftAxis } from '../../numeric/axis.ts';
import { memoise, memoiseByValue } from '../../numeric/memo.ts';
import { constant } from '../../numeric/simd/arguments.ts';
import { vectorised, type SingleTable } from '../../numeric/simd/vectorised.ts';
import { inWorkspace, split } from '../../numeric/simd/workspace.ts';
import { applyDelay, multiplyBy, temporarySpectrum, type Spectrum } from '../../numeric/spectrum.ts';
import { onsetSlip, type TimedResponse } from './alignment.ts';

/** A head's impulse responses at one distance, each fetched when it is first needed. */
export interface ResponseStore {
  sampleRate: number;
  taps: number;
  /** Set if the onsets are known to line its directions up, so that they need no check. */
  alignedByOnsets?: boolean;
  /** Both ears. `delay` plus `arrival` is how many samples after passing the head's centre the sound reaches that ear. */
  at(index: number): (TimedResponse & { delay: number })[];
  /** What every response is to be multiplied by, if anything. */
  correctionOn?(bins: Float64Array): Spectrum;
}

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
  sampled: Map<number, Sampled>;
}

/** A copy, since the axis itself may be the caller's. */
const constantAxis = memoise((frequencies: Float64Array) => constant(frequencies.slice()));

const binsOf = memoiseByValue((sampleRate: number) =>
  memoiseByValue((size: number) => constant(fftAxis(size, sampleRate))),
);

/** Frequencies × responses that are kept for one axis: 6 MB. */
const MOST_SAMPLED = 2 ** 18;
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
    sampled: new Map(),
  }));

  private readonly bins: Float64Array;
  private readonly correction: Spectrum | undefined;
  /** In the order in which they were first needed, which gives each its number. */
  private readonly responses: Response[] = [];
  /** A symmetric set shares its samples between two slots. */
  private readonly numberBySamples = new Map<Float32Array, number>();
  /** By slot, and −1 until it is needed. */
  private readonly numbers: Int32Array;
  /** By slot, in samples after the sound would pass the head's centre. */
  private readonly arrivals: Float64Array;
  /** By a pair of slots. */
  private readonly slips = new Map<number, number>();

  /** `size` is that of the transforms. */
  constructor(
    private readonly store: ResponseStore,
    directions: number,
    private readonly size: number,
  ) {
    this.bins = binsOf(store.sampleRate)(size);
    this.correction = store.correctionOn?.(this.bins);
    this.numbers = new Int32Array(2 * directions).fill(-1);
    this.arrivals = new Float64Array(this.numbers.length);
  }

  /** Both ears are transformed at once. */
  private transform(index: number): void {
    const measured = this.store.at(index);
    const [left, right] = measured;
    if (!measured.every(({ samples }) => this.numberBySamples.has(samples)))
      inWorkspace(() =>
        spectraOf(left.samples, right.samples, this.size, temporarySpectrum).forEach((spectrum, ear) => {
          const { samples, arrival } = measured[ear];
          if (this.correction) multiplyBy(spectrum, this.correction);
          applyDelay(spectrum, this.bins, -arrival / this.store.sampleRate);
          const { re, im } = tablesOf(spectrum);
          this.numberBySamples.set(samples, this.responses.length);
          this.responses.push({ re, im, samples, arrival });
        }),
      );
    measured.forEach(({ samples, arrival, delay }, ear) => {
      this.numbers[slotOf(index, ear)] = this.numberBySamples.get(samples) as number;
      this.arrivals[slotOf(index, ear)] = arrival + delay;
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
    if (slot === other || this.store.alignedByOnsets) return 0;
    if (slot > other) return -this.slip(other, slot);
    const pair = slot * this.numbers.length + other;
    let slip = this.slips.get(pair);
    if (slip === undefined) {
      const [a, b] = [this.numberOf(slot), this.numberOf(other)];
      slip = a === b ? 0 : onsetSlip(this.responses[a], this.responses[b], this.store.sampleRate);
      this.slips.set(pair, slip);
    }
    return slip;
  }

  sampled(slot: number, { frequencies, sampled }: Axis): Sampled {
    const number = this.numberOf(slot);
    const known = sampled.get(number);
    if (known) return known;
    if (sampled.size * frequencies.length > MOST_SAMPLED) sampled.clear();
    const made = new Float64Array(3 * frequencies.length);
    const [re, im, size] = split(made, 3);
    const bins = this.responses[number];
    const [binsPerHertz, lastBin] = [this.size / this.store.sampleRate, (USABLE * this.size) / 2];
    resample({ re, im }, size, frequencies, bins.re, bins.im, binsPerHertz, lastBin);
    sampled.set(number, constant(made));
    return made;
  }
}
