// Runs the built command line, as a user does. Build it first: npm run build -- cli
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { ROOT } from './outside.ts';

export const CLI = process.env.OSD_CLI ?? join(ROOT, 'dist/cli/osd.js');

interface RunOptions {
  cwd?: string;
  input?: Uint8Array | string;
}

/** `args` is a list, or a line whose words hold no spaces. */
export function osd(args: string | string[], options: RunOptions = {}) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const result = spawnSync(process.execPath, [CLI, ...words], {
    ...options,
    maxBuffer: 2 ** 28,
    timeout: 150_000,
  });
  const { status, stdout, stderr } = result;
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** A scratch folder, removed after the tests of this file or `describe`, and the command line run inside it. */
export function useFolder() {
  const root = mkdtempSync(join(tmpdir(), 'osd-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, data: Uint8Array | string) => writeFileSync(path(name), data);
  return {
    root,
    path,
    write,
    read: (name: string) => readFileSync(path(name)),
    list: () => readdirSync(root).sort(),
    writeDesign: (name: string, fields: object) =>
      write(name, JSON.stringify({ format: 'osd-design', version: 1, ...fields })),

    /** Runs a command that must succeed. */
    run(args: string | string[], input?: RunOptions['input']) {
      const result = osd(args, { cwd: root, input });
      expect(result.status, result.stderr).toBe(0);
      return result;
    },

    /** Runs a command that must be refused with one line and leave nothing behind, and returns that line. */
    refuse(args: string | string[], input?: RunOptions['input']) {
      const before = readdirSync(root);
      const { status, stdout, stderr } = osd(args, { cwd: root, input });
      expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
      expect(stderr).toMatch(/^osd: .+\n$/);
      expect(readdirSync(root)).toEqual(before);
      return stderr;
    },
  };
}

/** Starts a command that serves the app, and waits for the address that it prints. */
export async function startServer(command: string, args: string[], cwd?: string) {
  const child = spawn(command, args, { cwd });
  const exited = once(child, 'exit');
  let printed = '';
  const url = await new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (text) => (printed += text));
    child.stdout.on('data', (text) => {
      printed += text;
      const address = /http:\/\/\S+/.exec(String(text));
      if (address) resolve(address[0]);
    });
    exited.then(() => reject(new Error(`The server stopped: ${printed}`)), reject);
  });
  return {
    url,
    printed,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
