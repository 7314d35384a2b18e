// What two ears get of a pair of inputs within 5 ms of the direct sound, as a window on their impulse responses finds it.
import { inPairs, signalsOf, spectraOf } from '../../dsp/fft.ts';
import { cutFrom, onsetOf, peakIndex, taper } from '../../dsp/window.ts';
import { fftAxis, interpolateAll } from '../../numeric/axis.ts';
import { nextPowerOfTwo } from '../../numeric/scalar.ts';
import { inWorkspace, temporary } from '../../numeric/simd/workspace.ts';
import { addPower, temporarySpectrum } from '../../numeric/spectrum.ts';
import type { Task } from '../../numeric/task.ts';
import { overThirdOctaves } from '../../numeric/third-octaves.ts';
import { TransferMatrix } from '../../numeric/transfer-matrix.ts';
import { atEars, type Scene, type Sources } from '../plant.ts';
import { EARLY_TIME } from './early-scene.ts';
import { FADE } from './echo.ts';

/** Two echoes that arrive together can be the peak, so the direct sound is the first to reach this share of it… */
const DIRECT_SHARE = 0.7;
/** …in this many seconds before it. */
const LOOK_BACK = 0.03;

/** M × 2 filters at the bins of an FFT, in stretches from 0 Hz on. Bins beyond the last are silent. */
export interface FiltersAtBins {
  size: number;
  sampleRate: number;
  stretches: TransferMatrix[];
}

/** The sample at which the direct sound arrives. A measurement does not say, so it is found in the responses. */
function directSample(periods: Float64Array[], sampleRate: number): number {
  const sizes = temporary(periods[0].length);
  for (const period of periods) for (let i = 0; i < sizes.length; i++) sizes[i] += Math.abs(period[i]);
  const back = Math.min(Math.round(LOOK_BACK * sampleRate), sizes.length / 2);
  const start = peakIndex(sizes) - back;
  return start + Math.ceil(onsetOf(cutFrom(sizes, start, back + 1), DIRECT_SHARE));
}

function windowedPowers(ears: TransferMatrix, sampleRate: number, frequencies: Float64Array): Float64Array[] {
  const periods = inPairs(ears.entries, signalsOf);
  const [half, fade] = [Math.round((EARLY_TIME + FADE / 2) * sampleRate), Math.round(FADE * sampleRate)];
  const start = directSample(periods, sampleRate) - half;
  const early = periods.map((period) => cutFrom(period, start, 2 * half));
  for (const response of early) taper(response, fade, fade);
  const size = nextPowerOfTwo(7 * half);
  const bins = fftAxis(size, sampleRate);
  return inPairs(early, (a, b) => spectraOf(a, b, size, temporarySpectrum)).map((spectrum) => {
    const power = temporary(bins.length);
    addPower(power, spectrum, 1);
    return overThirdOctaves(frequencies, interpolateAll(bins, power, frequencies));
  });
}

/** |R|² of the windowed R = G·F, row by row, averaged over a sliding third of an octave on a logarithmic axis. */
export function* powersInWindow(
  sources: Sources,
  scene: Scene,
  { size, sampleRate, stretches }: FiltersAtBins,
  frequencies: Float64Array,
): Task<Float64Array[]> {
  const ears = new TransferMatrix(fftAxis(size, sampleRate), 2, 2);
  let start = 0;
  for (const filters of stretches) {
    inWorkspace(() => ears.paste(atEars(sources, scene, filters), start));
    start += filters.frequencies.length;
    yield;
  }
  return inWorkspace(() => windowedPowers(ears, sampleRate, frequencies));
}
