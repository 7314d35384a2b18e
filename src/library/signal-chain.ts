// The operations that give impulse responses and process sound.
import type { TimedPose } from '../acoustics/head-path.ts';
import { sceneWarnings } from '../studies/file-warnings.ts';
import { filterReport, type FilterReport } from '../judge/filter-report.ts';
import { warningsOf } from '../studies/warnings.ts';
import { atSampleRate } from '../design/edit.ts';
import { checkOptions } from '../design/options.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { designWarnings } from '../design/warnings.ts';
import { Convolver, offlineBlockSize } from '../dsp/convolver.ts';
import { advanced, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { limited, LOOK_AHEAD_SECONDS } from '../dsp/limiter.ts';
import { createProcessor } from '../dsp/processor-spec.ts';
import type { Processor } from '../dsp/processor.ts';
import { withComment } from '../formats/riff-comment.ts';
import { filtersToWav } from '../formats/wav-matrix.ts';
import { checkWhole, InputError } from '../numeric/input-error.ts';
import { silentTaps, type FilterBank } from '../realise/filter-cut.ts';
import { checkBuildable, standaloneFilters } from '../realise/filters.ts';
import { dangerText, refuseRisks } from '../realise/refusal.ts';
import { realise } from '../realise/realise.ts';
import { plantResponses } from '../realise/responses.ts';
import { isBuildable } from '../rig/rig.ts';
import type { Solution } from '../solve/solution.ts';
import {
  contextFor,
  designPlaying,
  listeningOf,
  type AnyDesign,
  type Context,
  type Designed,
  type ListenerOptions,
  type Options,
  type ProgrammeOptions,
} from './context.ts';
import { checkPath, pathFollower } from './following.ts';

export interface Filters extends FilterBank {
  report: FilterReport;
}

export interface ProcessorOptions extends Options, ProgrammeOptions {
  /** The rate to play at, if not the design's. The taps stay, and the band is cut to fit. */
  sampleRate?: number;
  /** Frames in each call of `process`. By default, whatever is fastest. */
  blockSize?: number;
  /** Makes the filters follow a head that moves so. Time 0 is the first frame of the input. */
  poses?: readonly TimedPose[];
}

const FILTER_OPTIONS = ['input', 'gainDb', 'sampleRate', 'force'] as const;
const MAX_BLOCK = 2 ** 20;
/** The hybrid's filters differ in length, and this suits them all. */
const HYBRID_BLOCK = 8192;

/** The solution as it runs at a sample rate: with its band cut to fit, and a warning if that was not asked for. */
async function playingSolution(
  design: Design,
  sampleRate: number | undefined,
  context: Context,
): Promise<{ solution: Solution; warnings: string[] }> {
  const fitted = atSampleRate(design, sampleRate ?? design.filter.sampleRate);
  const solution = await context.seatedSolution(fitted);
  const asWritten = fitted.filter.sampleRate === design.filter.sampleRate;
  return {
    solution,
    warnings: [...new Set([...(asWritten ? designWarnings(design) : []), ...warningsOf(fitted, solution)])],
  };
}

async function writtenFilters(
  { design, sampleRate, force }: Designed & Pick<ProcessorOptions, 'sampleRate' | 'force'>,
  context: Context,
): Promise<Filters> {
  const { solution, warnings } = await playingSolution(design, sampleRate, context.part(0, 0.3));
  const bank = await context.part(0.3, 1).run(standaloneFilters(solution, force));
  const report = filterReport(solution, bank);
  return { ...bank, report: { ...report, warnings: [...warnings, ...report.warnings] } };
}

/** The whole chain X·H·T as FIR filters, [loudspeaker][input], and what they achieve as written. */
export async function filters(
  design: AnyDesign,
  options: Omit<ProcessorOptions, 'blockSize' | 'poses'> = {},
): Promise<Filters> {
  checkOptions(options, FILTER_OPTIONS);
  return writtenFilters({ ...options, design: designPlaying(design, options) }, contextFor(options));
}

/** Filters as the bytes of a WAV file. Forced ones say in it what they endanger. */
export function filtersFile(bank: Filters): Uint8Array {
  const { risks } = bank.report;
  return withComment(filtersToWav(bank), risks.length > 0 ? dangerText(risks) : undefined);
}

/** A design's filters as a WAV file, for the app. */
export async function filtersWav(
  input: Designed & { force?: boolean },
  context: Context,
): Promise<
  { bytes: Uint8Array; outputs: number } & Pick<FilterReport, 'latencyMs' | 'headroomDb' | 'warnings'>
> {
  const { report, ...bank } = await writtenFilters(input, context);
  const { latencyMs, headroomDb, warnings } = report;
  return {
    bytes: filtersFile({ ...bank, report }),
    outputs: bank.responses.length,
    latencyMs,
    headroomDb,
    warnings,
  };
}

export interface PlantResponses extends FilterMatrix {
  /** What all responses are multiplied by. Without it, an ideal source r metres away would give 1/r. */
  scale: number;
  /** Seconds added to every true time of flight. It is negative where more was taken out than put in front. */
  delay: number;
}

/** G for a listener as impulse responses, [ear][loudspeaker], with one scale and one delay common to all. */
export async function plant(input: AnyDesign, options: ListenerOptions = {}): Promise<PlantResponses> {
  checkOptions(options, ['offset', 'yaw', 'head']);
  const design = parseDesign(input);
  const context = contextFor(options);
  const { rig } = await context.loader.solution(design);
  if (!isBuildable(rig))
    throw new InputError('a continuous layout has no fixed loudspeakers, so it has no plant to write.');
  const scene = await context.part(0, 0.5).scene(design, listeningOf(design, options));
  const { lead, ...responses } = await context
    .part(0.5, 1)
    .run(plantResponses(rig, scene, design.filter.sampleRate));
  return { ...responses, delay: lead / responses.sampleRate - rig.referenceDistance / rig.speedOfSound };
}

/** What bears on a design's plant, with no filters to judge: its layout, and the files of the design and of the listener. */
export async function plantWarnings(design: Design, options: ListenerOptions): Promise<string[]> {
  const { loader } = contextFor(options);
  const { rig, problem } = await loader.solution(design);
  const scene = await loader.listener(listeningOf(design, options).listener ?? design.head, design);
  return [
    ...(problem.warnings ?? []),
    ...sceneWarnings([scene], rig, design.band),
    ...designWarnings(design),
  ];
}

/** A streaming processor from the input's channels to the loudspeakers. It ends in a limiter, and never passes full scale. */
export async function processor(
  design: AnyDesign,
  options: ProcessorOptions = {},
): Promise<{
  processor: Processor;
  warnings: string[];
  /** The most that it has turned down so far. */
  limiter: { readonly reductionDb: number };
  /** With poses: the one gain of all the filters, and where they have not followed so far. */
  following?: { readonly gain: number; readonly warnings: string[] };
}> {
  checkOptions(options, [...FILTER_OPTIONS, 'blockSize', 'poses']);
  const { blockSize, poses } = options;
  checkWhole('blockSize', blockSize, [1, MAX_BLOCK]);
  const context = contextFor(options);
  const playing = designPlaying(design, options);
  if (poses) checkPath(playing, poses, blockSize);
  const { solution, warnings } = await playingSolution(playing, options.sampleRate, context.part(0, 0.3));
  checkBuildable(solution.rig);
  const { spec, bank, warnings: own } = await context.part(0.3, 1).run(realise(solution));
  const report = filterReport(solution, bank);
  refuseRisks(report.risks, options.force);
  const all = [...warnings, ...report.warnings, ...own];
  const { sampleRate } = bank;
  if (poses) {
    const following = await pathFollower(solution, poses, blockSize, context);
    return { ...limited(following, sampleRate, following.early), warnings: all, following };
  }
  if (spec.kind === 'hybrid') {
    const hybrid = createProcessor(spec, blockSize ?? HYBRID_BLOCK);
    return { ...limited(hybrid, sampleRate, Math.round(LOOK_AHEAD_SECONDS * sampleRate)), warnings: all };
  }
  // The limiter's delay stands in for the filters' silent taps, so the output is their plain convolution.
  const early = silentTaps(solution.problem.filter, bank.latency);
  const convolver = new Convolver(advanced(bank, early), blockSize ?? offlineBlockSize(report.taps));
  return { ...limited(convolver, sampleRate, early), warnings: all };
}
