// Measuring by file: the stimulus, a simulated recording of it, and the plant from a recording or from impulse responses.
import { warningsFrom, EARS_SWAPPED, type EarFault } from '../acoustics/checks/findings.ts';
import { checkedPlant, plantFaults } from '../acoustics/checks/plant-checks.ts';
import { FreeFieldHead } from '../acoustics/heads/free-field.ts';
import { SimulatedScene } from '../acoustics/simulated-scene.ts';
import {
  deconvolve as deconvolveRecording,
  DEFAULT_WINDOW,
  type Measurement,
} from '../studies/measurement/deconvolve.ts';
import {
  DEFAULT_SWEEP,
  makeStimulus,
  type Signals,
  type SweepSettings,
} from '../studies/measurement/stimulus.ts';
import { DEFAULT_RIG, recordOnRig, type RigSettings } from '../studies/measurement/virtual-rig.ts';
import { rigOf } from '../design/compile.ts';
import { measuredLayoutOf } from '../design/measured-layout.ts';
import { checkOptions } from '../design/options.ts';
import { PARAMETERS, type Parameter } from '../design/parameters.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { plantFromImpulses, type ImpulseFile } from '../formats/impulses.ts';
import { plantToWav } from '../formats/wav-matrix.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Rig } from '../rig/rig.ts';
import { contextFor, type AnyDesign, type Context, type Designed, type Options } from './context.ts';

export interface SweepOptions extends Options, Partial<Omit<SweepSettings, 'signal'>> {
  /** An exponential sweep, or the time-stretched pulse. */
  kind?: SweepSettings['signal'];
}
export interface RigOptions extends Options, Partial<RigSettings> {}
export interface DeconvolveOptions extends Options {
  /** Seconds of each response to keep. It is shortened to fit the stimulus's silences. */
  window?: number;
}

// prettier-ignore
export const MEASURE_PARAMETERS = {
  snrDb: { label: 'Signal-to-noise', unit: 'dB', min: -40, max: 200, step: 5, help: 'The recorded sweeps over the noise.' },
  latencyMs: { label: 'Latency', unit: 'ms', min: 0, max: 10_000, step: 10, help: 'From playing to recording.' },
  window: { label: 'Window', unit: 's', min: 0.002, max: 5, step: 0.05, help: 'How much of each response is kept.' },
} satisfies Record<string, Parameter>;

function inRange(name: keyof typeof MEASURE_PARAMETERS, value: number): number {
  const { min, max } = MEASURE_PARAMETERS[name];
  if (value >= min && value <= max) return value;
  throw new InputError(`${name}: must be from ${min} to ${max}, not ${value}.`);
}

function checkSignals(name: string, { channels }: Signals): void {
  if (!channels[0]?.length) throw new InputError(`the ${name} holds no audio.`);
  if (channels.some(({ length }) => length !== channels[0].length))
    throw new InputError(`the channels of the ${name} differ in length.`);
  if (!channels.every((channel) => channel.every(Number.isFinite)))
    throw new InputError(`the ${name} holds a sample that is not a number.`);
}

/** Measuring needs the loudspeakers alone, so the design may already name the plant that is about to be measured. */
export const loudspeakersOf = (design: Design): Rig =>
  rigOf(design, { listener: new SimulatedScene(new FreeFieldHead(PARAMETERS.earSpacing.min, false)) });

/** The stimulus: one channel for each loudspeaker, which sweep in turn. */
export async function sweep(input: AnyDesign, options: SweepOptions = {}): Promise<Signals> {
  checkOptions(options, ['kind', 'seconds', 'gap', 'repeats', 'levelDb']);
  const design = parseDesign(input);
  return makeStimulus(loudspeakersOf(design), design.filter.sampleRate, {
    signal: options.kind ?? DEFAULT_SWEEP.signal,
    seconds: options.seconds ?? DEFAULT_SWEEP.seconds,
    gap: options.gap ?? DEFAULT_SWEEP.gap,
    repeats: options.repeats ?? DEFAULT_SWEEP.repeats,
    levelDb: options.levelDb ?? DEFAULT_SWEEP.levelDb,
  });
}

