import type { FilterSpectra } from './convolver-partitions.ts';
import { Convolver } from './convolver.ts';
import { longest, type FilterMatrix } from './filter-matrix.ts';
import { HybridProcessor, hybridTail, type HybridSpec } from './hybrid/hybrid-processor.ts';
import type { Processor } from './processor.ts';

/** A processor as plain data, which can be posted to another thread. */
export type ProcessorSpec = { kind: 'fir'; filters: FilterMatrix } | HybridSpec;

export const createProcessor = (spec: ProcessorSpec, blockSize: number): Processor =>
  spec.kind === 'hybrid' ? new HybridProcessor(spec, blockSize) : new Convolver(spec.filters, blockSize);

/** How many samples its output lasts after its input ends. */
export const tailOf = (spec: ProcessorSpec): number =>
  spec.kind === 'hybrid' ? hybridTail(spec) : longest(spec.filters.responses) - 1;

/** Passes each input to the output of the same number. */
export function passThrough(channels: number, sampleRate: number): ProcessorSpec {
  const row = (output: number): Float32Array[] =>
    Array.from({ length: channels }, (_, input) => Float32Array.of(input === output ? 1 : 0));
  return {
    kind: 'fir',
    filters: { sampleRate, responses: Array.from({ length: channels }, (_, m) => row(m)) },
  };
}

/** A processor for the player. */
export interface Playable {
  spec: ProcessorSpec;
  /** The most volume that it can take before the standard programme fills an output. */
  ceiling: number;
  /** Of FIR filters, so that the audio thread need not transform them. */
  spectra?: FilterSpectra;
  /** Set for one pose of a moving head, whose filters are near the last and must be heard soon. */
  glides?: boolean;
}
