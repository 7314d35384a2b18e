// The complex FFT in double precision: WebAssembly SIMD (assembly/fft.ts) in the workspace, and fft.js elsewhere.
import { memoiseByValue } from '../numeric/memo.ts';
import { TAU } from '../numeric/scalar.ts';
import type { Spectrum } from '../numeric/spectrum.ts';
import { isTemporary, simd, temporaries, temporaryCopy } from '../numeric/simd/workspace.ts';
import { portableFft } from './kernel.ts';

const SMALLEST_SIMD = 16;
/** Arrays a power of two apart would fight over the same cache lines. It also leaves room to repeat bin 0 at the end. */
const PADDING = 40;

/** Zeros for `transform` to work on: `size` of them, and a few to spare. */
export function transformInput(size: number): Spectrum {
  const [re, im] = temporaries(2, size + PADDING);
  return { re, im };
}

/** e^{−2πjk/size} for a quarter of a turn: the real parts, then the imaginary. */
const twiddlesFor = memoiseByValue((size: number): Float64Array => {
  const table = new Float64Array(size / 2);
  for (let k = 0; k < size / 4; k++) {
    table[k] = Math.cos((TAU * k) / size);
    if (k > 0) table[size / 2 - k] = -table[k];
  }
  return table;
});

function simdTransform(data: Spectrum, size: number): Spectrum | undefined {
  const routines = size >= SMALLEST_SIMD && isTemporary(data.re) && simd()?.routines;
  if (!routines) return undefined;
  let [from, to] = [data, transformInput(size)];
  const twiddles = temporaryCopy(twiddlesFor(size));
  if (!isTemporary(to.re) || !isTemporary(twiddles)) return undefined;
  for (let run = 1; run < size; run *= 4, [from, to] = [to, from])
    routines.fftStep(
      from.re.byteOffset,
      to.re.byteOffset,
      from.re.byteLength,
      8 * size,
      8 * run,
      twiddles.byteOffset,
    );
  return from;
}

/** The forward transform, not scaled, of what `transformInput` gave. That is used up, and the result is as long. */
export function transform(data: Spectrum): Spectrum {
  const size = data.re.length - PADDING;
  const transformed = simdTransform(data, size);
  if (transformed) return transformed;
  portableFft(size)(data.re, data.im);
  return data;
}
