// A head's answer to one echo, as a short impulse response that starts between samples.
import { signalsOf } from '../../dsp/fft.ts';
import { cutFrom, taper } from '../../dsp/window.ts';
import { fftAxis } from '../../numeric/axis.ts';
import { memoise, once } from '../../numeric/memo.ts';
import { smoothStep } from '../../numeric/scalar.ts';
import { applyDelay, copySpectrum, temporarySpectrum, weigh } from '../../numeric/spectrum.ts';
import { inWorkspace, lasting } from '../../numeric/simd/workspace.ts';
import { length, scale, type Vec3 } from '../geometry.ts';
import { DirectionGrid, evenDirections } from '../heads/direction-grid.ts';
import type { Ears, Head } from '../heads/head.ts';

/** Echoes are built at this rate whatever the design's, so that its figures do not depend on it. They end near 22 kHz. */
export const ECHO_RATE = 48000;
export const KERNEL_TAPS = 160;
/** Samples before the echo passes the head's centre. */
export const KERNEL_LEAD = 48;
/** A late echo starts on one of this many steps between two samples… */
export const PHASES = 16;
/** …and comes from the nearest of this many directions, about 11° apart. */
const DIRECTIONS = 320;
const FAR = 10;
const SIZE = 512;
const axis = once(() => fftAxis(SIZE, ECHO_RATE));
const rollOff = once(() => axis().map((f) => smoothStep((24000 - f) / 3000)));

const newEars = (): Ears => [temporarySpectrum(SIZE / 2 + 1), temporarySpectrum(SIZE / 2 + 1)];

/** Relative to the free field at the centre. */
function hear(head: Head, source: Vec3, speedOfSound: number): Ears {
  const ears = newEars();
  head.respond({ source, frequencies: axis(), speedOfSound, advance: length(source) }, ears);
  for (const ear of ears) {
    weigh(ear, rollOff());
    applyDelay(ear, axis(), 0, length(source));
  }
  return ears;
}

/** Left and right samples in turn, `fraction` of a sample late. */
function kernelOf(ears: Ears, fraction: number): Float32Array {
  const delayed = newEars();
  delayed.forEach((ear, side) => {
    copySpectrum(ear, ears[side]);
    applyDelay(ear, axis(), fraction / ECHO_RATE);
  });
  const kernel = new Float32Array(2 * KERNEL_TAPS);
  signalsOf(...delayed).forEach((period, side) => {
    const cut = cutFrom(period, -KERNEL_LEAD, KERNEL_TAPS);
    taper(cut, KERNEL_LEAD / 3, KERNEL_TAPS / 4);
    for (let i = 0; i < KERNEL_TAPS; i++) kernel[2 * i + side] = cut[i];
  });
  return kernel;
}

export const exactKernel = (head: Head, source: Vec3, speedOfSound: number, fraction: number): Float32Array =>
  inWorkspace(() => kernelOf(hear(head, source, speedOfSound), fraction));

/** Cells along each edge of a cube around the unit sphere, for finding the nearest direction without a search. */
const CELLS = 41;
const directions = once(() => evenDirections(DIRECTIONS));
const grid = once(() => new DirectionGrid(directions()));
const nearestByCell = once(() => new Int16Array(CELLS ** 3).fill(-1));

/** Kernels for the thousands of late echoes, made as they are first needed. */
export class KernelTable {
  private readonly spectra: Ears[] = new Array(DIRECTIONS);
  private readonly kernels: Float32Array[] = new Array(DIRECTIONS * PHASES);
  private readonly nearest = nearestByCell();

  constructor(
    private readonly head: Head,
    readonly speedOfSound: number,
  ) {}

  /** For a unit direction in the head's axes. */
  at(x: number, y: number, z: number, phase: number): Float32Array {
    const half = (CELLS - 1) / 2;
    const i = Math.round(x * half);
    const j = Math.round(y * half);
    const k = Math.round(z * half);
    const cell = ((i + half) * CELLS + j + half) * CELLS + k + half;
    if (this.nearest[cell] < 0) this.nearest[cell] = grid().nearest([i, j, k]);
    const index = this.nearest[cell];
    return (this.kernels[index * PHASES + phase] ??= this.kernel(index, phase));
  }

  private kernel(index: number, phase: number): Float32Array {
    const source = scale(directions()[index], FAR);
    const ears = (this.spectra[index] ??= lasting(() => hear(this.head, source, this.speedOfSound)));
    return inWorkspace(() => kernelOf(ears, phase / PHASES));
  }
}

const tables = memoise<Head, { latest?: KernelTable }>(() => ({}));

export function kernelTable(head: Head, speedOfSound: number): KernelTable {
  const kept = tables(head);
  if (kept.latest?.speedOfSound !== speedOfSound) kept.latest = new KernelTable(head, speedOfSound);
  return kept.latest;
}
