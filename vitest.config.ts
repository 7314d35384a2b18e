import { defineConfig } from 'vitest/config';

/** Left out of `npm run test:quick`. Any other test file joins it. */
const SLOW = [
  // These need a build or another program.
  'test/cli/**/*.test.ts',
  'test/contracts/{docs,exports,manual,package}.test.ts',
  'test/formats/wav-outside.test.ts',
  // These take more than a few seconds each.
  'test/analysis/{blind-tests,localisation,localisation-model,measurement,optimiser}.test.ts',
  'test/contracts/{kernels,properties,seats,simd}.test.ts',
  'test/fuzz/*.test.ts',
  'test/library/{compare,plot,presets,report}.test.ts',
  'test/papers/{gallery,hybrid,kaminuma}.test.ts',
  'test/people/*.test.ts',
  'test/plots/array-plots.test.ts',
];

/** A project's own setting overrides the command line's, so the flag is read here. */
const maxWorkers = process.argv.find((flag) => flag.startsWith('--maxWorkers='))?.split('=')[1] ?? '100%';

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          maxWorkers,
          include: ['test/**/*.test.ts'],
          exclude: ['test/browser/**', ...SLOW],
        },
      },
      { extends: true, test: { name: 'slow', maxWorkers, include: SLOW } },
      {
        extends: true,
        // One browser at a time, after everything else.
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
