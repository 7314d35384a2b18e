// Measuring a prototype step by step, as the app does: the stimulus, the virtual rig, and what a plant says about the design.
import { warningsFrom, EARS_SWAPPED, spoilsPlant, type EarFault } from '../acoustics/checks/findings.ts';
import { plantFaults } from '../acoustics/checks/plant-checks.ts';
import { length, scale } from '../acoustics/geometry.ts';
import type { MeasuredScene } from '../acoustics/measured-scene.ts';
import { earlySeparation } from '../judge/early-separation.ts';
import { filterReport } from '../judge/filter-report.ts';
import type { Measurement } from '../studies/measurement/deconvolve.ts';
import { withFault, type RigFaultName } from '../studies/measurement/rig-faults.ts';
import { makeStimulus, type Signals, type SweepSettings } from '../studies/measurement/stimulus.ts';
import { recordOnRig, type RigSettings } from '../studies/measurement/virtual-rig.ts';
import { cappedMean } from '../judge/separation.ts';
import { TEST_ROOM } from '../design/array-presets.ts';
import { atSampleRate } from '../design/edit.ts';
import type { HeadSpec } from '../design/heads/index.ts';
import { MEASURED } from '../design/heads/measured.ts';
import { parseDesign } from '../design/parse.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import type { Design } from '../design/schema.ts';
import { InputError } from '../numeric/input-error.ts';
import { nextPowerOfTwo } from '../numeric/scalar.ts';
import { measuredResponsePlot, measuredSeparationPlot } from '../plots/measurement-plots.ts';
import type { LinePlot } from '../plots/plot.ts';
import { firFilters } from '../realise/filters.ts';
import type { Context, Designed } from './context.ts';
import { importImpulses, loudspeakersOf, plantHeard, type ImpulseImport } from './measure.ts';
import { needsOf, ResourceLoader } from './resource-loader.ts';

export type PlantSpec = Extract<HeadSpec, { model: 'measured' }>;

