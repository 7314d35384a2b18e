// How filters are cut into partitions, and the spectra of those partitions.
import { InputError } from '../numeric/input-error.ts';
import { memoiseByValue } from '../numeric/memo.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import { longest, type FilterMatrix } from './filter-matrix.ts';
import type { Kernel, SplitComplex } from './kernel.ts';
import { fastestKernel } from './simd-kernel.ts';

const SMALLEST_TRANSFORM = 16;
/** Up to this many partitions, a second stage costs more in transforms than it saves in products. */
const MOST_UNIFORM_PARTITIONS = 16;

/** A stretch of the taps, in partitions of `hop` taps that are transformed at `size` points. */
export interface Stage {
  from: number;
  hop: number;
  size: number;
  partitions: number;
}

/** Inputs are real, so the real part of x ∗ (a + j·b) is one output and the imaginary part another. */
export interface Partition {
  /** One or two. */
  outputs: number[];
  input: number;
  /** In hops. */
  age: number;
}

/** Filters as a convolver multiplies by them. It is plain data, so one thread can make it for another. */
export interface FilterSpectra {
  /** The longest filters that the convolver has room for. */
  capacity: number;
  blockSize: number;
  binOrder: Kernel['binOrder'];
  /** For each stage: which partitions are not all zeros, and the real and then the imaginary parts of each. */
  stages: { sounding: Uint8Array; values: Float32Array }[];
}

export const sounds = (taps: Float32Array): boolean => taps.some((tap) => tap !== 0);

export function inputsOf({ responses }: FilterMatrix): number {
  const inputs = responses[0]?.length ?? 0;
  if (inputs === 0 || responses.some((row) => row.length !== inputs))
    throw new InputError('Every output needs one filter from each input.');
  return inputs;
}

/** A long filter is cut into a head of block-sized partitions and a tail of larger ones. */
export function stagesOf(taps: number, blockSize: number): Stage[] {
  if (!Number.isInteger(blockSize) || blockSize < 1)
    throw new InputError(`The block size must be a whole number of frames, 1 or more, not ${blockSize}.`);
  const stage = (from: number, to: number, hop: number): Stage => ({
    from,
    hop,
    size: Math.max(SMALLEST_TRANSFORM, nextPowerOfTwo(hop + Math.min(hop, to - from) - 1)),
    partitions: Math.ceil((to - from) / hop),
  });
  const blocks = taps / blockSize;
  if (blocks <= MOST_UNIFORM_PARTITIONS) return [stage(0, taps, blockSize)];
  // Products per frame go as split/blockSize + taps/split, which is least at their geometric mean.
  const split = blockSize * nextPowerOfTwo(Math.sqrt(blocks));
  return [stage(0, split, blockSize), stage(split, taps, split)];
}

/** A stage's partitions, for each pair of outputs. */
export function partitionsOf({ partitions }: Stage, inputs: number, outputs: number[]): Partition[][] {
  return Array.from({ length: Math.ceil(outputs.length / 2) }, (_, p) => {
    const pair = outputs.slice(2 * p, 2 * p + 2);
    return Array.from({ length: inputs * partitions }, (_, i) => ({
      outputs: pair,
      input: Math.floor(i / partitions),
      age: i % partitions,
    }));
  });
}

/** Writes a partition's spectrum, unless its taps are all zeros. Returns whether it did. */
export function transformPartition(
  { responses }: FilterMatrix,
  { from, hop }: Stage,
  { outputs, input, age }: Partition,
  kernel: Kernel,
  spectrum: SplitComplex,
): boolean {
  const start = from + age * hop;
  const parts = outputs.map((output) => responses[output][input].subarray(start, start + hop));
  if (!parts.some(sounds)) return false;
  spectrum.re.fill(0).set(parts[0]);
  spectrum.im.fill(0).set(parts[1] ?? []);
  kernel.forward(spectrum);
  return true;
}

/** Room in powers of two, so that most edits fit the convolver that is playing. Empty partitions cost no work. */
export const capacityFor = (...sets: FilterMatrix[]): number =>
  nextPowerOfTwo(longest(sets.flatMap(({ responses }) => responses)));

/** By transform size. A WebAssembly memory for each set of filters would pile up at 60 sets a second. */
const benchFor = memoiseByValue((size: number) => {
  const kernel = fastestKernel(size, 1);
  return { kernel, spectrum: kernel.allocate() };
});

/** Does ahead of time the transforms that a `SharedConvolver` would do to load these filters. */
export function filterSpectra(
  filters: FilterMatrix,
  blockSize: number,
  capacity = capacityFor(filters),
): FilterSpectra {
  const layout = stagesOf(capacity, blockSize);
  const stages = layout.map((stage) => {
    const { kernel, spectrum } = benchFor(stage.size);
    const partitions = partitionsOf(stage, inputsOf(filters), [...filters.responses.keys()]).flat();
    const values = new Float32Array(2 * stage.size * partitions.length);
    const sounding = Uint8Array.from(partitions, (partition, i) => {
      if (!transformPartition(filters, stage, partition, kernel, spectrum)) return 0;
      values.set(spectrum.re, 2 * i * stage.size);
      values.set(spectrum.im, (2 * i + 1) * stage.size);
      return 1;
    });
    return { sounding, values };
  });
  return { capacity, blockSize, binOrder: benchFor(layout[0].size).kernel.binOrder, stages };
}
