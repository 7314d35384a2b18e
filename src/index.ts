// The library. Whatever is exported here is kept working in every later release.
export { discretise, type Discretisation } from './studies/discretisation.ts';
export type { FilterReport } from './judge/filter-report.ts';
export { parseDesign, readDesign, writeDesign } from './design/parse.ts';
export type { Design, DesignInput } from './design/schema.ts';
export type { FilterMatrix } from './dsp/filter-matrix.ts';
export type { Processor } from './dsp/processor.ts';
export { readWav, writeWav, type Audio } from './formats/wav.ts';
export { analyse, type AnalyseOptions, type Analysis } from './library/analyse.ts';
export {
  locate,
  type Located,
  type LocatedRecording,
  type LocateOptions,
  type LocateRecordingOptions,
} from './library/locate.ts';
export { optimise, type Optimised, type OptimiseOptions } from './library/optimise.ts';
export type { Options } from './library/context.ts';
export { filters, plant, processor, type Filters, type ProcessorOptions } from './library/signal-chain.ts';
export type { TimedPose } from './acoustics/head-path.ts';
export { InputError } from './numeric/input-error.ts';
export {
  compare,
  howManyWays,
  type CompareOptions,
  type HowManyWaysOptions,
  type WaysComparison,
} from './library/compare.ts';
export { tolerance, type Tolerance, type ToleranceOptions } from './library/tolerance.ts';
export { track, type TrackOptions } from './library/track.ts';
export type { Track } from './studies/track.ts';
export { inspect, type Inspection } from './library/inspect.ts';
export {
  deconvolve,
  sweep,
  virtualRecording,
  type DeconvolveOptions,
  type RigOptions,
  type SweepOptions,
} from './library/measure.ts';
export type { Measurement } from './studies/measurement/deconvolve.ts';
export { exportFiles, type ExportOptions } from './library/export.ts';
export type { Exported } from './formats/exporters/target.ts';
export { plot, type PlotOptions, type Plotted } from './library/plot.ts';
export { report, type Report, type ReportOptions } from './library/report.ts';
export type { Comparison } from './library/compare.ts';
