// Builds dist/: the app, the library with its types, the command line and the JSON Schema.
// Name parts to build only those: `npm run build -- cli lib`. The parts are `app`, `lib` and `cli`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'vite';
import { designJsonSchema } from '../src/design/schema.ts';
import { buildCli } from './build-cli.ts';

/** OSD_DIST builds the app and the command line elsewhere, beside a copy that is in use. */
const DIST = process.env.OSD_DIST ?? 'dist';

/** Large, and loaded only on demand. */
const LAZY_DEPENDENCIES = ['h5wasm', 'mathjs'];

/** Vite would turn each top-level `const` into a `var`, which V8 cannot fold into the inner loops. */
const FAST_CONSTANTS = { topLevelVar: false };

const parts: Record<string, () => Promise<unknown>> = {
  app: () => build({ logLevel: 'warn', build: { outDir: `${DIST}/app`, emptyOutDir: true } }),

  async lib() {
    await build({
      configFile: false,
      logLevel: 'warn',
      publicDir: false,
      build: {
        outDir: 'dist/lib',
        target: 'es2022',
        minify: false,
        lib: { entry: { index: 'src/index.ts' }, formats: ['es'] },
        rolldownOptions: { external: [...LAZY_DEPENDENCIES, 'zod', 'fflate'], output: FAST_CONSTANTS },
      },
    });
    rmSync('dist/types', { recursive: true, force: true });
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    execFileSync(process.execPath, [tsc, '-p', 'tsconfig.core.json', '--noCheck'], { stdio: 'inherit' });
    writeFileSync('dist/design.schema.json', JSON.stringify(designJsonSchema(), null, 2) + '\n');
  },

  cli: () => buildCli(`${DIST}/cli`, LAZY_DEPENDENCIES, FAST_CONSTANTS),
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}" to build. Choose from ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
mkdirSync('dist', { recursive: true });
for (const [name, buildPart] of Object.entries(parts)) {
  if (wanted.length === 0 || wanted.includes(name)) await buildPart();
}
