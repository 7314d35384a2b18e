// Uniformly partitioned overlap-save convolution, in two halves: the input's history, and filters that read it.
import {
  partitionsOf,
  transformPartition,
  type FilterSpectra,
  type Partition,
  type Stage,
} from './convolver-partitions.ts';
import type { FilterMatrix } from './filter-matrix.ts';
import type { Kernel, SplitComplex } from './kernel.ts';

/** The spectra of the inputs' past windows. It gathers each hop from one or more blocks. */
export class StageHistory {
  /** Frames of the present hop, the last block included. */
  gathered = 0;
  /** The last `size` frames of each input. */
  private readonly windows: Float32Array[];
  /** [input][slot]. One slot more than the partitions lets new filters work out the hop before. */
  private readonly rings: SplitComplex[][];
  private slot = 0;

  constructor(
    readonly stage: Stage,
    readonly inputs: number,
    readonly blockSize: number,
    readonly kernel: Kernel,
  ) {
    this.windows = Array.from({ length: inputs }, () => new Float32Array(stage.size));
    this.rings = this.windows.map(() =>
      Array.from({ length: stage.partitions + 1 }, () => kernel.allocate()),
    );
  }

  push(input: Float32Array[]): void {
    const { windows, rings } = this;
    const { hop, size } = this.stage;
    if (this.gathered === hop) {
      this.gathered = 0;
      this.slot = (this.slot + 1) % rings[0].length;
    }
    for (let n = 0; n < windows.length; n++) windows[n].set(input[n], size - hop + this.gathered);
    this.gathered += this.blockSize;
    if (this.gathered < hop) return;
    for (let n = 0; n < windows.length; n++) {
      const spectrum = rings[n][this.slot];
      spectrum.re.set(windows[n]);
      spectrum.im.fill(0);
      this.kernel.forward(spectrum);
      windows[n].copyWithin(0, hop);
    }
  }

  /** The window `age` hops before the present one, which is itself ready only once it is gathered. */
  at(input: number, age: number): SplitComplex {
    const ring = this.rings[input];
    return ring[(this.slot - age + ring.length) % ring.length];
  }
}

interface Term extends Partition {
  spectrum: SplitComplex;
}

/** With views of its last hop, made once since a view is an allocation. */
interface Sum extends SplitComplex {
  lastRe: Float32Array;
  lastIm: Float32Array;
}

interface OutputPair {
  outputs: number[];
  terms: Term[];
  /** Those of the terms that are not all zeros. */
  newest: Term[];
  older: Term[];
  sum: Sum;
  result: Sum;
}

/** One set of filters for a stage. Call `advance` once after each block that the history takes. */
export class StageFilters {
  private readonly pairs: OutputPair[];

  constructor(
    private readonly history: StageHistory,
    outputs: number[],
  ) {
    const { stage, inputs, kernel } = history;
    const newSum = (): Sum => {
      const { re, im } = kernel.allocate();
      return { re, im, lastRe: re.subarray(-stage.hop), lastIm: im.subarray(-stage.hop) };
    };
    this.pairs = partitionsOf(stage, inputs, outputs).map((partitions) => ({
      outputs: partitions[0].outputs,
      terms: partitions.map(({ outputs, input, age }) => ({
        outputs,
        input,
        age,
        spectrum: kernel.allocate(),
      })),
      newest: [],
      older: [],
      sum: newSum(),
      result: newSum(),
    }));
  }

  load(filters: FilterMatrix): void {
    const { stage, kernel } = this.history;
    this.fill((term) => transformPartition(filters, stage, term, kernel, term.spectrum));
  }

  loadSpectra({ sounding, values }: FilterSpectra['stages'][number]): void {
    const { size } = this.history.stage;
    this.fill(({ spectrum }, i) => {
      if (!sounding[i]) return false;
      spectrum.re.set(values.subarray(2 * i * size, (2 * i + 1) * size));
      spectrum.im.set(values.subarray((2 * i + 1) * size, (2 * i + 2) * size));
      return true;
    });
  }

  /** For newly loaded filters, before their first `advance`: leaves them as if they had always been running. */
  catchUp(): void {
    const { gathered, blockSize } = this.history;
    for (let p = 0; p < this.pairs.length; p++) {
      const pair = this.pairs[p];
      this.accumulate(pair.sum, pair.older, 0, pair.older.length, 1);
      this.finishHop(pair, 1);
      this.accumulate(pair.sum, pair.older, 0, this.dueBy(pair, gathered - blockSize), 0);
    }
  }

  /** When the block completes a hop, that hop's output is ready. */
  advance(): void {
    const { gathered, blockSize, stage } = this.history;
    for (let p = 0; p < this.pairs.length; p++) {
      const pair = this.pairs[p];
      this.accumulate(
        pair.sum,
        pair.older,
        this.dueBy(pair, gathered - blockSize),
        this.dueBy(pair, gathered),
        0,
      );
      if (gathered === stage.hop) this.finishHop(pair, 0);
    }
  }

  /** For a stage whose hop is one block: overwrites the outputs with it. A copy is far faster than a sum. */
  writeTo(output: Float32Array[]): void {
    for (let p = 0; p < this.pairs.length; p++) {
      const { outputs, result } = this.pairs[p];
      output[outputs[0]].set(result.lastRe);
      if (outputs.length > 1) output[outputs[1]].set(result.lastIm);
    }
  }

  /** Adds the block of the last finished hop that lies as far into it as the newest block lies into its own. */
  addTo(output: Float32Array[]): void {
    const { gathered, blockSize, stage } = this.history;
    const start = stage.size - stage.hop + gathered - blockSize;
    for (let p = 0; p < this.pairs.length; p++) {
      const { outputs, result } = this.pairs[p];
      for (let part = 0; part < outputs.length; part++) {
        const from = part === 0 ? result.re : result.im;
        const to = output[outputs[part]];
        for (let i = 0; i < blockSize; i++) to[i] += from[start + i];
      }
    }
  }

  /** `write` fills the i-th term's spectrum, and says whether it sounds. */
  private fill(write: (term: Term, i: number) => boolean): void {
    let i = 0;
    for (const pair of this.pairs) {
      const sounding = pair.terms.filter((term) => write(term, i++));
      pair.newest = sounding.filter(({ age }) => age === 0);
      pair.older = sounding.filter(({ age }) => age > 0);
      pair.sum.re.fill(0);
      pair.sum.im.fill(0);
    }
  }

  /** Older partitions need no new input, so each block does its share of them and none has to do them all. */
  private dueBy({ older }: OutputPair, frames: number): number {
    return ((older.length * frames) / this.history.stage.hop) | 0;
  }

  private finishHop(pair: OutputPair, hopsAgo: number): void {
    const { sum, result, newest } = pair;
    this.accumulate(sum, newest, 0, newest.length, hopsAgo);
    this.history.kernel.inverse(sum);
    result.re.fill(0);
    result.im.fill(0);
    pair.result = sum;
    pair.sum = result;
  }

  private accumulate(sum: SplitComplex, terms: Term[], from: number, to: number, hopsAgo: number): void {
    const { history } = this;
    for (let t = from; t < to; t++) {
      const { input, age, spectrum } = terms[t];
      history.kernel.multiplyAdd(sum, history.at(input, age + hopsAgo), spectrum);
    }
  }
}
