// Whole processes, timed from outside.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const OSD = [process.execPath, resolve(process.env.OSD_CLI ?? 'dist/cli/osd.js')];

/** Runs a command to its end, and returns what it wrote to standard error. */
export function execute([program, ...args]: string[], cwd?: string): string {
  const { status, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return stderr;
}

/** From Linux's own count: `resourceUsage` would give that of the process that started this one, if it is larger. */
const REPORT_MEMORY =
  'data:text/javascript,import{readFileSync as r}from"node:fs";process.on("exit",()=>console.error(r("/proc/self/status","utf8")))';

/** The most memory that an `osd` command held, in megabytes. */
export function peakMegabytes(args: string[], cwd: string): number {
  const printed = execute([OSD[0], '--import', REPORT_MEMORY, OSD[1], ...args], cwd);
  return Number(/VmHWM:\s+(\d+)/.exec(printed)?.[1]) / 1024;
}

export function inScratchFolder(work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'osd-bench-'));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** As ffmpeg spells them. Left to itself, it would give twelve channels other places than these. */
const PLACES = { 2: 'FL+FR', 12: 'FL+FR+FC+LFE+BL+BR+SL+SR+TFL+TFR+TBL+TBR' };

/** Writes unrelated noise on each channel as 32-bit floats at 48 kHz; the name's ending picks WAV or raw. */
export function writeNoise(name: string, seconds: number, cwd: string, channels: 2 | 12 = 2): void {
  const noise = (seed: number): string[] => [
    '-f',
    'lavfi',
    '-i',
    `anoisesrc=d=${seconds}:r=48000:a=0.2:s=${seed}`,
  ];
  const format = name.endsWith('.raw') ? ['-f', 'f32le'] : ['-c:a', 'pcm_f32le'];
  const inputs = Array.from({ length: channels }, (_, n) => noise(n + 1)).flat();
  const order = Array.from({ length: channels }, (_, n) => n).join('|');
  const graph = `amerge=inputs=${channels},channelmap=${order}:${PLACES[channels]}`;
  execute(['ffmpeg', '-y', ...inputs, '-filter_complex', graph, ...format, name], cwd);
}
