// What each speed trick buys: the library beside builds of it that lack one. The product itself has no such switches.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { ring, TEST_ROOM_AZIMUTHS } from '../src/design/array-presets.ts';
import { makeDesign } from '../src/design/parse.ts';
import { defaultDesign } from '../src/design/presets.ts';
import { silence } from '../src/dsp/processor.ts';
import type * as Osd from '../src/index.ts';
import { logAxis } from '../src/numeric/axis.ts';
import { assertAgree, duration, printHeading, printRow, times } from './measure.ts';

/** Text to replace in the source file of that name. */
type Cut = [file: string, from: string, to: string];

const withoutSimd = (file: string): Cut => [file, 'simd()', 'null'];

const CUTS = {
  'Vectorised loops': [withoutSimd('vectorised.ts')],
  'The SIMD FFT': [withoutSimd('transform.ts')],
  'The workspace, and so that FFT': [withoutSimd('workspace.ts')],
  'The convolver’s SIMD kernel': [['simd-kernel.ts', 'return simdKernel(', 'return portableKernel(']],
  'SIMD for WAV frames': [withoutSimd('float-frames.ts')],
} satisfies Record<string, Cut[]>;

interface Variant {
  name: string;
  cuts?: Cut[];
  topLevelVar?: boolean;
}

const VARIANTS: Variant[] = [
  { name: 'Nothing' },
  ...Object.entries(CUTS).map(([name, cuts]) => ({ name, cuts })),
  { name: 'All WebAssembly', cuts: Object.values(CUTS).flat() },
  { name: 'Top-level `const` in the bundle', topLevelVar: true },
];

async function libraryOf({ cuts = [], topLevelVar = false }: Variant, index: number): Promise<typeof Osd> {
  const outDir = resolve(`node_modules/.cache/bench-tricks/${index}`);
  const unmade = new Set(cuts);
  const transform = (code: string, id: string): string | null => {
    const cut = cuts.find(([file, from]) => id.endsWith(`/${file}`) && code.includes(from));
    if (!cut) return null;
    unmade.delete(cut);
    return code.replaceAll(cut[1], cut[2]);
  };
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    plugins: [{ name: 'cut', enforce: 'pre', transform }],
    build: {
      outDir,
      minify: false,
      lib: { entry: 'src/index.ts', formats: ['es'] },
      rolldownOptions: {
        external: ['h5wasm', 'mathjs', 'zod', 'fflate'],
        output: { topLevelVar, entryFileNames: 'index.mjs', chunkFileNames: '[name]-[hash].mjs' },
      },
    },
  });
  for (const [file, from] of unmade)
    throw new Error(`${file} no longer holds "${from}". Mend bench/tricks.ts.`);
  return import(/* @vite-ignore */ pathToFileURL(`${outDir}/index.mjs`).href) as Promise<typeof Osd>;
}

/** One run of some work. It returns numbers that every build must agree on. */
type Run = () => ArrayLike<number> | Promise<ArrayLike<number>>;

const ARRAY = makeDesign({ loudspeakers: ring(TEST_ROOM_AZIMUTHS, 1.4), filter: { taps: 16384 } });
const FRAMES = 5 * 48000;
const tone = (frames: number): Float32Array => new Float32Array(frames).map((_, i) => 0.1 * Math.sin(i));

const LISTENING = { frequencies: [...logAxis(300, 16000, 2048)], offset: [0, 0.02, 0] } as const;

function analysing(osd: typeof Osd, model: string): Run {
  const design = makeDesign({ ...defaultDesign(), head: { model } });
  return async () => (await osd.analyse(design, LISTENING)).curves.lossDb;
}

const WORKS: Record<string, (osd: typeof Osd) => Run | Promise<Run>> = {
  '`analyse`, sphere': (osd) => analysing(osd, 'sphere'),
  '`analyse`, KEMAR': (osd) => analysing(osd, 'kemar'),
  '`filters`, 2 → 8': (osd) => async () => (await osd.filters(ARRAY)).responses[0][0],
  async 'Convolving 5 s'(osd) {
    const { processor } = await osd.processor(ARRAY);
    const { blockSize, outputs } = processor;
    const [input, output] = [[tone(blockSize), tone(blockSize)], silence(outputs, blockSize)];
    return () => {
      for (let done = 0; done < FRAMES; done += blockSize) processor.process(input, output);
      return output[0];
    };
  },
  'WAV out and in'(osd) {
    const channels = Array.from({ length: 8 }, () => tone(FRAMES));
    return () => osd.readWav(osd.writeWav({ sampleRate: 48000, channels })).channels[7];
  },
};

/** The builds take turns for this long, and each one's quickest counts: the early ones also pay for compiling. */
const SECONDS_A_WORK = 25;

/** Processor time, which other programs on the machine disturb less than they do the clock. */
async function processorSeconds(run: Run): Promise<number> {
  const start = process.cpuUsage();
  await run();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

export async function benchTricks(): Promise<void> {
  const libraries = [];
  for (const [index, variant] of VARIANTS.entries()) libraries.push(await libraryOf(variant, index));
  const columns: number[][] = [];
  for (const [work, prepare] of Object.entries(WORKS)) {
    const runs = await Promise.all(libraries.map(async (osd) => prepare(osd)));
    const wanted = Array.from(await runs[0]());
    for (const run of runs) assertAgree(work, await run(), wanted, 1e-4);
    const seconds = runs.map((): number[] => []);
    for (const end = performance.now() + 1000 * SECONDS_A_WORK; performance.now() < end;)
      for (const [r, run] of runs.entries()) seconds[r].push(await processorSeconds(run));
    columns.push(seconds.map((turns) => Math.min(...turns)));
  }
  printHeading('What each trick buys', 'Left out', ...Object.keys(WORKS));
  VARIANTS.forEach(({ name }, v) =>
    printRow(
      name,
      ...columns.map((column) => (v === 0 ? duration(column[0]) : times(column[v] / column[0]))),
    ),
  );
}
