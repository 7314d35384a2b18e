import type { Task } from '../numeric/task.ts';
import { Convolver, offlineBlockSize } from './convolver.ts';
import { tapsOf, type FilterMatrix } from './filter-matrix.ts';
import { silence, type Processor } from './processor.ts';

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
