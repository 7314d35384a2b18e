// The compiled modules are committed, so that the source runs without a build step. A test holds them to their source.
import { writeFileSync } from 'node:fs';
import { compileKernel, compileRoutines } from './compile-kernel.ts';

const write = (path: string, compiled: object): void =>
  writeFileSync(new URL(`../${path}`, import.meta.url), JSON.stringify(compiled) + '\n');

write('src/dsp/simd-kernel.json', await compileKernel());
write('src/numeric/simd/routines.json', await compileRoutines());
