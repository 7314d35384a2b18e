import { defineConfig } from 'vitest/config';

/** Sweeps, and runs of other programs. These are for `npm run test:long`, and all others for `npm test`. */
const LONG = [
  'test/contracts/{docs,exports,manual,package,properties,seats,simd}.test.ts',
  'test/figures/crossing.test.ts',
  'test/fuzz/*.test.ts',
  'test/library/{compare,presets}.test.ts',
  'test/papers/hybrid.test.ts',
  'test/people/measured.test.ts',
  'test/plots/array-plots.test.ts',
  'test/studies/optimiser.test.ts',
];
const LONG_IN_BROWSER = [
  'test/browser/{compare,faults,files,hands,optimiser,plot-room,walk,wiring-walk}.test.ts',
];

/** Left out of `npm run test:quick` too. Any other test file joins it. */
const SLOW = [
  // These need a build or another program.
  'test/cli/**/*.test.ts',
  'test/formats/wav-outside.test.ts',
  // These take more than a few seconds each.
  'test/contracts/kernels.test.ts',
  'test/library/{plot,report}.test.ts',
  'test/papers/{gallery,kaminuma}.test.ts',
  'test/people/{direction,early-sound,panel}.test.ts',
  'test/realise/{level,protection}.test.ts',
  'test/studies/{blind-tests,localisation,localisation-model,measurement}.test.ts',
];

/** A project's own setting overrides the command line's, so the flag is read here. */
const maxWorkers = process.argv.find((flag) => flag.startsWith('--maxWorkers='))?.split('=')[1] ?? '100%';
/** One browser at a time, after everything else. */
const inBrowser = {
  fileParallelism: false,
  sequence: { groupOrder: 1 },
  expect: { poll: { timeout: 30_000 } },
};

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    experimental: { fsModuleCache: true },
    projects: [
      {
        name: 'quick',
        maxWorkers,
        include: ['test/**/*.test.ts'],
        exclude: ['test/browser/**', ...SLOW, ...LONG],
      },
      { name: 'slow', maxWorkers, include: SLOW },
      { name: 'browser', ...inBrowser, include: ['test/browser/**/*.test.ts'], exclude: LONG_IN_BROWSER },
      { name: 'long', maxWorkers, include: LONG },
      { name: 'long-browser', ...inBrowser, include: LONG_IN_BROWSER },
    ].map((test) => ({ extends: true, test })),
  },
});