/** What microphones in the ears of the design's own head and room would record of the stimulus. */
export async function virtualRecording(
  design: AnyDesign,
  stimulus: Signals,
  options: RigOptions = {},
): Promise<Signals> {
  checkOptions(options, ['snrDb', 'latencyMs', 'seed']);
  const settings = {
    snrDb: inRange('snrDb', options.snrDb ?? DEFAULT_RIG.snrDb),
    latencyMs: inRange('latencyMs', options.latencyMs ?? DEFAULT_RIG.latencyMs),
    seed: options.seed ?? DEFAULT_RIG.seed,
  };
  checkSignals('stimulus', stimulus);
  const context = contextFor(options);
  const { rig, seat, problem } = await context.loader.solution(parseDesign(design));
  const [count, rate] = [rig.loudspeakers.length, problem.filter.sampleRate];
  if (stimulus.channels.length !== count || stimulus.sampleRate !== rate)
    throw new InputError(`the stimulus is not this design's, which has ${count} channels at ${rate} Hz.`);
  return context.run(recordOnRig(rig, seat, stimulus, settings));
}

export interface Deconvolved extends Measurement {
  /** The plant as a WAV file, which records the layout. */
  bytes: Uint8Array;
}

export async function plantHeard(
  {
    design,
    stimulus,
    recording,
    window,
  }: Designed & { stimulus: Signals; recording: Signals; window: number },
  context: Context,
): Promise<Deconvolved> {
  const rig = loudspeakersOf(design);
  const measurement = await context.run(deconvolveRecording(rig, stimulus, recording, window));
  return { ...measurement, bytes: plantToWav(measurement.plant, measuredLayoutOf(rig.loudspeakers)) };
}

/** The plant in a recording of the stimulus at two ears. Look at `faults` before trusting it. */
export async function deconvolve(
  design: AnyDesign,
  stimulus: Signals,
  recording: Signals,
  options: DeconvolveOptions = {},
): Promise<Deconvolved> {
  checkOptions(options, ['window']);
  const window = inRange('window', options.window ?? DEFAULT_WINDOW);
  checkSignals('stimulus', stimulus);
  checkSignals('recording', recording);
  return plantHeard({ design: parseDesign(design), stimulus, recording, window }, contextFor(options));
}

export interface ImportedImpulses {
  /** The plant, as a WAV file. */
  bytes: Uint8Array;
  sampleRate: number;
  taps: number;
  faults: EarFault[];
  /** Doubts about how the files were exported, which the plant itself cannot show. */
  notes: string[];
  /** The faults in words, and every other reason for doubt. */
  warnings: string[];
}

export interface ImpulseImport {
  design: Design;
  /** In output order: one stereo file for each loudspeaker, or two mono ones with the left ear first. */
  files: ImpulseFile[];
  swapEars?: boolean;
  /** How the user swaps the ears, where the question is put. */
  swapCure?: string;
}

/** A checked plant from impulse responses that another program measured. */
export async function importImpulses({
  design,
  files,
  swapEars,
  swapCure = '',
}: ImpulseImport): Promise<ImportedImpulses> {
  if (design.continuous) throw new InputError('a continuous layout has no fixed loudspeakers to measure.');
  const { loudspeakers } = loudspeakersOf(design);
  const joined = plantFromImpulses(files, loudspeakers.length);
  const { plant, findings } = checkedPlant(joined.plant, '', swapEars);
  const faults = [
    ...plantFaults(loudspeakers, plant, `${EARS_SWAPPED} ${swapCure}`.trim()),
    ...findings.faults,
  ];
  return {
    bytes: plantToWav(plant, measuredLayoutOf(loudspeakers)),
    sampleRate: plant.sampleRate,
    taps: plant.responses[0][0].length,
    faults,
    notes: [...joined.notes, ...findings.faults.map(({ message }) => message)],
    warnings: [...joined.notes, ...warningsFrom({ ...findings, faults }, design.band)],
  };
}
