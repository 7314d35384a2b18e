// Double-precision transforms between real signals and their size/2 + 1 bins. Sizes are powers of two.
import { emptySpectrum, temporarySpectrum, type Spectrum } from '../numeric/spectrum.ts';
import { vectorised } from '../numeric/simd/vectorised.ts';
import { inWorkspace, temporaryCopy } from '../numeric/simd/workspace.ts';
import { transform, transformInput } from './transform.ts';

/** Parts the spectrum Z of a + jb into those of a and b. `mirror` holds Z at the negative frequencies. */
const separate = vectorised('separate', (a: Spectrum, b: Spectrum, z: Spectrum, mirror: Spectrum): void => {
  for (let i = 0; i < a.re.length; i++) {
    a.re[i] = 0.5 * (z.re[i] + mirror.re[i]);
    a.im[i] = 0.5 * (z.im[i] - mirror.im[i]);
    b.re[i] = 0.5 * (z.im[i] + mirror.im[i]);
    b.im[i] = 0.5 * (mirror.re[i] - z.re[i]);
  }
});

/** Undoes `separate`, times `scale`. */
const join = vectorised(
  'join',
  (a: Spectrum, b: Spectrum, z: Spectrum, mirror: Spectrum, scale: number): void => {
    for (let i = 0; i < a.re.length; i++) {
      z.re[i] = scale * (a.re[i] - b.im[i]);
      z.im[i] = scale * (a.im[i] + b.re[i]);
      mirror.re[i] = scale * (a.re[i] + b.im[i]);
      mirror.im[i] = scale * (b.re[i] - a.im[i]);
    }
  },
);

function wrapInto(period: Float64Array, size: number, signal: ArrayLike<number>): void {
  if (signal.length <= size) period.set(signal);
  else for (let i = 0; i < signal.length; i++) period[i & (size - 1)] += signal[i];
}

function writeSpectra(a: ArrayLike<number>, b: ArrayLike<number>, spectra: [Spectrum, Spectrum]): void {
  const size = 2 * (spectra[0].re.length - 1);
  const input = transformInput(size);
  wrapInto(input.re, size, a);
  wrapInto(input.im, size, b);
  const z = transform(input);
  const mirrorOf = (part: Float64Array): Float64Array => {
    part[size] = part[0];
    return temporaryCopy(part.subarray(size / 2, size + 1)).reverse();
  };
  separate(...spectra, z, { re: mirrorOf(z.re), im: mirrorOf(z.im) });
}

/**
 * Two signals for the price of one transform, as a + jb. A signal longer than `size` wraps around.
 * `make` gives the results their room.
 */
export function spectraOf(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  size: number,
  make = emptySpectrum,
): [Spectrum, Spectrum] {
  const spectra: [Spectrum, Spectrum] = [make(size / 2 + 1), make(size / 2 + 1)];
  inWorkspace(() => writeSpectra(a, b, spectra));
  return spectra;
}

/** The inverse of `spectraOf`. The imaginary parts at 0 Hz and at half the rate have no real signal, and are dropped. */
export function signalsOf(a: Spectrum, b: Spectrum): [Float64Array, Float64Array] {
  const half = a.re.length - 1;
  const size = 2 * half;
  return inWorkspace(() => {
    // A forward transform of the bins in reverse order is the inverse.
    const input = transformInput(size);
    const positive = temporarySpectrum(half + 1);
    join(a, b, positive, input, 1 / size);
    input.re.set(positive.re.reverse(), half);
    input.im.set(positive.im.reverse(), half);
    for (const k of [0, half]) {
      input.re[k] = a.re[k] / size;
      input.im[k] = b.re[k] / size;
    }
    const { re, im } = transform(input);
    return [re.slice(0, size), im.slice(0, size)];
  });
}

export const spectrumOf = (signal: ArrayLike<number>, size: number): Spectrum =>
  spectraOf(signal, [], size)[0];

export const signalOf = (spectrum: Spectrum): Float64Array => signalsOf(spectrum, spectrum)[0];

/** Applies one of the paired transforms to a list, two at a time. */
export function inPairs<In, Out>(items: readonly In[], transform: (a: In, b: In) => [Out, Out]): Out[] {
  const results: Out[] = [];
  for (let i = 0; i < items.length; i += 2) results.push(...transform(items[i], items[i + 1] ?? items[i]));
  return results.slice(0, items.length);
}
