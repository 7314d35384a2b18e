// The two WebAssembly modules, from assembly/ and from the core's own loops.
import { readdirSync, readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import type { ArrayUse } from '../src/numeric/vectorised.ts';
import { vectorise } from './vectorise.ts';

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

/** Those that work in the workspace: every `vectorised` loop, the double-precision FFT, and WAV frames. */
export async function compileRoutines(): Promise<{ uses: Record<string, ArrayUse[]>; base64: string }> {
  const loops = readdirSync(new URL('../src', import.meta.url), { recursive: true, encoding: 'utf8' })
    .map((path) => `src/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.ts'))
    .sort()
    .flatMap((path) => vectorise(path, read(path)));
  const sources = [read('assembly/fft.ts'), read('assembly/frames.ts'), ...loops.map(({ source }) => source)];
  return {
    uses: Object.fromEntries(loops.map(({ name, uses }) => [name, uses])),
    base64: Buffer.from(await compile(sources.join('\n'))).toString('base64'),
  };
}
