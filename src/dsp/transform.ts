// The complex FFT in double precision: WebAssembly SIMD (assembly/fft.ts) in the workspace, and fft.js elsewhere.
import FFT from 'fft.js';
import { TAU } from '../numeric/scalar.ts';
import type { Spectrum } from '../numeric/spectrum.ts';
import { isTemporary, simd, temporaries, temporaryCopy } from '../numeric/simd/workspace.ts';

const SMALLEST_SIMD = 16;
/** Arrays a power of two apart would fight over the same cache lines. It also leaves room to repeat bin 0 at the end. */
const PADDING = 40;

const twiddleTables = new Map<number, Float64Array>();
const portablePlans = new Map<number, { fft: FFT; input: Float64Array; output: Float64Array }>();

/** Zeros for `transform` to work on: `size` of them, and a few to spare. */
export function transformInput(size: number): Spectrum {
  const [re, im] = temporaries(2, size + PADDING);
  return { re, im };
}

/** e^{−2πjk/size} for a quarter of a turn: the real parts, then the imaginary. */
function twiddlesFor(size: number): Float64Array {
  const known = twiddleTables.get(size);
  if (known) return known;
  const table = new Float64Array(size / 2);
  for (let k = 0; k < size / 4; k++) {
    table[k] = Math.cos((TAU * k) / size);
    if (k > 0) table[size / 2 - k] = -table[k];
  }
  twiddleTables.set(size, table);
  return table;
}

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

function portableTransform(data: Spectrum, size: number): Spectrum {
  const plan = portablePlans.get(size) ?? {
    fft: new FFT(size),
    input: new Float64Array(2 * size),
    output: new Float64Array(2 * size),
  };
  portablePlans.set(size, plan);
  const { fft, input, output } = plan;
  const { re, im } = data;
  for (let k = 0; k < size; k++) {
    input[2 * k] = re[k];
    input[2 * k + 1] = im[k];
  }
  fft.transform(output, input);
  for (let k = 0; k < size; k++) {
    re[k] = output[2 * k];
    im[k] = output[2 * k + 1];
  }
  return data;
}

/** The forward transform, not scaled, of what `transformInput` gave. That is used up, and the result is as long. */
export function transform(data: Spectrum): Spectrum {
  const size = data.re.length - PADDING;
  return simdTransform(data, size) ?? portableTransform(data, size);
}
