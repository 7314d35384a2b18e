import { nextPowerOfTwo } from '../numeric/scalar.ts';
import type { Kernel, KernelFactory, SplitComplex } from './kernel.ts';

const SMALLEST_TRANSFORM = 16;

/** One partition of the filters from one input to a pair of outputs, as the spectrum of a + j·b. */
interface Term {
  input: number;
  /** In hops. */
  age: number;
  spectrum: SplitComplex;
}

/** With views of its last hop, made once since a view is an allocation. */
interface Sum extends SplitComplex {
  lastRe: Float32Array;
  lastIm: Float32Array;
}

/** Inputs are real, so the real part of x ∗ (a + j·b) is one output and the imaginary part another. */
interface OutputPair {
  outputs: number[];
  newest: Term[];
  older: Term[];
  sum: Sum;
  result: Sum;
}

const sounds = (taps: Float32Array): boolean => taps.some((tap) => tap !== 0);

/** Uniformly partitioned overlap-save convolution, which gathers `hop` frames of input from one or more blocks. */
export class ConvolverStage {
  private readonly kernel: Kernel;
  private readonly size: number;
  /** The last `size` frames of each input. */
  private readonly windows: Float32Array[];
  /** [input][slot]: a ring of the spectra of past windows. */
  private readonly history: SplitComplex[][];
  private readonly pairs: OutputPair[] = [];
  /** Outputs whose filters are all zero. */
  private readonly silent: number[];
  private slot = 0;
  private gathered = 0;

  /** `responses` is [output][input]. */
  constructor(
    responses: Float32Array[][],
    private readonly hop: number,
    private readonly blockSize: number,
    createKernel: KernelFactory,
  ) {
    const inputs = responses[0].length;
    const taps = longest(responses);
    const partitions = Math.ceil(taps / hop);
    const live = responses.flatMap((row, output) => (row.some(sounds) ? [output] : []));
    this.silent = [...responses.keys()].filter((output) => !live.includes(output));
    this.size = Math.max(SMALLEST_TRANSFORM, nextPowerOfTwo(hop + Math.min(hop, taps) - 1));
    const pairs = Math.ceil(live.length / 2);
    this.kernel = createKernel(this.size, inputs * partitions * (1 + pairs) + 2 * pairs);
    this.windows = responses[0].map(() => new Float32Array(this.size));
    this.history = responses[0].map(() => Array.from({ length: partitions }, () => this.kernel.allocate()));
    for (let i = 0; i < live.length; i += 2) this.pairs.push(this.pack(responses, live.slice(i, i + 2)));
  }

  /** Takes one block. When that completes a hop, the hop's output is ready for `addTo`. */
  push(input: Float32Array[]): void {
    const { hop, blockSize, size, windows, pairs } = this;
    const before = this.gathered;
    for (let n = 0; n < windows.length; n++) windows[n].set(input[n], size - hop + before);
    this.gathered += blockSize;
    // Older partitions need no new input, so each block does its share and none has to do them all.
    for (let p = 0; p < pairs.length; p++) {
      const { older, sum } = pairs[p];
      const share = older.length / (hop / blockSize);
      this.accumulate(
        sum,
        older,
        Math.round(share * (before / blockSize)),
        Math.round(share * (this.gathered / blockSize)),
      );
    }
    if (this.gathered === hop) this.finishHop();
  }

  /** For a stage whose hop is one block: overwrites the outputs with it. A copy is far faster than a sum. */
  writeTo(output: Float32Array[]): void {
    for (let i = 0; i < this.silent.length; i++) output[this.silent[i]].fill(0);
    for (let p = 0; p < this.pairs.length; p++) {
      const { outputs, result } = this.pairs[p];
      output[outputs[0]].set(result.lastRe);
      if (outputs.length > 1) output[outputs[1]].set(result.lastIm);
    }
  }

  /** Adds the block of the last finished hop that lies as far into it as the next hop has been gathered. */
  addTo(output: Float32Array[]): void {
    const start = this.size - this.hop + this.gathered;
    for (let p = 0; p < this.pairs.length; p++) {
      const { outputs, result } = this.pairs[p];
      for (let part = 0; part < outputs.length; part++) {
        const from = part === 0 ? result.re : result.im;
        const to = output[outputs[part]];
        for (let i = 0; i < this.blockSize; i++) to[i] += from[start + i];
      }
    }
  }

  private finishHop(): void {
    const { kernel, windows, history, pairs } = this;
    for (let n = 0; n < windows.length; n++) {
      const spectrum = history[n][this.slot];
      spectrum.re.set(windows[n]);
      spectrum.im.fill(0);
      kernel.forward(spectrum);
      windows[n].copyWithin(0, this.hop);
    }
    for (let p = 0; p < pairs.length; p++) {
      const pair = pairs[p];
      const { sum, result, newest } = pair;
      this.accumulate(sum, newest, 0, newest.length);
      kernel.inverse(sum);
      result.re.fill(0);
      result.im.fill(0);
      pair.result = sum;
      pair.sum = result;
    }
    this.slot = (this.slot + 1) % history[0].length;
    this.gathered = 0;
  }

  private accumulate(sum: SplitComplex, terms: Term[], from: number, to: number): void {
    for (let t = from; t < to; t++) {
      const { input, age, spectrum } = terms[t];
      const ring = this.history[input];
      this.kernel.multiplyAdd(sum, ring[(this.slot - age + ring.length) % ring.length], spectrum);
    }
  }

  private pack(responses: Float32Array[][], outputs: number[]): OutputPair {
    const { kernel, hop, size } = this;
    const newSum = (): Sum => {
      const { re, im } = kernel.allocate();
      return { re, im, lastRe: re.subarray(size - hop), lastIm: im.subarray(size - hop) };
    };
    const pair: OutputPair = {
      outputs,
      newest: [],
      older: [],
      sum: newSum(),
      result: newSum(),
    };
    this.history.forEach((ring, input) => {
      for (let age = 0; age < ring.length; age++) {
        const parts = outputs.map((output) => responses[output][input].subarray(age * hop, (age + 1) * hop));
        if (!parts.some(sounds)) continue;
        const spectrum = kernel.allocate();
        parts.forEach((taps, part) => (part === 0 ? spectrum.re : spectrum.im).set(taps));
        kernel.forward(spectrum);
        (age === 0 ? pair.newest : pair.older).push({ input, age, spectrum });
      }
    });
    return pair;
  }
}

export const longest = (responses: Float32Array[][]): number =>
  responses.flat().reduce((most, taps) => Math.max(most, taps.length), 1);
