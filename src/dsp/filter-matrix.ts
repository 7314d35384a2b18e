import { fftAxis } from '../numeric/axis.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import { applyDelay, copySpectrum, type Spectrum } from '../numeric/spectrum.ts';
import { multiply, TransferMatrix } from '../numeric/transfer-matrix.ts';
import { lasting } from '../numeric/simd/workspace.ts';
import { inPairs, signalsOf, spectraOf } from './fft.ts';

/** FIR filters from each input to each output, all of one length. */
export interface FilterMatrix {
  sampleRate: number;
  /** [output][input] */
  responses: Float32Array[][];
}

export const tapsOf = ({ responses }: FilterMatrix): number => responses[0][0].length;

export const longest = (responses: Float32Array[][]): number =>
  responses.flat().reduce((most, taps) => Math.max(most, taps.length), 1);

/** The filters less their first `frames` taps. */
export const advanced = ({ sampleRate, responses }: FilterMatrix, frames: number): FilterMatrix => ({
  sampleRate,
  responses: responses.map((row) => row.map((taps) => taps.subarray(frames))),
});

/** Splits a row-by-row list into its rows. */
export const intoRows = <T>(items: T[], columns: number): T[][] =>
  Array.from({ length: items.length / columns }, (_, row) => items.slice(row * columns, (row + 1) * columns));

/** The filters' responses at the bins of an FFT. */
export function binsOf({ sampleRate, responses }: FilterMatrix, size: number): TransferMatrix {
  const matrix = new TransferMatrix(fftAxis(size, sampleRate), responses.length, responses[0].length);
  const spectra = inPairs(responses.flat(), (a, b) => spectraOf(a, b, size));
  matrix.entries.forEach((entry, i) => copySpectrum(entry, spectra[i]));
  return matrix;
}

/** The one filter matrix that does what `first` and then `second` do. */
export function cascade(first: FilterMatrix, second: FilterMatrix): FilterMatrix {
  const taps = tapsOf(first) + tapsOf(second) - 1;
  const size = nextPowerOfTwo(Math.max(4, taps));
  const product = multiply(binsOf(second, size), binsOf(first, size));
  const signals = inPairs(product.entries, signalsOf).map((signal) =>
    Float32Array.from(signal.subarray(0, taps)),
  );
  return { sampleRate: first.sampleRate, responses: intoRows(signals, product.columns) };
}

const OVERSAMPLING = 4;
/** Bins on either side of a frequency. With the oversampling, this keeps errors near −120 dB. */
const REACH = 6;
const NODE_WEIGHTS = Float64Array.from({ length: 2 * REACH }, (_, node) => {
  let product = 1;
  for (let other = 0; other < 2 * REACH; other++) if (other !== node) product *= node - other;
  return 1 / product;
});

/** Impulse responses as functions of any frequency, by Lagrange interpolation between the bins of a long FFT. */
export class SampledResponses {
  private readonly bins: TransferMatrix;
  private readonly size: number;
  /** The responses are centred on time zero first, which makes them turn as slowly as they can from bin to bin. */
  private readonly centre: number;

  /** `lead` is the sample at which time zero falls. */
  constructor(
    readonly filters: FilterMatrix,
    private readonly lead = 0,
    oversampling = OVERSAMPLING,
  ) {
    this.size = nextPowerOfTwo(Math.max(64, oversampling * tapsOf(filters)));
    this.centre = Math.floor(tapsOf(filters) / 2) / filters.sampleRate;
    this.bins = lasting(() => binsOf(filters, this.size));
    for (const entry of this.bins.entries) applyDelay(entry, this.bins.frequencies, -this.centre);
  }

  /** Writes one response, times `gain` and `delay` seconds later, into `target`. It is silent past half the sample rate. */
  read(
    output: number,
    input: number,
    frequencies: Float64Array,
    target: Spectrum,
    delay = 0,
    gain = 1,
  ): void {
    const { re, im } = this.bins.at(output, input);
    const half = this.size / 2;
    for (let i = 0; i < frequencies.length; i++) {
      const position = (frequencies[i] * this.size) / this.filters.sampleRate;
      const nearest = Math.round(position);
      let sumRe = 0;
      let sumIm = 0;
      if (nearest <= half && Math.abs(position - nearest) < 1e-9) {
        sumRe = re[nearest];
        sumIm = im[nearest];
      } else if (position < half) {
        const first = Math.floor(position) - REACH + 1;
        let total = 0;
        for (let node = 0; node < 2 * REACH; node++) {
          const bin = first + node;
          const weight = NODE_WEIGHTS[node] / (position - bin);
          // Past either end, a real signal's spectrum is the conjugate of its mirror image.
          const mirrored = bin < 0 ? -bin : bin > half ? this.size - bin : bin;
          sumRe += weight * re[mirrored];
          sumIm += (mirrored === bin ? weight : -weight) * im[mirrored];
          total += weight;
        }
        sumRe /= total;
        sumIm /= total;
      }
      target.re[i] = sumRe;
      target.im[i] = sumIm;
    }
    applyDelay(target, frequencies, this.centre + delay - this.lead / this.filters.sampleRate, gain);
  }
}

export function responseOf(filters: FilterMatrix, frequencies: Float64Array): TransferMatrix {
  const matrix = new TransferMatrix(frequencies, filters.responses.length, filters.responses[0].length);
  filters.responses.forEach((row, output) => {
    // One output at a time keeps the long transforms of a large array out of memory.
    const sampled = new SampledResponses({ sampleRate: filters.sampleRate, responses: [row] });
    row.forEach((_, input) => sampled.read(0, input, frequencies, matrix.at(output, input)));
  });
  return matrix;
}
