import FFT from 'fft.js';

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

/** Kept, because new filters are set up on the audio thread while the old ones play. */
const transforms = new Map<number, FFT>();

class PortableKernel implements Kernel {
  readonly binOrder = 'natural';
  private readonly fft: FFT;
  private readonly from: Float64Array;
  private readonly to: Float64Array;

  constructor(private readonly size: number) {
    this.fft = transforms.get(size) ?? new FFT(size);
    transforms.set(size, this.fft);
    this.from = new Float64Array(2 * size);
    this.to = new Float64Array(2 * size);
  }

  allocate(): SplitComplex {
    return { re: new Float32Array(this.size), im: new Float32Array(this.size) };
  }

  forward({ re, im }: SplitComplex): void {
    this.transform(re, im);
  }

  inverse({ re, im }: SplitComplex): void {
    // Swapping the parts on the way in and out reverses the transform.
    this.transform(im, re);
  }

  multiplyAdd(
    { re, im }: SplitComplex,
    { re: aRe, im: aIm }: SplitComplex,
    { re: bRe, im: bIm }: SplitComplex,
  ): void {
    const scale = 1 / this.size;
    for (let k = 0; k < re.length; k++) {
      re[k] += scale * (aRe[k] * bRe[k] - aIm[k] * bIm[k]);
      im[k] += scale * (aRe[k] * bIm[k] + aIm[k] * bRe[k]);
    }
  }

  private transform(re: Float32Array, im: Float32Array): void {
    const { from, to, size } = this;
    for (let k = 0; k < size; k++) {
      from[2 * k] = re[k];
      from[2 * k + 1] = im[k];
    }
    this.fft.transform(to, from);
    for (let k = 0; k < size; k++) {
      re[k] = to[2 * k];
      im[k] = to[2 * k + 1];
    }
  }
}

export const portableKernel: KernelFactory = (size) => new PortableKernel(size);
