// A window that is long for the bass and short for the treble.
import { fftAxis } from '../numeric/axis.ts';
import { clamp, nextPowerOfTwo, smoothStep } from '../numeric/scalar.ts';
import { addScaled, emptySpectrum, weigh } from '../numeric/spectrum.ts';
import { signalsOf, spectraOf } from './fft.ts';

export interface FrequencyWindow {
  /** How many periods of each frequency are kept on either side of the centre… */
  cycles: number;
  /** …but no fewer seconds than `shortest`, and no more than `longest`. */
  shortest: number;
  longest: number;
}

/** Plain windows for each doubling of the length. Each frequency blends the two that are nearest to its own. */
const PER_OCTAVE = 2;

/** Two responses, windowed around sample `centre`. Each window is flat for its first half, and then fades to nothing. */
export function windowedByFrequency(
  pair: readonly [Float32Array, Float32Array],
  centre: number,
  sampleRate: number,
  { cycles, shortest, longest }: FrequencyWindow,
): [Float32Array, Float32Array] {
  const length = Math.min(pair[0].length, Math.ceil(centre + longest * sampleRate));
  const size = nextPowerOfTwo(2 * length);
  const steps = Math.max(1, Math.ceil(PER_OCTAVE * Math.log2(longest / shortest)));
  const ratio = Math.log(longest / shortest) / steps;
  const wanted = fftAxis(size, sampleRate).map((f) =>
    clamp(Math.log(cycles / f / shortest) / ratio, 0, steps),
  );
  const sums = [emptySpectrum(wanted.length), emptySpectrum(wanted.length)] as const;
  for (let step = 0; step <= steps; step++) {
    const reach = shortest * Math.exp(step * ratio) * sampleRate;
    const [a, b] = pair.map((response) =>
      response
        .slice(0, length)
        .map((sample, i) => sample * smoothStep(2 - (2 * Math.abs(i - centre)) / reach)),
    );
    const shares = wanted.map((own) => smoothStep(1 - Math.abs(own - step)));
    spectraOf(a, b, size).forEach((spectrum, i) => {
      weigh(spectrum, shares);
      addScaled(sums[i], spectrum);
    });
  }
  const [a, b] = signalsOf(...sums);
  return [Float32Array.from(a.subarray(0, length)), Float32Array.from(b.subarray(0, length))];
}
