// The part of a measured plant that is worth inverting. A room's later echoes make an inverse long and peaky, and change
// with the smallest move of the head, so a few periods of each frequency are kept: many milliseconds of bass, and few of treble.
import { windowedByFrequency } from '../dsp/frequency-window.ts';
import { onsetOf, paddedTo, peakSize } from '../dsp/window.ts';
import { memoise, memoiseByValue } from '../numeric/memo.ts';
import { MeasuredScene } from './measured-scene.ts';

/** In seconds. The shortest window still holds the head's own response, at the far ear too. */
const REACH = { shortest: 0.003, longest: 0.1 };

/** Each loudspeaker's window is centred on its own direct sound, and is the same for both ears. */
function windowed(scene: MeasuredScene, cycles: number): MeasuredScene {
  const { sampleRate, responses } = scene.filters;
  const pairs = responses[0].map((left, m) => {
    const right = responses[1][m];
    const direct = onsetOf(peakSize(left) >= peakSize(right) ? left : right, 0.3);
    return windowedByFrequency([left, right], direct, sampleRate, { cycles, ...REACH });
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
