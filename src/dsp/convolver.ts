// Convolution with a matrix of FIR filters: streaming, at any block size and with no added latency, or of whole signals.
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import type { Task } from '../numeric/task.ts';
import { inputsOf, sounds, stagesOf, type FilterSpectra } from './convolver-partitions.ts';
import { StageFilters, StageHistory } from './convolver-stage.ts';
import { longest, tapsOf, type FilterMatrix } from './filter-matrix.ts';
import type { KernelFactory } from './kernel.ts';
import { silence, type Processor } from './processor.ts';
import { fastestKernel } from './simd-kernel.ts';

/** The block size for when latency is no concern: the filter is one partition, and each transform is full. */
export const offlineBlockSize = (taps: number): number => Math.max(4096, nextPowerOfTwo(4 * taps)) - taps;

/** Filters that read a `SharedConvolver`'s history. They are right from their first block, so they need no warming up. */
export class FilterSet {
  private readonly stages: StageFilters[];
  private fresh = true;

  constructor(
    private readonly histories: StageHistory[],
    outputs: number[],
  ) {
    this.stages = histories.map((history) => new StageFilters(history, outputs));
  }

  /** With `spectra` made for this convolver, it only copies. They are no use if their thread had another kernel. */
  load(filters: FilterMatrix, spectra?: FilterSpectra): void {
    this.stages.forEach((stage, s) => {
      if (spectra?.binOrder === this.histories[s].kernel.binOrder) stage.loadSpectra(spectra.stages[s]);
      else stage.load(filters);
    });
    this.fresh = true;
  }

  /** Overwrites `output` with the block that was pushed last. From the first call after `load`, no block may be left out. */
  render(output: Float32Array[]): void {
    const { stages } = this;
    stages[0].advance();
    stages[0].writeTo(output);
    if (stages.length === 1) return;
    if (this.fresh) stages[1].catchUp();
    this.fresh = false;
    // The late taps start one hop in, so what is due now was computed from the hop before.
    stages[1].addTo(output);
    stages[1].advance();
  }
}

export interface ConvolverShape {
  inputs: number;
  /** The outputs that it writes. */
  outputs: number[];
  /** The most taps that a filter may have. */
  capacity: number;
  blockSize: number;
  /** How many sets of filters it holds at once. */
  sets: number;
}

/** One history of the input, for several sets of filters. */
export class SharedConvolver {
  readonly sets: FilterSet[];
  private readonly histories: StageHistory[];

  constructor(
    readonly shape: ConvolverShape,
    createKernel: KernelFactory = fastestKernel,
  ) {
    const { inputs, outputs, capacity, blockSize, sets } = shape;
    this.histories = stagesOf(capacity, blockSize).map((stage) => {
      const ofHistory = inputs * (stage.partitions + 1);
      const ofSet = Math.ceil(outputs.length / 2) * (inputs * stage.partitions + 2);
      return new StageHistory(stage, inputs, blockSize, createKernel(stage.size, ofHistory + sets * ofSet));
    });
    this.sets = Array.from({ length: sets }, () => new FilterSet(this.histories, outputs));
  }

  push(input: Float32Array[]): void {
    for (let s = 0; s < this.histories.length; s++) this.histories[s].push(input);
  }
}

/** For filters that never change. */
export class Convolver implements Processor {
  readonly inputs: number;
  readonly outputs: number;
  readonly tail: number;
  private readonly shared: SharedConvolver;
  /** Outputs whose filters are all zero. */
  private readonly silent: number[];

  constructor(
    filters: FilterMatrix,
    readonly blockSize: number,
    kernel: KernelFactory = fastestKernel,
  ) {
    const { responses } = filters;
    this.inputs = inputsOf(filters);
    this.outputs = responses.length;
    const capacity = longest(responses);
    this.tail = capacity - 1;
    const live = responses.flatMap((row, output) => (row.some(sounds) ? [output] : []));
    this.silent = [...responses.keys()].filter((output) => !live.includes(output));
    this.shared = new SharedConvolver(
      { inputs: this.inputs, outputs: live, capacity, blockSize, sets: 1 },
      kernel,
    );
    this.shared.sets[0].load(filters);
  }

  process(input: Float32Array[], output: Float32Array[]): void {
    for (let i = 0; i < this.silent.length; i++) output[this.silent[i]].fill(0);
    this.shared.push(input);
    this.shared.sets[0].render(output);
  }
}

/** Whole signals through a processor, tail included. */
export function* processAll(processor: Processor, inputs: Float32Array[]): Task<Float32Array[]> {
  const { blockSize } = processor;
  const frames = inputs[0].length + processor.tail;
  const outputs = silence(processor.outputs, frames);
  const [from, to] = [silence(inputs.length, blockSize), silence(outputs.length, blockSize)];
  for (let start = 0; start < frames; start += blockSize) {
    from.forEach((block, n) => block.fill(0).set(inputs[n].subarray(start, start + blockSize)));
    processor.process(from, to);
    to.forEach((block, m) => outputs[m].set(block.subarray(0, frames - start), start));
    yield start / frames;
  }
  return outputs;
}

export const convolveAll = (filters: FilterMatrix, inputs: Float32Array[]): Task<Float32Array[]> =>
  processAll(new Convolver(filters, offlineBlockSize(tapsOf(filters))), inputs);
