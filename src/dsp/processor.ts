/** Turns blocks of input into blocks of output. The same code runs in the AudioWorklet and in `osd render`. */
export interface Processor {
  readonly inputs: number;
  readonly outputs: number;
  readonly blockSize: number;
  /** How many samples the output lasts after the input ends. */
  readonly tail: number;
  /** Reads `blockSize` frames of each input and overwrites as many of each output. Adds no latency, and allocates nothing. */
  process(input: Float32Array[], output: Float32Array[]): void;
}

/** The frames in each block of Web Audio. */
export const RENDER_QUANTUM = 128;

export const silence = (channels: number, frames: number): Float32Array[] =>
  Array.from({ length: channels }, () => new Float32Array(frames));
