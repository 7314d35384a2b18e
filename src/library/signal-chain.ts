// The operations that give impulse responses and process sound.
import type { TimedPose } from '../acoustics/head-path.ts';
import { sceneWarnings } from '../studies/file-warnings.ts';
import { filterReport, type FilterReport } from '../judge/filter-report.ts';
import { warningsOf } from '../studies/warnings.ts';
import { atSampleRate } from '../design/edit.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import { designWarnings } from '../design/warnings.ts';
import { offlineBlockSize } from '../dsp/convolver.ts';
import type { FilterMatrix } from '../dsp/filter-matrix.ts';
import { createProcessor } from '../dsp/processor-spec.ts';
import type { Processor } from '../dsp/processor.ts';
import { filtersToWav } from '../formats/wav-matrix.ts';
import { checkWhole, InputError } from '../numeric/input-error.ts';
import type { FilterBank } from '../realise/filter-cut.ts';
import { checkBuildable, standaloneFilters } from '../realise/filters.ts';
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
  { design, sampleRate }: Designed & { sampleRate?: number },
  context: Context,
): Promise<Filters> {
  const { solution, warnings } = await playingSolution(design, sampleRate, context.part(0, 0.3));
  const bank = await context.part(0.3, 1).run(standaloneFilters(solution));
  const report = filterReport(solution, bank);
  return { ...bank, report: { ...report, warnings: [...warnings, ...report.warnings] } };
}

/** The whole chain X·H·T as FIR filters, [loudspeaker][input], and what they achieve as written. */
export const filters = async (
  design: AnyDesign,
  options: Omit<ProcessorOptions, 'blockSize' | 'poses'> = {},
): Promise<Filters> =>
  writtenFilters(
    { design: designPlaying(design, options), sampleRate: options.sampleRate },
    contextFor(options),
  );

/** The same, as the bytes of a WAV file. */
export async function filtersWav(
  input: Designed,
  context: Context,
): Promise<
  { bytes: Uint8Array; outputs: number } & Pick<FilterReport, 'latencyMs' | 'headroomDb' | 'warnings'>
> {
  const { report, ...bank } = await writtenFilters(input, context);
  const { latencyMs, headroomDb, warnings } = report;
  return { bytes: filtersToWav(bank), outputs: bank.responses.length, latencyMs, headroomDb, warnings };
}

/** G for a listener as impulse responses, [ear][loudspeaker], with one scale and one delay common to all. */
export async function plant(input: AnyDesign, options: ListenerOptions = {}): Promise<FilterMatrix> {
  const design = parseDesign(input);
  const context = contextFor(options);
  const { rig } = await context.loader.solution(design);
  if (!isBuildable(rig))
    throw new InputError('a continuous layout has no fixed loudspeakers, so it has no plant to write.');
  const scene = await context.part(0, 0.5).scene(design, listeningOf(design, options));
  const { sampleRate, responses } = await context
    .part(0.5, 1)
    .run(plantResponses(rig, scene, design.filter.sampleRate));
  return { sampleRate, responses };
}

/** What bears on a design's plant, with no filters to judge: its layout, and the files of the design and of the listener. */
export async function plantWarnings(design: Design, options: ListenerOptions): Promise<string[]> {
  const { loader } = contextFor(options);
  const { rig, problem } = await loader.solution(design);
  const scene = await loader.listener(listeningOf(design, options).listener ?? design.head, design);
  return [...(problem.doubts ?? []), ...sceneWarnings([scene], rig, design.band), ...designWarnings(design)];
}

/** A streaming processor from the input's channels to the loudspeakers. */
export async function processor(
  design: AnyDesign,
  options: ProcessorOptions = {},
): Promise<{
  processor: Processor;
  warnings: string[];
  /** With poses: the one gain of all the filters, and where they have not followed so far. */
  following?: { readonly gain: number; readonly warnings: string[] };
}> {
  const { blockSize, poses } = options;
  checkWhole('blockSize', blockSize, [1, MAX_BLOCK]);
  const context = contextFor(options);
  const playing = designPlaying(design, options);
  if (poses) checkPath(playing, poses, blockSize);
  const { solution, warnings } = await playingSolution(playing, options.sampleRate, context.part(0, 0.3));
  checkBuildable(solution.rig);
  const { spec, bank, warnings: own } = await context.part(0.3, 1).run(realise(solution));
  const report = filterReport(solution, bank);
  const all = [...warnings, ...report.warnings, ...own];
  if (poses) {
    const following = await pathFollower(solution, poses, blockSize, context.part(1, 1));
    return { processor: following, warnings: all, following };
  }
  const fastest = spec.kind === 'fir' ? offlineBlockSize(report.taps) : HYBRID_BLOCK;
  return { processor: createProcessor(spec, blockSize ?? fastest), warnings: all };
}
