// Measuring a prototype step by step, as the app does: the stimulus, the virtual rig, and what a plant says about the design.
import { length, scale } from '../acoustics/geometry.ts';
import type { MeasuredScene } from '../acoustics/measured-scene.ts';
import { deconvolve, type Measurement } from '../analysis/measurement/deconvolve.ts';
import { withFault, type RigFaultName } from '../analysis/measurement/rig-faults.ts';
import { makeStimulus, type Signals, type SweepSettings } from '../analysis/measurement/stimulus.ts';
import { recordOnRig, type RigSettings } from '../analysis/measurement/virtual-rig.ts';
import { meanSeparationDb } from '../analysis/separation.ts';
import { TEST_ROOM } from '../design/array-presets.ts';
import { MEASURED } from '../design/heads/measured.ts';
import { parseDesign } from '../design/parse.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { plantFromImpulses, type ImpulseFile } from '../formats/impulses.ts';
import { plantToWav } from '../formats/wav-matrix.ts';
import { portion } from '../numeric/task.ts';
import { measuredResponsePlot, measuredSeparationPlot } from '../plots/measurement-plots.ts';
import type { LinePlot } from '../plots/plot.ts';
import type { Rig } from '../rig/rig.ts';
import type { Context, Designed } from './context.ts';
import { loudspeakersOf } from './measure.ts';
import { needsOf, ResourceLoader } from './resource-loader.ts';

export interface MeasuredPlant {
  /** The plant file. */
  bytes: Uint8Array;
  /** What is wrong with it, each with what to do. */
  problems: string[];
  /** An imported plant has none. */
  quality?: Pick<Measurement, 'latencyMs' | 'driftPpm'> & { loudspeakers: { name: string; snrDb: number }[] };
}

export interface RigChoices extends RigSettings {
  fault: RigFaultName;
  /** Whether a design with no room of its own stands in one. */
  room: boolean;
}

/** Metres to the farthest loudspeaker that the test room holds without being enlarged. */
const ROOM_REACH = 1.5;

function inTestRoom(design: Design): Design {
  const reach = Math.max(...placeLoudspeakers(design).map(({ position }) => length(position)));
  const factor = Math.max(1, reach / ROOM_REACH);
  const { size, listener, t60 } = TEST_ROOM;
  const room = { size: scale(size, factor), listener: scale(listener, factor), t60: t60 * factor };
  return parseDesign({ ...design, room });
}

const resultOf = (rig: Rig, measurement: Measurement): MeasuredPlant => ({
  bytes: plantToWav(measurement.plant),
  problems: measurement.faults.map(({ message }) => message),
  quality: {
    latencyMs: measurement.latencyMs,
    driftPpm: measurement.driftPpm,
    loudspeakers: rig.loudspeakers.map(({ name }, m) => ({ name, snrDb: measurement.snrDb[m] })),
  },
});

/** A loader of its own, because a plant joins the user's files only when it is put to use. */
const sceneOf = (design: Design, file: string, bytes: Uint8Array): Promise<MeasuredScene> =>
  MEASURED.load({ model: 'measured', file }, new ResourceLoader(async () => bytes), needsOf(design));

export const sweepStimulus = async (
  input: Designed & { sweep: SweepSettings; sampleRate: number },
): Promise<Signals> => makeStimulus(loudspeakersOf(input.design), input.sampleRate, input.sweep);

export async function plantInRecording(
  input: { design: Design; stimulus: Signals; recording: Signals; window: number },
  context: Context,
): Promise<MeasuredPlant> {
  const rig = loudspeakersOf(input.design);
  const task = deconvolve(rig, input.stimulus, input.recording, input.window);
  return resultOf(rig, await context.run(task));
}

export async function plantOnRig(
  {
    design,
    sweep,
    window,
    rig: choices,
  }: { design: Design; sweep: SweepSettings; window: number; rig: RigChoices },
  context: Context,
): Promise<MeasuredPlant> {
  const bare = design.room || design.continuous || !choices.room;
  const { rig, seat } = await context.loader.solution({
    ...(bare ? design : inTestRoom(design)),
    head: { model: 'kemar' },
  });
  const stimulus = makeStimulus(rig, design.filter.sampleRate, sweep);
  const played = withFault(choices.fault, 'played', stimulus);
  const heard = await context.run(portion(recordOnRig(rig, seat, played, choices), 0, 0.6));
  const recording = withFault(choices.fault, 'recorded', heard);
  const task = deconvolve(rig, stimulus, recording, window);
  return resultOf(rig, await context.run(portion(task, 0.6, 1)));
}

/** One plant file, or impulse responses in output order. */
export async function plantInFiles({
  design,
  files,
}: {
  design: Design;
  files: ImpulseFile[];
}): Promise<MeasuredPlant> {
  const imported = files.length > 1 ? plantFromImpulses(files, placeLoudspeakers(design).length) : undefined;
  const bytes = imported ? plantToWav(imported.plant) : files[0].bytes;
  await sceneOf(design, imported ? 'The imported plant' : files[0].name, bytes);
  return { bytes, problems: imported?.notes ?? [] };
}

export async function plantReport(
  { design, name, bytes }: { design: Design; name: string; bytes: Uint8Array },
  context: Context,
): Promise<{ measuredDb: number; predictedDb: number; plots: LinePlot[] }> {
  const solution = await context.seatedSolution(design);
  const measured = await sceneOf(design, name, bytes);
  return {
    measuredDb: meanSeparationDb(solution, measured),
    predictedDb: meanSeparationDb(solution, solution.seat),
    plots: [
      measuredSeparationPlot(design, solution, measured),
      measuredResponsePlot(design, solution, measured),
    ],
  };
}
