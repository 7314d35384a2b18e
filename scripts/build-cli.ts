// The command line: bundled, because Node starts far sooner on a few files than on hundreds.
import { chmodSync, copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';

/** What nearly every command needs goes into one file. */
const CORE_CHUNK =
  /src[\\/](numeric|design|library[\\/]analyse|formats[\\/]design-file|cli[\\/]design-summary)/;

const HEAD_DATA = '\0head-table-';
const TABLES = readdirSync('hrtf-data').filter((file) => file.endsWith('.json'));

/** The tables of heads are read sooner as data than as script. */
const headDataBeside: Plugin = {
  name: 'head-data-beside',
  enforce: 'pre',
  resolveId(source) {
    const table = TABLES.find((file) => source.endsWith(`hrtf-data/${file}`));
    if (table) return HEAD_DATA + basename(table, '.json');
    return TABLES.some((file) => source === `./${file}`) ? { id: source, external: true } : null;
  },
  load: (id) =>
    id.startsWith(HEAD_DATA) ? `export default require('./${id.slice(HEAD_DATA.length)}.json');` : null,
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
  for (const file of TABLES) copyFileSync(join('hrtf-data', file), join(folder, file));
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  chmodSync(join(folder, 'osd.js'), 0o755);
}
