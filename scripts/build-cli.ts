// The command line: bundled, because Node starts far sooner on a few files than on hundreds.
import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';

/** What nearly every command needs goes into one file. */
const CORE_CHUNK =
  /src[\\/](numeric|design|library[\\/]analyse|formats[\\/]design-file|cli[\\/]design-summary)/;

const HEAD_DATA = '\0kemar-table';

/** The KEMAR table is read sooner as data than as script. */
const headDataBeside: Plugin = {
  name: 'head-data-beside',
  enforce: 'pre',
  resolveId: (source) => {
    if (source.endsWith('hrtf-data/kemar.json')) return HEAD_DATA;
    return source === './kemar.json' ? { id: source, external: true } : null;
  },
  load: (id) => (id === HEAD_DATA ? "export default require('./kemar.json');" : null),
};

/** `packages` are left out of the bundle. */
export async function buildCli(
  folder: string,
  packages: string[],
  output: Rolldown.OutputOptions,
): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [headDataBeside],
    resolve: { mainFields: ['module', 'main'] },
    ssr: { noExternal: true, external: packages, resolve: { mainFields: ['module', 'main'] } },
    build: {
      outDir: folder,
      emptyOutDir: true,
      target: 'node20',
      ssr: true,
      rolldownOptions: {
        input: { osd: 'src/cli/main.ts' },
        output: {
          ...output,
          // CommonJS starts sooner than a module does.
          format: 'cjs',
          strict: true,
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          codeSplitting: { groups: [{ name: 'core', test: CORE_CHUNK }] },
        },
      },
    },
  });
  copyFileSync('hrtf-data/kemar.json', join(folder, 'kemar.json'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  chmodSync(join(folder, 'osd.js'), 0o755);
}
