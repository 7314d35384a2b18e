import { sharingFault } from '../../src/studies/blind-tests/outputs.ts';
import type { Sound } from '../../src/studies/blind-tests/stimuli.ts';
import { localisationTrials, xabTrials, type BlindRun } from '../../src/studies/blind-tests/trials.ts';
import { store } from '../../src/app/state/store.ts';
import { runJob } from '../../src/app/jobs/worker-bridge.ts';
import { openAudio } from '../../src/audio/device.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { obstacle } from '../../src/audio/wiring.ts';
import type { Design } from '../../src/design/schema.ts';

export type Rival = Design | 'stereo';

/** A run under way, with its sounds. */
export interface Session {
  run: BlindRun;
  /** [version][azimuth], as the `blindStimuli` job makes them. */
  sounds: Sound[][];
  sampleRate: number;
  /** False once the design or the outputs are no longer those that the sounds were made for. */
  isCurrent(): boolean;
}

/** Why a test cannot be played now. */
export function testObstacle(rival: Rival | undefined): string | undefined {
  const { design } = store.state;
  const { device, mode } = playback.state;
  const problem = device && obstacle(design, playback.state, device.channels);
  if (problem || mode === 'headphones' || typeof rival !== 'object') return problem;
  const fault = sharingFault(design, rival);
  return fault && `${fault} Compare the two on headphones.`;
}

function setup(): unknown[] {
  const { mode, device, wiring } = playback.state;
  return [store.state.design, mode, device?.id, device?.sampleRate, wiring];
}

function namesOf(design: Design, rival: Rival | undefined): string[] {
  const own = design.name || 'This design';
  if (!rival) return [own];
  const other = rival === 'stereo' ? 'Plain stereo' : rival.name || 'The other design';
  return other === own ? [`${own} (current)`, `${other} (other)`] : [own, other];
}

/** A comparison if there is a rival, and else a localisation test. */
export async function prepareSession(
  azimuths: number[],
  rival: Rival | undefined,
  signal: AbortSignal,
): Promise<Session> {
  const { sampleRate } = await openAudio();
  const { design, pose, listener } = store.state;
  const { mode } = playback.state;
  const madeFor = setup();
  const ears = mode === 'headphones' ? { pose, listener } : undefined;
  const sounds = await runJob('blindStimuli', { design, rival, azimuths, sampleRate, ears }, { signal });
  const predicted = rival
    ? undefined
    : await runJob('blindPrediction', { design, azimuths, ears }, { signal });
  const [seed] = crypto.getRandomValues(new Uint32Array(1));
  const common = { seed, mode, azimuths, names: namesOf(design, rival), answers: [] };
  const run: BlindRun = rival
    ? { ...common, kind: 'xab', trials: xabTrials(azimuths, mode, seed) }
    : { ...common, kind: 'localisation', trials: localisationTrials(azimuths, seed), predicted };
  return { run, sounds, sampleRate, isCurrent: () => setup().every((value, i) => value === madeFor[i]) };
}
