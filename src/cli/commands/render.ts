import type { Command } from 'commander';
import { checkOverlap, type TimedPose } from '../../acoustics/head-path.ts';
import { channelsOf, type InputName } from '../../design/inputs.ts';
import type { Design } from '../../design/schema.ts';
import { CHANNEL_ORDERS, mapInput, type ChannelOrder, type InputMap } from '../../formats/channel-map.ts';
import type { ProgrammeOptions } from '../../library/context.ts';
import { formatDb, formatHz } from '../../numeric/format.ts';
import { at, InputError } from '../../numeric/input-error.ts';
import { loadDesign, type DesignFile } from '../design-file.ts';
import { about } from '../file-error.ts';
import { inputName, isStandardInput, readInput } from '../input.ts';
import { choiceFlag, DESIGN_ARGUMENT, examples, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput, type ByteSink } from '../output.ts';
import { programmeOptions, withProgramme, type ProgrammeFlags } from '../programme-flags.ts';
import { facts, printResult } from '../results.ts';
import { progress, tell } from '../terminal.ts';
import type { WavReader } from '../wav-reader.ts';

const POSES_LIMIT_MIB = 64;

interface Rendered {
  input: InputName;
  sampleRate: number;
  frames: number;
  peak: number;
  /** The most that the limiter turned it down. */
  limitedDb: number;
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
  inputs.length > 0
    ? `Give ${inputs.map((input) => `--input ${input}`).join(' or ')}.`
    : 'List them in their order, as in --input FL,FR,FC,BC.';

const ORDERS = Object.keys(CHANNEL_ORDERS) as ChannelOrder[];

function assumptions({ assumed, input }: InputMap): string[] {
  if (assumed === 'binaural')
    return [
      'is taken as binaural, since nothing says what it is. For music mixed for loudspeakers, give --input stereo.',
    ];
  return assumed
    ? [
        `does not say where its channels are, so they are taken in WAV order: ${channelsOf(input).join(' ')}. If that is wrong, give --order ${ORDERS.slice(1).join(' or ')}, or list them with --input.`,
      ]
    : [];
}

async function renderTo(
  sink: ByteSink,
  reader: WavReader,
  file: DesignFile,
  programme: ProgrammeOptions,
  { poses, order }: { poses?: TimedPose[]; order?: ChannelOrder },
): Promise<Rendered> {
  const operations = await import('../../library/signal-chain.ts');
  const { renderStream } = await import('../render-stream.ts');
  const { name, design, readFile } = file;
  const { sampleRate } = reader.header;
  const checkPoses = (frames = Infinity): void =>
    poses && at('--poses', () => checkOverlap(poses, frames / sampleRate));
  checkPoses(reader.header.frames);
  const map = at(reader.name, () =>
    mapInput(reader.header, { asked: programme.input, usual: design.input, order }, howToAsk),
  );
  const { input, sources } = map;
  const notes = [
    ...[...map.notes, ...assumptions(map)].map((note) => `${reader.name} ${note}`),
    ...(await notesOn(reader, design)),
  ];
  const { processor, warnings, following, limiter } = await about(name, () =>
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
  // A stream's length is known only now.
  checkPoses(reader.framesRead);
  if (following) {
    warnings.push(...following.warnings);
    notes.push(`The filters follow the head at one gain, ${formatDb(20 * Math.log10(following.gain))}.`);
  }
  const limitedDb = limiter.reductionDb;
  if (limitedDb > 0)
    notes.push(
      `The limiter turned all outputs down by up to ${formatDb(limitedDb)}. A lower --gain avoids that.`,
    );
  return { input, sampleRate, frames, peak, limitedDb, notes, warnings };
}

async function loadPoses(path: string): Promise<TimedPose[]> {
  const { readPoses } = await import('../../formats/poses.ts');
  return about(inputName(path), async () => readPoses(await readInput(path, POSES_LIMIT_MIB)));
}

async function render(
  path: string,
  audio: string,
  options: OutputOptions & ProgrammeFlags & { poses?: string; order?: string },
): Promise<void> {
  const order = options.order === undefined ? undefined : choiceFlag('--order', options.order, ORDERS);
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
    writeOutput(options.output, {}, (sink) => renderTo(sink, reader, file, programme, { poses, order })),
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
    .option(
      '--order <name>',
      `the order of the file's channels, whatever it says itself: ${ORDERS.join(', ')}`,
    )
    .option('--poses <file>', 'follow a head: a CSV file of time,x,y,z,yaw in seconds, metres and degrees');
  withOutput(withProgramme(command), 'the WAV file to write')
    .addHelpText(
      'after',
      examples(
        'osd render bar.json in.wav -o out.wav',
        'osd render bar.json film.wav --input 5.1 --order pro-tools -o out.wav',
        'osd render bar.json in.wav --poses head.csv -o out.wav',
        'ffmpeg -i song.flac -c:a pcm_f32le -f wav - | osd render bar.json - -o out.wav',
      ),
    )
    .action(render);
}
