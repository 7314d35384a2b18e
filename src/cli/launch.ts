#!/usr/bin/env node
// The executable. It runs the bundled command line from V8's bytecode, which the build leaves beside each file:
// compiling would take longer than most commands do. Another version of Node finds none, and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const loaded = new Map<string, { exports: unknown }>();

/** A compiled script cannot `import()`, so the build has it call this instead. */
const importPackage = (name: string): Promise<unknown> => import(/* @vite-ignore */ name);

function load(id: string): unknown {
  if (!/^\.\/.*\.js$/.test(id)) return module.require(id);
  const known = loaded.get(id);
  if (known) return known.exports;
  const filename = join(__dirname, id);
  const bytecode = `${filename}.${process.version}-${process.arch}.v8`;
  const script = new Script(
    `(function (exports, require, module, __filename, importPackage) {${readFileSync(filename, 'utf8')}\n})`,
    { filename, cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined },
  );
  // Only the build asks for this. By the end, the bytecode holds every function that has run.
  if (process.env.OSD_SAVE_BYTECODE)
    process.on('exit', () => writeFileSync(bytecode, script.createCachedData()));
  const chunk = { exports: {} };
  loaded.set(id, chunk);
  (script.runInThisContext() as (...scope: unknown[]) => void)(
    chunk.exports,
    load,
    chunk,
    filename,
    importPackage,
  );
  return chunk.exports;
}

load('./main.js');
