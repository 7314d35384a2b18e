// A simulated measuring rig: the design's own loudspeakers, head and room, with noise and a latency.
import type { Scene } from '../../acoustics/plant.ts';
import { convolveAll } from '../../dsp/convolver.ts';
import { energyOf, peakSize } from '../../dsp/window.ts';
import { gaussian, seededRandom } from '../../numeric/random.ts';
import { fromDb } from '../../numeric/scalar.ts';
import type { Task } from '../../numeric/task.ts';
import { plantResponses } from '../../realise/responses.ts';
import type { Rig } from '../../rig/rig.ts';
import { burstsOf, type Signals } from './stimulus.ts';

export interface RigSettings {
  /** The recorded sweeps' mean power over that of the white noise added to them. */
  snrDb: number;
  latencyMs: number;
  seed: number;
}

export const DEFAULT_RIG: RigSettings = { snrDb: 40, latencyMs: 137, seed: 1 };

/** The recording's peak: a sensibly set input gain. */
const PEAK = 0.4;

/** What two microphones in the ears of `scene` would record of the stimulus. */
export function* recordOnRig(
  rig: Rig,
  scene: Scene,
  stimulus: Signals,
  { snrDb, latencyMs, seed }: RigSettings,
): Task<Signals> {
  const { sampleRate } = stimulus;
  const plant = yield* plantResponses(rig, scene, sampleRate);
  const ears = yield* convolveAll(plant, stimulus.channels);
  const gain = PEAK / (Math.max(...ears.map(peakSize)) + 1e-30);
  const sounding = burstsOf(stimulus).reduce((sum, { samples }) => sum + samples.length, 0);
  const energy = ears.reduce((sum, ear) => sum + energyOf(ear), 0);
  const noise = gain * Math.sqrt(energy / (2 * sounding)) * fromDb(-snrDb);
  const random = seededRandom(seed);
  const latency = Math.round((latencyMs * sampleRate) / 1000);
  const channels = ears.map((ear) => {
    const channel = new Float32Array(latency + ear.length);
    for (let i = 0; i < channel.length; i++)
      channel[i] = noise * gaussian(random) + (i < latency ? 0 : gain * ear[i - latency]);
    return channel;
  });
  return { sampleRate, channels };
}
