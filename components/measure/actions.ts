// The three ways to a plant, one at a time.
import { store } from '../../src/app/store.ts';
import { runJob } from '../../src/app/worker-bridge.ts';
import { openAudio } from '../../src/audio/device.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { player } from '../../src/audio/player.ts';
import { Recorder } from '../../src/audio/recorder.ts';
import { filesOf } from '../../src/design/files.ts';
import type { MeasuredPlant } from '../../src/library/prototype.ts';
import { measuring, setMeasuring } from './measuring.ts';

/** How much of a meter's reading is left at the next one. */
const METER_FALL = 0.85;
const STOPPED = 'Stopped before the end, so nothing new was measured.';

let running: AbortController | undefined;

export function stopMeasuring(): void {
  if (!running) return;
  running.abort();
  running = undefined;
  setMeasuring({ failure: measuring.work && STOPPED, work: undefined, peaks: undefined });
}

/** Runs `action` in place of whatever was running. Once it is stopped, nothing that it does is shown. */
async function attempt(action: (signal: AbortSignal) => Promise<void>): Promise<void> {
  stopMeasuring();
  const { signal } = (running = new AbortController());
  setMeasuring({ failure: undefined });
  let failure: string | undefined;
  try {
    await action(signal);
  } catch (error) {
    failure = error instanceof Error ? error.message : String(error);
  }
  if (signal.aborted) return;
  stopMeasuring();
  setMeasuring({ failure });
}

function stage(label: string, signal: AbortSignal): { signal: AbortSignal; onProgress(done: number): void } {
  const onProgress = (fraction: number): void => {
    if (!signal.aborted) setMeasuring({ work: { label, fraction } });
  };
  signal.throwIfAborted();
  onProgress(0);
  return { signal, onProgress };
}

/** An earlier plant may still be named by an undo step, so its file is never replaced. */
function freeName(stem: string): string {
  const { files, design } = store.state;
  for (let count = 1; ; count++) {
    const name = count === 1 ? `${stem}.wav` : `${stem}-${count}.wav`;
    if (!(name in files) && !filesOf(design).includes(name)) return name;
  }
}

function show(plant: MeasuredPlant, stem: string, origin: string, signal: AbortSignal): void {
  if (!signal.aborted) setMeasuring({ result: { ...plant, name: freeName(stem), origin } });
}

/** The microphones stay open until `signal` aborts. */
async function openRecorder(signal: AbortSignal): Promise<Recorder> {
  const recorder = await Recorder.open(measuring.inputId, (peaks) =>
    setMeasuring({
      peaks: peaks.map((peak, ear) => Math.max(peak, METER_FALL * (measuring.peaks?.[ear] ?? 0))),
    }),
  );
  if (signal.aborted) recorder.close();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => recorder.close());
  return recorder;
}

export const watchLevels = (): Promise<void> =>
  attempt(async (signal) => {
    await openRecorder(signal);
    await new Promise((stopped) => signal.addEventListener('abort', stopped));
  });

export const measureOnRig = (): Promise<void> =>
  attempt(async (signal) => {
    const { sweep, window, rig } = measuring;
    const input = { design: store.state.design, sweep, window, rig };
    const plant = await runJob('plantOnRig', input, stage('Simulating the sweeps', signal));
    show(plant, 'virtual-plant', 'Simulated on the virtual rig.', signal);
  });

export const measureWithMicrophones = (): Promise<void> =>
  attempt(async (signal) => {
    const { design } = store.state;
    const { sweep, window } = measuring;
    player.stop();
    playback.set({ mode: 'loudspeakers' });
    const making = stage('Making the sweeps', signal);
    const { sampleRate } = await openAudio();
    const stimulus = await runJob('sweepStimulus', { design, sweep, sampleRate }, making);
    stage('Opening the microphones', signal);
    const recorder = await openRecorder(signal);
    const { onProgress } = stage('Sweeping: keep still and quiet', signal);
    signal.addEventListener('abort', () => player.stop());
    const recording = await recorder.record(stimulus, onProgress);
    recorder.close();
    if (!recording) throw new Error(STOPPED);
    const input = { design, stimulus, recording, window };
    const plant = await runJob('plantInRecording', input, stage('Finding the responses', signal));
    show(plant, 'plant', `Recorded at ${sampleRate / 1000} kHz.`, signal);
  });

export async function importFiles(chosen: File[]): Promise<void> {
  if (chosen.length === 0) return;
  await attempt(async (signal) => {
    const reading = stage('Reading the files', signal);
    const files = await Promise.all(
      chosen
        .toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
        .map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    );
    const plant = await runJob('plantInFiles', { design: store.state.design, files }, reading);
    const stem = files.length === 1 ? files[0].name.replace(/\.wav$/i, '') : 'imported-plant';
    show(plant, stem, `Read from ${files.map(({ name }) => name).join(', ')}.`, signal);
  });
}
