// The part of a measured plant that is worth inverting. A room's later echoes make an inverse long and peaky, and change
// with the smallest move of the head, so a few periods of each frequency are kept: many milliseconds of bass, and few of treble.
import { signalsOf, spectraOf } from '../dsp/fft.ts';
import { onsetOf, paddedTo, peakSize } from '../dsp/window.ts';
import { fftAxis } from '../numeric/axis.ts';
import { memoise, memoiseByValue } from '../numeric/memo.ts';
import { clamp, nextPowerOfTwo, smoothStep } from '../numeric/scalar.ts';
import { addScaled, emptySpectrum, weigh } from '../numeric/spectrum.ts';
import { MeasuredScene } from './measured-scene.ts';

/** In seconds, on either side of the centre. The shortest window still holds the head's own response, at the far ear too. */
const REACH = { shortest: 0.003, longest: 0.1 };
/** Plain windows for each doubling of the length. Each frequency blends the two that are nearest to its own. */
const PER_OCTAVE = 2;

/**
 * Two responses, with `cycles` periods of each frequency kept on either side of sample `centre`. Each window is flat for
 * its first half, and then fades to nothing.
 */
export function windowedByFrequency(
  pair: readonly [Float32Array, Float32Array],
  centre: number,
  sampleRate: number,
  cycles: number,
): [Float32Array, Float32Array] {
  const { shortest, longest } = REACH;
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

/** Each loudspeaker's window is centred on its own direct sound, and is the same for both ears. */
function windowed(scene: MeasuredScene, cycles: number): MeasuredScene {
  const { sampleRate, responses } = scene.filters;
  const pairs = responses[0].map((left, m) => {
    const right = responses[1][m];
    const direct = onsetOf(peakSize(left) >= peakSize(right) ? left : right, 0.3);
    return windowedByFrequency([left, right], direct, sampleRate, cycles);
  });
  const taps = Math.max(...pairs.map(([{ length }]) => length));
  const padded = [0, 1].map((ear) => pairs.map((pair) => paddedTo(taps, pair[ear])));
  return new MeasuredScene({ sampleRate, responses: padded }, scene.head, scene.findings);
}

const windowsOf = memoise((scene: MeasuredScene) =>
  memoiseByValue((cycles: number) => windowed(scene, cycles)),
);

export const windowedPlant = (scene: MeasuredScene, cycles: number): MeasuredScene =>
  windowsOf(scene)(cycles);
