import FFT from 'fft.js';
import { memoiseByValue } from '../numeric/memo.ts';

export interface SplitComplex {
  readonly re: Float32Array;
  readonly im: Float32Array;
}

/**
 * The inner loops of fast convolution, at one transform size. A kernel works only on arrays that it allocated,
 * and may keep the bins of a spectrum in any order.
 */
export interface Kernel {
  /** Kernels of one size and order can use each other's spectra. */
  readonly binOrder: 'natural' | 'scrambled';
  /** One of the zeroed arrays that were asked for when the kernel was made. */
  allocate(): SplitComplex;
  forward(data: SplitComplex): void;
  /** Not scaled: `forward` then `inverse` multiplies by the size. */
  inverse(data: SplitComplex): void;
  /** sum += a·b/size, bin by bin: the `inverse` of that is the circular convolution. */
  multiplyAdd(sum: SplitComplex, a: SplitComplex, b: SplitComplex): void;
}

/** `size` is a power of two; `arrays` is the most that will be allocated. */
export type KernelFactory = (size: number, arrays: number) => Kernel;

/** fft.js in place, on split parts. Each size is kept, because new filters are set up on the audio thread while the old ones play. */
export const portableFft = memoiseByValue((size: number) => {
  const fft = new FFT(size);
  const [from, to] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  return <Part extends Float32Array | Float64Array>(re: Part, im: Part): void => {
    for (let k = 0; k < size; k++) {
      from[2 * k] = re[k];
      from[2 * k + 1] = im[k];
    }
    fft.transform(to, from);
    for (let k = 0; k < size; k++) {
      re[k] = to[2 * k];
      im[k] = to[2 * k + 1];
    }
  };
});

export const portableKernel: KernelFactory = (size) => {
  const transform = portableFft(size);
  return {
    binOrder: 'natural',
    allocate: () => ({ re: new Float32Array(size), im: new Float32Array(size) }),
    forward: ({ re, im }) => transform(re, im),
    // Swapping the parts on the way in and out reverses the transform.
    inverse: ({ re, im }) => transform(im, re),
    multiplyAdd({ re, im }, { re: aRe, im: aIm }, { re: bRe, im: bIm }) {
      const scale = 1 / size;
      for (let k = 0; k < re.length; k++) {
        re[k] += scale * (aRe[k] * bRe[k] - aIm[k] * bIm[k]);
        im[k] += scale * (aRe[k] * bIm[k] + aIm[k] * bRe[k]);
      }
    },
  };
};
