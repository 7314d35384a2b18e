// The three ways to a plant, one at a time.
import { SEATED } from '../../src/acoustics/geometry.ts';
import { store } from '../../src/app/state/store.ts';
import { holdFiles } from '../../src/app/files/user-files.ts';
import { runJob } from '../../src/app/jobs/worker-bridge.ts';
import { openAudio } from '../../src/audio/device.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { player } from '../../src/audio/player.ts';
import { Recorder } from '../../src/audio/recorder.ts';
import { filesOf } from '../../src/design/files.ts';
import { measuredLayoutOf } from '../../src/design/measured-layout.ts';
import { placeLoudspeakers } from '../../src/design/placement.ts';
import type { Design } from '../../src/design/schema.ts';
import type { MeasuredPlant } from '../../src/library/prototype.ts';
import { formatList, messageOf } from '../../src/numeric/format.ts';
import { measuring, setMeasuring } from './measuring.ts';
import { keepResult, type Result } from './result.ts';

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
    failure = messageOf(error);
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

interface Source extends Pick<Result, 'origin' | 'simulated'> {
  /** The design as it was when the measurement began. */
  design: Design;
  stem: string;
}

function show(
  { bytes, ...plant }: MeasuredPlant,
  { design, stem, ...source }: Source,
  signal: AbortSignal,
): void {
  if (signal.aborted) return;
  const [file] = holdFiles([[freeName(stem), bytes]]);
  const head = { model: 'measured', file, layout: measuredLayoutOf(placeLoudspeakers(design)) } as const;
  const result = { ...plant, ...source, head };
  keepResult(result);
  setMeasuring({ result });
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

async function runRig(label: string, signal: AbortSignal): Promise<void> {
  const { design } = store.state;
  const { sweep, window } = measuring;
  // Other noise each time, as in any real measurement.
  const rig = { ...measuring.rig, seed: crypto.getRandomValues(new Uint32Array(1))[0] };
  const plant = await runJob('plantOnRig', { design, sweep, window, rig }, stage(label, signal));
  show(
    plant,
    { design, stem: 'virtual-plant', origin: 'Simulated on the virtual rig.', simulated: true },
    signal,
  );
}

export const measureOnRig = (): Promise<void> => attempt((signal) => runRig('Simulating the sweeps', signal));

/** Makes the plant the design's head. The rig then measures again by itself, since only that can judge the new filters. */
export const solveFrom = ({ head, simulated }: Result): Promise<void> =>
  attempt(async (signal) => {
    const { design } = store.state;
    const solved = await runJob('solvedFromPlant', { design, head }, stage('Solving the filters', signal));
    if (store.state.design !== design) throw new Error('The design changed meanwhile. Solve again.');
    store.set({ pose: SEATED, listener: undefined });
    if (!store.replace(solved)) return;
    const changes = [
      ...(solved.inverse.method === design.inverse.method ? [] : ['the automatic inverse']),
      ...(solved.filter.taps === design.filter.taps ? [] : [`${solved.filter.taps} taps`]),
    ];
    const using = changes.length > 0 ? `, with ${formatList(changes)}` : '';
    store.notify('info', `The filters are now solved from ${head.file}${using}.`);
    if (simulated) await runRig('Measuring again, to judge the new filters', signal);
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
    show(plant, { design, stem: 'plant', origin: `Recorded at ${sampleRate / 1000} kHz.` }, signal);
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
    const { design } = store.state;
    const plant = await runJob('plantInFiles', { design, files }, reading);
    const stem = files.length === 1 ? files[0].name.replace(/\.wav$/i, '') : 'imported-plant';
    show(plant, { design, stem, origin: `Read from ${files.map(({ name }) => name).join(', ')}.` }, signal);
  });
}
