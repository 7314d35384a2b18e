// The two WebAssembly modules, from assembly/ and from the core's own loops.
import { readdirSync, readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import type { ArrayUse } from '../src/numeric/simd/arguments.ts';
import { vectorise, type Routine } from './vectorise.ts';

const read = (path: string): string => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');

/** Helpers are inlined here, so that the source stays plain TypeScript. */
async function compile(source: string): Promise<number[]> {
  const { error, stderr, binary } = await asc.compileString(
    source.replace(/^function /gm, '@inline function '),
    {
      optimizeLevel: 3,
      enable: ['simd'],
      runtime: 'stub',
      importMemory: true,
      noAssert: true,
    },
  );
  if (error || !binary) throw new Error(stderr.toString());
  return [...binary];
}

/** The convolver's, in single precision. */
export const compileKernel = (): Promise<number[]> => compile(read('assembly/kernel.ts'));

/** Every `vectorised` loop under src/. They are in order of name, so that moving one leaves the compiled bytes alone. */
export function findRoutines(): Routine[] {
  const routines = readdirSync(new URL('../src', import.meta.url), { recursive: true, encoding: 'utf8' })
    .map((path) => `src/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => vectorise(path, read(path)))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  routines.forEach(({ name, path }, r) => {
    if (name === routines[r - 1]?.name)
      throw new Error(`${routines[r - 1].path} and ${path} both have a vectorised loop named "${name}".`);
  });
  return routines;
}

/** Those that work in the workspace: every `vectorised` loop, the double-precision FFT, WAV frames and echoes. */
export async function compileRoutines(): Promise<{ uses: Record<string, ArrayUse[]>; base64: string }> {
  const loops = findRoutines();
  const sources = [
    ...['fft', 'frames', 'echoes'].map((name) => read(`assembly/${name}.ts`)),
    ...loops.map(({ source }) => source),
  ];
  return {
    uses: Object.fromEntries(loops.map(({ name, uses }) => [name, uses])),
    base64: Buffer.from(await compile(sources.join('\n'))).toString('base64'),
  };
}
