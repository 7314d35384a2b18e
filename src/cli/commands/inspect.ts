import type { Command } from 'commander';
import type { Design } from '../../design/schema.ts';
import type { Inspection } from '../../library/inspect.ts';
import { listOfAngles } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { inputName, isStandardInput, openInput, readInput } from '../input.ts';
import { examples, JSON_OPTION } from '../options.ts';
import { facts } from '../results.ts';
import { tell } from '../terminal.ts';

const LIMIT_MIB = 1024;
const BLOCK_FRAMES = 8192;

async function isOrdinaryFile(path: string): Promise<boolean> {
  const { stat } = await import('node:fs/promises');
  return !isStandardInput(path) && (await stat(path)).isFile();
}

/** Audio in a file is streamed, so that it may be of any length. */
async function isAudioFile(path: string): Promise<boolean> {
  if (!(await isOrdinaryFile(path))) return false;
  const { kindOf, SNIFFED_BYTES } = await import('../../formats/file-kind.ts');
  const source = await openInput(path);
  const start = new Uint8Array(SNIFFED_BYTES);
  await source.read(start).finally(() => source.close());
  return kindOf(start, path) === 'audio';
}

async function inspectAudio(path: string): Promise<Inspection> {
  const { WavReader } = await import('../wav-reader.ts');
  const { peakSize } = await import('../../dsp/window.ts');
  return WavReader.use(path, async (reader) => {
    const { sampleRate, channels } = reader.header;
    const blocks = Array.from({ length: channels }, () => new Float32Array(BLOCK_FRAMES));
    let peak = blocks.map(() => 0);
    for (let frames = BLOCK_FRAMES; frames === BLOCK_FRAMES;) {
      frames = await reader.read(blocks);
      peak = blocks.map((block, c) => Math.max(peak[c], peakSize(block.subarray(0, frames))));
    }
    return { kind: 'audio', sampleRate, channels, frames: reader.framesRead, peak };
  });
}

/** The angles of each off-axis set, and any file that has changed. A design prints even if its files are elsewhere. */
async function tellOfFiles(path: string, design: Design): Promise<void> {
  const { filesOf } = await import('../../design/files.ts');
  // A pipe cannot be read twice.
  if (filesOf(design).length === 0 || !(await isOrdinaryFile(path))) return;
  const { offAxisResponses } = await import('../../library/load-drivers.ts');
  const { ResourceLoader } = await import('../../library/resource-loader.ts');
  try {
    const loader = new ResourceLoader((await loadDesign(path)).readFile);
    const list = design.ways ? 'ways' : 'loudspeakers';
    for (const [i, { driver }] of (design[list] ?? []).entries()) {
      if (!driver?.offAxis) continue;
      const set = await offAxisResponses(driver, (file) => loader.response(file));
      tell(`note: ${list}[${i}].driver is an off-axis set at ${listOfAngles(set.map(({ angle }) => angle))}`);
    }
    for (const warning of await loader.changedFiles(design)) tell(`warning: ${warning}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tell(`warning: ${error.message}`);
  }
}

async function inspect(path: string, { json }: { json?: boolean }): Promise<void> {
  const library = await import('../../library/inspect.ts');
  const name = inputName(path);
  const found = (await about(name, () => isAudioFile(path)))
    ? await inspectAudio(path)
    : await about(name, async () => library.inspect(await readInput(path, LIMIT_MIB), path));
  if (found.kind === 'response') for (const note of found.notes) tell(`note: ${note}`);
  if (found.kind === 'head') for (const warning of found.warnings) tell(`warning: ${warning}`);
  if (found.kind === 'design') {
    await tellOfFiles(path, found.design);
    const { writeDesign } = await import('../../design/parse.ts');
    process.stdout.write(json ? `${JSON.stringify(found.design)}\n` : writeDesign(found.design));
  } else process.stdout.write(`${json ? JSON.stringify(found) : facts(library.factsOf(found))}\n`);
}

export function addInspect(osd: Command): void {
  osd
    .command('inspect')
    .description('show what a head, a response, a WAV file or a design is read as')
    .argument('<file>', 'the file, or - for standard input')
    .option(...JSON_OPTION)
    .addHelpText('after', examples('osd inspect tweeter.frd', 'osd inspect me.sofa --json'))
    .action(inspect);
}
