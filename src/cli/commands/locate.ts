import type { Command } from 'commander';
import { INPUT_NAMES } from '../../design/inputs.ts';
import type { Located } from '../../library/locate.ts';
import { formatDb, formatDegrees } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { loadDesign, readData } from '../design-file.ts';
import { about } from '../file-error.ts';
import { inputName, isStandardInput, openInput, readInput } from '../input.ts';
import { listenerOptions, OFFSET_OPTION, YAW_OPTION, type ListenerFlags } from '../listener-flag.ts';
import { examples, JSON_OPTION } from '../options.ts';
import { peopleOf, withPeopleFlags, type PeopleFlags } from '../people-flag.ts';
import { programmeOptions } from '../programme-flags.ts';
import { facts, printResult, table } from '../results.ts';
import { progress } from '../terminal.ts';

interface Options extends ListenerFlags, PeopleFlags {
  input?: string;
  json?: boolean;
}

const RECORDING_LIMIT_MIB = 512;
const CAVEAT = 'A model’s prediction for a still head. Lateral angles are positive to the left.';
const DESIGN_FLAGS = {
  input: '--input',
  people: '--people',
  correctTiming: '--correct-timing',
  offset: '--offset',
  yaw: '--yaw',
};

const degrees = (angle: number): string => formatDegrees(Math.round(angle));
const percent = (share: number): string => `${Math.round(100 * share)}%`;

const channelTable = ({ channels }: Located): string =>
  table([
    [
      'Channel',
      'Lateral: meant',
      'heard',
      '8 in 10 people',
      'Elevation: meant',
      'heard',
      'Wrong half',
      'Level',
      'Tone error',
    ],
    ...channels.map(
      ({ name, meantLateralDeg, lateralDeg, elevation, elevationDeg, wrongHalf, levelDb, toneErrorDb }) => [
        name,
        degrees(meantLateralDeg),
        degrees(lateralDeg.p50),
        `${degrees(lateralDeg.p10)} to ${degrees(lateralDeg.p90)}`,
        degrees(elevation),
        degrees(elevationDeg.p50),
        wrongHalf === null ? '–' : percent(wrongHalf),
        formatDb(levelDb),
        formatDb(toneErrorDb),
      ],
    ),
  ]);

async function locateDesign(path: string, options: Options): Promise<void> {
  if (options.head !== undefined)
    throw new InputError(
      '--head: is for a recording. A design is heard by a panel: give --people FILE.sofa for one head.',
    );
  const { offset, yaw } = await listenerOptions(options);
  const { input } = await programmeOptions(options);
  const people = await peopleOf(options);
  const { name, design, readFile } = await loadDesign(path);
  const { locate } = await import('../../library/locate.ts');
  const onProgress = progress('Listening');
  const result = await about(name, () =>
    locate(design, { input, people, offset, yaw, readFile, onProgress }),
  );
  printResult(options, result, () => [
    facts([
      ['Design', design.name ?? name],
      ['Heard by', result.conditions],
      ['Direction error', degrees(result.directionErrorDeg)],
    ]),
    channelTable(result),
    CAVEAT,
  ]);
}

async function locateRecording(path: string, options: Options): Promise<void> {
  for (const [key, flag] of Object.entries(DESIGN_FLAGS))
    if (key in options) throw new InputError(`${flag}: is for a design. A recording takes only --head.`);
  const { head } = await listenerOptions(options);
  const [{ locate }, { readWav }] = await Promise.all([
    import('../../library/locate.ts'),
    import('../../formats/wav.ts'),
  ]);
  const readFile = (file: string): Promise<Uint8Array> => about(file, () => readData(file));
  const result = await about(inputName(path), async () =>
    locate(readWav(await readInput(path, RECORDING_LIMIT_MIB)), {
      head,
      readFile,
      onProgress: progress('Listening'),
    }),
  );
  printResult(options, { ...result, warnings: [] }, () => [
    facts([
      ['Lateral angle', formatDegrees(result.lateralDeg)],
      ['Chance of behind', percent(result.behind)],
    ]),
    CAVEAT,
  ]);
}

/** A pipe cannot be read twice, so there only `--head` says that it is a recording. */
async function isRecording(path: string, { head }: Options): Promise<boolean> {
  const { stat } = await import('node:fs/promises');
  if (isStandardInput(path) || !(await stat(path)).isFile()) return head !== undefined;
  const { kindOf, SNIFFED_BYTES } = await import('../../formats/file-kind.ts');
  const source = await openInput(path);
  const start = new Uint8Array(SNIFFED_BYTES);
  await source.read(start).finally(() => source.close());
  return kindOf(start, path) === 'audio';
}

export function addLocate(osd: Command): void {
  const command = osd
    .command('locate')
    .description('predict where people hear each channel of a design, or where a head hears a recording')
    .argument('<file>', 'a design, or a two-channel WAV file that was recorded at the ears')
    .option('--input <name>', `what is played, if not the design's: ${INPUT_NAMES.join(', ')}`)
    .option(...OFFSET_OPTION)
    .option(...YAW_OPTION);
  withPeopleFlags(command, 'the people who listen')
    .option('--head <head>', 'for a recording, the head that made it: kemar (the default) or FILE.sofa')
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      '\nFor a binaural input it tries the directions of 7.1.4.\n' +
        examples(
          'osd locate bar.json --input 5.1',
          'osd locate bar.json --offset 0,60cm,0',
          'osd locate ears.wav --head my-head.sofa --json',
        ),
    )
    .action(async (path: string, options: Options) =>
      ((await about(inputName(path), () => isRecording(path, options))) ? locateRecording : locateDesign)(
        path,
        options,
      ),
    );
}
