// The command line: bundled, because Node starts far sooner on a few files than on hundreds, and compiled to bytecode.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';

/** What this runs is what gets bytecode. */
const REHEARSAL = ['analyse', 'examples/three-way.json', '--head', 'kemar'];

/** What nearly every command needs goes into one file. */
const CORE_CHUNK =
  /src[\\/](numeric|design|library[\\/]analyse|formats[\\/]design-file|cli[\\/]design-summary)/;

function importThroughLauncher(packages: string[]): Plugin {
  const imports = new RegExp(`\\bimport(\\("(?:${packages.join('|')}|node:[\\w/]+)"\\))`, 'g');
  return { name: 'import-through-launcher', renderChunk: (code) => code.replace(imports, 'importPackage$1') };
}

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
  const bundle = (input: Record<string, string>, more: Rolldown.OutputOptions): Promise<unknown> =>
    build({
      configFile: false,
      logLevel: 'warn',
      publicDir: false,
      plugins: [importThroughLauncher(packages), headDataBeside],
      resolve: { mainFields: ['module', 'main'] },
      ssr: { noExternal: true, external: packages, resolve: { mainFields: ['module', 'main'] } },
      build: {
        outDir: folder,
        emptyOutDir: 'main' in input,
        target: 'node20',
        ssr: true,
        rolldownOptions: {
          input,
          output: { ...output, ...more, format: 'cjs', strict: true, entryFileNames: '[name].js' },
        },
      },
    });
  await bundle(
    { main: 'src/cli/main.ts' },
    { chunkFileNames: '[name]-[hash].js', codeSplitting: { groups: [{ name: 'core', test: CORE_CHUNK }] } },
  );
  copyFileSync('hrtf-data/kemar.json', join(folder, 'kemar.json'));
  await bundle({ osd: 'src/cli/launch.ts' }, {});
  // CommonJS starts sooner than a module does.
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  const launcher = join(folder, 'osd.js');
  chmodSync(launcher, 0o755);
  execFileSync(process.execPath, [launcher, ...REHEARSAL], {
    env: { ...process.env, OSD_SAVE_BYTECODE: '1' },
    stdio: 'pipe',
  });
}
