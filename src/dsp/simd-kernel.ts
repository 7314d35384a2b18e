// The WebAssembly SIMD kernel, compiled from assembly/kernel.ts.
import { memoiseByValue, once } from '../numeric/memo.ts';
import { TAU } from '../numeric/scalar.ts';
import { portableKernel, type Kernel, type KernelFactory, type SplitComplex } from './kernel.ts';
import compiled from './simd-kernel.json';

interface Routines {
  forward(re: number, im: number, bytes: number, twiddles: number): void;
  backward(re: number, im: number, bytes: number, twiddles: number): void;
  multiplyAdd(sum: number, a: number, b: number, gap: number, bytes: number): void;
}

const PAGE_BYTES = 65536;
/** The twiddles come first in the memory. */
const TWIDDLES_AT = 0;
/** Arrays a power of two apart would fight over the same cache lines. */
const PADDING_BYTES = 64;

const module = once(() => new WebAssembly.Module(Uint8Array.from(compiled)));

/** For each step, each four points and each power p of the twiddle: four cosines, then four sines, of −2πpk/n. */
const twiddlesFor = memoiseByValue((size: number): Float32Array => {
  const table = new Float32Array(2 * size);
  let at = 0;
  for (let n = size, radix = Math.log2(size) % 2 ? 2 : 4; n >= 16; n /= radix, radix = 4) {
    for (let first = 0; first < n / radix; first += 4) {
      for (let power = 1; power < radix; power++, at += 8) {
        for (let lane = 0; lane < 4; lane++) {
          table[at + lane] = Math.cos((TAU * power * (first + lane)) / n);
          table[at + 4 + lane] = -Math.sin((TAU * power * (first + lane)) / n);
        }
      }
    }
  }
  return table;
});

class SimdKernel implements Kernel {
  readonly binOrder = 'scrambled';
  private readonly routines: Routines;
  private readonly buffer: ArrayBuffer;
  private readonly bytes: number;
  private readonly gap: number;
  private next: number;

  constructor(
    private readonly size: number,
    arrays: number,
  ) {
    const twiddles = twiddlesFor(size);
    this.bytes = 4 * size;
    this.gap = this.bytes + PADDING_BYTES;
    this.next = twiddles.byteLength;
    const pages = Math.ceil((this.next + 2 * arrays * this.gap) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.routines = new WebAssembly.Instance(module(), { env: { memory } }).exports as unknown as Routines;
    this.buffer = memory.buffer;
    new Float32Array(this.buffer).set(twiddles);
  }

  allocate(): SplitComplex {
    const take = (): Float32Array =>
      new Float32Array(this.buffer, (this.next += this.gap) - this.gap, this.size);
    return { re: take(), im: take() };
  }

  forward({ re, im }: SplitComplex): void {
    this.routines.forward(re.byteOffset, im.byteOffset, this.bytes, TWIDDLES_AT);
  }

  inverse({ re, im }: SplitComplex): void {
    this.routines.backward(im.byteOffset, re.byteOffset, this.bytes, TWIDDLES_AT);
  }

  multiplyAdd(sum: SplitComplex, a: SplitComplex, b: SplitComplex): void {
    this.routines.multiplyAdd(sum.re.byteOffset, a.re.byteOffset, b.re.byteOffset, this.gap, this.bytes);
  }
}

export const simdKernel: KernelFactory = (size, arrays) => new SimdKernel(size, arrays);

/** The SIMD kernel, or the portable one where WebAssembly is missing, forbidden or out of memory. */
export const fastestKernel: KernelFactory = (size, arrays) => {
  try {
    return simdKernel(size, arrays);
  } catch {
    return portableKernel(size, arrays);
  }
};
