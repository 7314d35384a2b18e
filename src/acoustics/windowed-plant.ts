// The part of a measured plant that is worth inverting. A room's later echoes make an inverse long and peaky, and change
// with the smallest move of the head, so a few periods of each frequency are kept: many milliseconds of bass, and few of treble.
import { windowedByFrequency } from '../dsp/frequency-window.ts';
import { onsetOf, peakSize } from '../dsp/window.ts';
import { memoise } from '../numeric/memo.ts';
import { MeasuredScene } from './measured-scene.ts';

/** In seconds. The shortest window still holds the head's own response, at the far ear too. */
const REACH = { shortest: 0.003, longest: 0.1 };

const knownFor = memoise<MeasuredScene, Map<number, MeasuredScene>>(() => new Map());

/** Each loudspeaker's window is centred on its own direct sound, and is the same for both ears. */
export function windowedPlant(scene: MeasuredScene, cycles: number): MeasuredScene {
  const known = knownFor(scene).get(cycles);
  if (known) return known;
  const { sampleRate, responses } = scene.filters;
  const pairs = responses[0].map((left, m) => {
    const right = responses[1][m];
    const direct = onsetOf(peakSize(left) >= peakSize(right) ? left : right, 0.3);
    return windowedByFrequency([left, right], direct, sampleRate, { cycles, ...REACH });
  });
  const taps = Math.max(...pairs.map(([{ length }]) => length));
  const padded = (response: Float32Array): Float32Array => {
    const whole = new Float32Array(taps);
    whole.set(response);
    return whole;
  };
  const plant = { sampleRate, responses: [0, 1].map((ear) => pairs.map((pair) => padded(pair[ear]))) };
  const windowed = new MeasuredScene(plant, scene.head, scene.findings);
  knownFor(scene).set(cycles, windowed);
  return windowed;
}