export interface MeasuredPlant {
  /** The plant file. */
  bytes: Uint8Array;
  /** What is wrong with it, each with what to do. */
  problems: string[];
  /** True if one of those would give wrong filters and figures, so that the plant must not be used. */
  spoilt: boolean;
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

type Swept = Designed & { sweep: SweepSettings };

export const sweepStimulus = async (input: Swept & { sampleRate: number }): Promise<Signals> =>
  makeStimulus(loudspeakersOf(input.design), input.sampleRate, input.sweep);

export async function plantInRecording(
  input: Parameters<typeof plantHeard>[0],
  context: Context,
): Promise<MeasuredPlant> {
  const { bytes, faults, latencyMs, driftPpm, snrDb } = await plantHeard(input, context);
  const loudspeakers = placeLoudspeakers(input.design).map(({ name }, m) => ({ name, snrDb: snrDb[m] }));
  return {
    bytes,
    problems: faults.map(({ message }) => message),
    spoilt: faults.some(spoilsPlant),
    quality: { latencyMs, driftPpm, loudspeakers },
  };
}

export async function plantOnRig(
  { design, sweep, window, rig: choices }: Swept & { window: number; rig: RigChoices },
  context: Context,
): Promise<MeasuredPlant> {
  const bare = design.room || design.continuous || !choices.room;
  const { rig, seat } = await context.loader.solution({
    ...(bare ? design : inTestRoom(design)),
    head: { model: 'kemar' },
  });
  const stimulus = makeStimulus(rig, design.filter.sampleRate, sweep);
  const played = withFault(choices.fault, 'played', stimulus);
  const heard = await context.run(recordOnRig(rig, seat, played, choices));
  const recording = withFault(choices.fault, 'recorded', heard);
  return plantInRecording({ design, stimulus, recording, window }, context);
}

type Impulses = Pick<ImpulseImport, 'design' | 'files'>;

const SWAP_CURE = 'Swap the microphones, or else every left and right loudspeaker.';

const faultsIn = (design: Design, { filters }: MeasuredScene): EarFault[] =>
  plantFaults(loudspeakersOf(design).loudspeakers, filters, `${EARS_SWAPPED} ${SWAP_CURE}`);

/** One plant file, or impulse responses in output order. */
export async function plantInFiles({ design, files }: Impulses): Promise<MeasuredPlant> {
  if (files.length > 1) {
    const { bytes, faults, warnings } = await importImpulses({ design, files, swapCure: SWAP_CURE });
    return { bytes, problems: warnings, spoilt: faults.some(spoilsPlant) };
  }
  const [{ name: file, bytes }] = files;
  // A loader of its own, because a plant joins the user's files only when it is put to use.
  const loader = new ResourceLoader(async () => bytes);
  const scene = await MEASURED.load({ model: 'measured', file }, loader, needsOf(design));
  const { highest = Infinity, faults: inFile = [] } = scene.findings ?? {};
  const faults = [...faultsIn(design, scene), ...inFile];
  return {
    bytes,
    problems: warningsFrom({ highest, faults }, design.band),
    spoilt: faults.some(spoilsPlant),
  };
}

/** Periods of each frequency that new filters undo. More gain little once the head moves, and cost headroom and taps. */
const SOLVED_CYCLES = 5;
/** Seconds of filter that are tried first, and at most. */
const FILTER_TIME = { least: 0.08, most: 0.32 };

/** The design with its filters solved from a plant: its early part, no peak chased, and as many taps as that takes. */
export async function solvedFromPlant(
  { design, head }: Designed & { head: PlantSpec },
  context: Context,
): Promise<Design> {
  const fault = faultsIn(design, await MEASURED.load(head, context.loader, needsOf(design))).find(
    spoilsPlant,
  );
  if (fault) throw new InputError(`${head.file}: ${fault.message}`);
  const { inverse, filter } = design;
  const base = {
    ...design,
    head: { ...head, cycles: (design.head.model === 'measured' && design.head.cycles) || SOLVED_CYCLES },
    inverse: inverse.method === 'exact' ? { ...inverse, method: 'auto' } : inverse,
  };
  const [least, most] = [FILTER_TIME.least, FILTER_TIME.most].map((seconds) =>
    Math.max(filter.taps, nextPowerOfTwo(seconds * filter.sampleRate)),
  );
  for (let taps = least; ; taps *= 2) {
    const solved = parseDesign({ ...base, filter: { ...filter, taps } });
    const part = context.part(1 - least / taps, 1 - least / (2 * taps));
    const solution = await part.part(0, 0.5).seatedSolution(solved);
    const bank = await part.part(0.5, 1).run(firFilters(solution));
    const fits = !filterReport(solution, bank).warnings.some((warning) => warning.includes('taps'));
    if (fits || 2 * taps > most) return solved;
  }
}

export interface PlantReport {
  /** The early separation of the written filters, on the plant. */
  measuredDb: number;
  /** The same on the design's own simulated head. A measured head predicts nothing: the filters were fitted to it. */
  predictedDb?: number;
  headroomDb: number;
  /** About the written filters. */
  warnings: string[];
  plots: LinePlot[];
}

/** What the filters that `osd filters` would write do on a plant. */
export async function plantReport(
  { design, head }: Designed & { head: PlantSpec },
  context: Context,
): Promise<PlantReport> {
  const measured = await MEASURED.load(head, context.loader, needsOf(design));
  const solution = await context.part(0, 0.3).seatedSolution(atSampleRate(design, design.filter.sampleRate));
  const bank = await context.part(0.3, 0.6).run(firFilters(solution));
  const heard = await context.part(0.6, 0.8).run(earlySeparation(solution, measured, bank));
  const predicted = solution.seat.simulated
    ? await context.part(0.8, 1).run(earlySeparation(solution, solution.seat, bank))
    : undefined;
  const { headroomDb, warnings } = filterReport(solution, bank);
  return {
    measuredDb: cappedMean(heard.separationDb),
    predictedDb: predicted && cappedMean(predicted.separationDb),
    headroomDb,
    warnings,
    plots: [
      measuredSeparationPlot(design, heard, predicted),
      measuredResponsePlot(design, solution, measured),
    ],
  };
}
