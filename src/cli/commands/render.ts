import type { Command } from 'commander';
import type { TimedPose } from '../../acoustics/head-path.ts';
import type { InputName } from '../../design/inputs.ts';
import type { Design } from '../../design/schema.ts';
import { mapInput } from '../../formats/channel-mask.ts';
import type { ProgrammeOptions } from '../../library/context.ts';
import { formatDb, formatHz } from '../../numeric/format.ts';
import { at, InputError } from '../../numeric/input-error.ts';
import { loadDesign, type DesignFile } from '../design-file.ts';
import { about } from '../file-error.ts';
import { inputName, isStandardInput, readInput } from '../input.ts';
import { DESIGN_ARGUMENT, examples, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput, type ByteSink } from '../output.ts';
import { programmeOptions, withProgramme, type ProgrammeFlags } from '../programme-flags.ts';
import { facts, printResult } from '../results.ts';
import { progress, tell } from '../terminal.ts';
import type { WavReader } from '../wav-reader.ts';

/** Some five hours at 60 poses a second. */
const POSES_LIMIT_MIB = 64;

interface Rendered {
  input: InputName;
  sampleRate: number;
  frames: number;
  peak: number;
  notes: string[];
  warnings: string[];
}

/** What has to be done to fit the design to this audio. Refuses audio that it cannot be fitted to. */
async function notesOn({ name, header }: WavReader, design: Design): Promise<string[]> {
  const { sampleRate } = header;
  if (sampleRate === design.filter.sampleRate) return [];
  const { atSampleRate } = await import('../../design/edit.ts');
  const [, top] = at(name, () => atSampleRate(design, sampleRate)).band;
  const cut = top < design.band[1] ? `, and the band is cut to ${formatHz(top)}` : '';
  return [
    `${name} has a sample rate of ${sampleRate} Hz, so the filters are designed at that rate instead of ${design.filter.sampleRate} Hz${cut}.`,
  ];
}

const howToAsk = (inputs: readonly InputName[]): string =>
  `Give ${inputs.map((input) => `--input ${input}`).join(' or ')}.`;

async function renderTo(
  sink: ByteSink,
  reader: WavReader,
  file: DesignFile,
  programme: ProgrammeOptions,
  poses: TimedPose[] | undefined,
): Promise<Rendered> {
  const operations = await import('../../library/signal-chain.ts');
  const { renderStream } = await import('../render-stream.ts');
  const { name, design, readFile } = file;
  const { sampleRate } = reader.header;
  const map = at(reader.name, () =>
    mapInput(reader.header, { asked: programme.input, usual: design.input }, howToAsk),
  );
  const { input, sources } = map;
  const notes = [...map.notes.map((note) => `${reader.name} ${note}`), ...(await notesOn(reader, design))];
  const { processor, warnings, following } = await about(name, () =>
    operations.processor(design, {
      ...programme,
      input,
      poses,
      sampleRate,
      readFile,
      onProgress: progress('Designing filters'),
    }),
  );
  const { frames, peak } = await renderStream(reader, sources, processor, sink);
  if (following) {
    warnings.push(...following.warnings);
    notes.push(`The filters follow the head at one gain, ${formatDb(20 * Math.log10(following.gain))}.`);
  }
  const clipping = `The output peaks at +${formatDb(20 * Math.log10(peak))} over full scale. The float file is not clipped, but playing it will clip unless it is turned down that much.`;
  return { input, sampleRate, frames, peak, notes, warnings: peak > 1 ? [...warnings, clipping] : warnings };
}

async function loadPoses(path: string): Promise<TimedPose[]> {
  const { readPoses } = await import('../../formats/poses.ts');
  return about(inputName(path), async () => readPoses(await readInput(path, POSES_LIMIT_MIB)));
}

async function render(
  path: string,
  audio: string,
  options: OutputOptions & ProgrammeFlags & { poses?: string },
): Promise<void> {
  const programme = await programmeOptions(options);
  if (isStandardInput(path) && isStandardInput(audio)) {
    throw new InputError('the design and the audio cannot both come from standard input');
  }
  if (options.poses !== undefined && isStandardInput(options.poses) && [path, audio].some(isStandardInput)) {
    throw new InputError('the poses and another file cannot both come from standard input');
  }
  const file = await loadDesign(path);
  const poses = options.poses === undefined ? undefined : await loadPoses(options.poses);
  const { WavReader } = await import('../wav-reader.ts');
  const { channelTable, loudspeakerNames } = await import('../channel-table.ts');
  const rendered = await WavReader.use(audio, (reader) =>
    writeOutput(options.output, {}, (sink) => renderTo(sink, reader, file, programme, poses)),
  );

  const { sampleRate, frames, peak, notes } = rendered;
  const loudspeakers = loudspeakerNames(file.design);
  const channels = loudspeakers.length;
  for (const note of notes) tell(`note: ${note}`);
  printResult(options, { file: options.output, channels, loudspeakers, ...rendered }, () => [
    facts([
      ['Wrote', `${outputName(options.output)}: ${channels} channels at ${sampleRate} Hz`],
      ['Input', rendered.input],
      ['Length', `${(frames / sampleRate).toFixed(2)} s (${frames} frames)`],
      ['Peak', peak > 0 ? `${formatDb(20 * Math.log10(peak))}FS` : 'silence'],
    ]),
    channelTable(loudspeakers, ['Channel']),
  ]);
}

export function addRender(osd: Command): void {
  const command = osd
    .command('render')
    .description('turn binaural, stereo or surround audio into one channel for each loudspeaker')
    .argument(...DESIGN_ARGUMENT)
    .argument('<audio>', 'a WAV file, or - for standard input')
    .option('--poses <file>', 'follow a head: a CSV file of time,x,y,z,yaw in seconds, metres and degrees');
  withOutput(withProgramme(command), 'the WAV file to write')
    .addHelpText(
      'after',
      examples(
        'osd render bar.json in.wav -o out.wav',
        'osd render bar.json film.wav --input 5.1 -o out.wav',
        'osd render bar.json in.wav --poses head.csv -o out.wav',
        'ffmpeg -i song.flac -c:a pcm_f32le -f wav - | osd render bar.json - -o out.wav',
      ),
    )
    .action(render);
}
