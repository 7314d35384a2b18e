// `osd render` beside ffmpeg's afir and BruteFIR. Ours designs its filters in the time; theirs get them ready made.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ring, TEST_ROOM_AZIMUTHS } from '../src/design/array-presets.ts';
import { channelsOf, inputOf } from '../src/design/inputs.ts';
import { makeDesign, writeDesign } from '../src/design/parse.ts';
import type { Design } from '../src/design/schema.ts';
import {
  assertAgree,
  duration,
  inTurns,
  printHeading,
  printRow,
  secondsOf,
  times,
  verdict,
} from './measure.ts';
import { PLAIN } from './plain-design.ts';
import { execute, inScratchFolder, OSD, writeNoise } from './process.ts';

const SECONDS = 300;
const COMPARED_SAMPLES = 1_000_000;

/** Single precision and one plain afir for each output: faster than the exported graph, which suits every version. */
function afirGraph(outputs: number, block: number): string {
  const each = (part: (m: number) => string): string =>
    Array.from({ length: outputs }, (_, m) => part(m)).join('');
  return (
    `[0:a]asplit=${outputs}${each((m) => `[in${m}]`)};[1:a]asplit=${outputs}${each((m) => `[all${m}]`)};` +
    each(
      (m) =>
        `[all${m}]pan=stereo|c0=c${2 * m}|c1=c${2 * m + 1}[ir${m}];[in${m}][ir${m}]afir=gtype=none:minp=${block}:maxp=${block},pan=mono|c0=c0+c1[out${m}];`,
    ) +
    `${each((m) => `[out${m}]`)}amerge=inputs=${outputs}`
  );
}

/** The start of a float file's samples, scaled to a peak of 1: versions of afir differ in their gain. */
function samplesOf(path: string): Float32Array {
  const bytes = Buffer.alloc(4 * COMPARED_SAMPLES + 1024);
  const file = openSync(path, 'r');
  readSync(file, bytes);
  closeSync(file);
  const start = path.endsWith('.wav') ? bytes.indexOf('data') + 8 : 0;
  const samples = new Float32Array(
    Uint8Array.from(bytes.subarray(start, start + 4 * COMPARED_SAMPLES)).buffer,
  );
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => sample / peak);
}

/** ffmpeg 7 renamed the option, and 9 refuses the old name. */
function graphOption(): string {
  const { stdout } = spawnSync('ffmpeg', ['-version'], { encoding: 'utf8' });
  return /version n?[56]\./.test(stdout) ? '-filter_complex_script' : '-/filter_complex';
}

function renderRow(design: Design, outputs: number, folder: string): void {
  const { taps } = design.filter;
  const inputs = channelsOf(inputOf(design)).length;
  const path = (name: string): string => join(folder, name);
  const time = (command: string[], output: string): number => {
    rmSync(path(output), { force: true });
    return secondsOf(() => execute(command, folder));
  };
  /** A peer gets the best of several block sizes. */
  const best = (command: (block: number) => string[], output: string, blocks: number[]): (() => number) => {
    const trials = inTurns(
      2,
      blocks.map((block) => () => time(command(block), output)),
    );
    return () => time(command(blocks[trials.indexOf(Math.min(...trials))]), output);
  };
  writeFileSync(path('design.json'), writeDesign(design));
  execute([...OSD, 'filters', 'design.json', '-o', 'filters.wav'], folder);
  execute([...OSD, 'export', 'design.json', '--to', 'brutefir', '-o', '.'], folder);
  const exported = readFileSync(path('brutefir.conf'), 'utf8');
  const brutefir = (block: number): string[] => {
    writeFileSync(
      path('best.conf'),
      exported.replace(/filter_length: .*/, `filter_length: ${block},${Math.ceil(taps / block)};`),
    );
    return ['brutefir', '-nodefault', '-quiet', 'best.conf'];
  };
  const ffmpeg = (block: number): string[] => [
    'ffmpeg',
    '-i',
    'in.wav',
    '-i',
    'filters.wav',
    '-filter_complex',
    afirGraph(outputs, block),
    '-c:a',
    'pcm_f32le',
    'afir.wav',
  ];

  // The filters of a surround input are too many for one file that ffmpeg reads, so it runs the exported graph.
  execute([...OSD, 'export', 'design.json', '--to', 'ffmpeg', '-o', '.'], folder);
  const asExported = ['ffmpeg', '-i', 'in.wav', graphOption(), 'graph.txt', '-c:a', 'pcm_f32le', 'afir.wav'];

  const blocks = [taps / 4, taps, 2 * taps];
  // BruteFIR plans each new transform size once, slowly, and remembers it.
  for (const block of blocks) execute(brutefir(block), folder);
  const [ours, ...peers] = inTurns(inputs > 2 ? 3 : 5, [
    () => time([...OSD, 'render', 'design.json', 'in.wav', '-o', 'osd.wav'], 'osd.wav'),
    inputs > 2 ? () => time(asExported, 'afir.wav') : best(ffmpeg, 'afir.wav', blocks),
    best(brutefir, 'out.raw', blocks),
  ]);
  for (const name of ['afir.wav', 'out.raw'])
    assertAgree(name, samplesOf(path('osd.wav')), samplesOf(path(name)), 3e-5);
  const beside = peers.map((seconds) => `${duration(seconds)} (${times(seconds / ours)})`);
  printRow(
    `${inputs} → ${outputs} at ${taps} taps`,
    duration(ours),
    ...beside,
    verdict('ahead of both', Math.min(...peers) > ours),
  );
}

export function benchRender(): void {
  printHeading('Rendering five minutes, as whole processes', 'Work', 'OSD', 'ffmpeg', 'BruteFIR', 'Target');
  inScratchFolder((folder) => {
    for (const name of ['in.wav', 'in.raw']) writeNoise(name, SECONDS, folder);
    renderRow(PLAIN, 6, folder);
    const array = {
      head: { model: 'kemar' },
      loudspeakers: ring(TEST_ROOM_AZIMUTHS, 1.7),
      filter: { taps: 16384 },
    };
    renderRow(makeDesign(array), 8, folder);
    for (const name of ['in.wav', 'in.raw']) writeNoise(name, SECONDS, folder, 12);
    renderRow({ ...PLAIN, input: '7.1.4' }, 6, folder);
  });
}
