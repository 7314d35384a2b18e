// The jobs that the first plots do not need. A worker fetches them when it is first asked for one.
export { blindPrediction, blindStimuli } from '../../src/library/blind-tests.ts';
export { bestOfEachCount, comparison } from '../../src/library/compare.ts';
export { exportZip } from '../../src/library/export.ts';
export { importImpulses } from '../../src/library/measure.ts';
export * from '../../src/library/lessons.ts';
export { optimisedDesign, optimiserPreview, paperDesign, tradeOffCurve } from '../../src/library/optimise.ts';
export { followedProgramme } from '../../src/library/follow-playback.ts';
export { followedHearing, followingFloorOf } from '../../src/library/following.ts';
export {
  checkSignal,
  plainSeparationDb,
  playbackProgrammes,
  testSignal,
  tourSignal,
} from '../../src/library/playback.ts';
export * from '../../src/library/prototype.ts';
export { reportPage } from '../../src/library/report.ts';
export { filtersWav } from '../../src/library/signal-chain.ts';
export { predictedDirections } from '../../src/library/plots/direction.ts';
export * from '../../src/library/user-files.ts';
export { rankedEchoes } from '../../src/library/echoes.ts';
export { directionFloorOf, heardClouds } from '../../src/library/locate.ts';
export { lessonDirections } from '../../src/library/direction-lesson.ts';
