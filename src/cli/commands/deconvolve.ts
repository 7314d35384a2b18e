// The two ways from measurements to a plant file: a recording of the stimulus, or another program's responses.
import type { Command } from 'commander';
import { spoilsPlant } from '../../acoustics/checks/findings.ts';
import type { Fault } from '../../studies/measurement/faults.ts';
import type { FilterMatrix } from '../../dsp/filter-matrix.ts';
import type { Audio } from '../../formats/wav.ts';
import { formatDb, formatList } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { round } from '../../numeric/scalar.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { inputName, isStandardInput, readInput } from '../input.ts';
import { DESIGN_ARGUMENT, examples, quantityFlag, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput } from '../output.ts';
import { facts, printResult, table } from '../results.ts';
import { progress } from '../terminal.ts';

interface Options extends OutputOptions {
  window?: string;
  force?: boolean;
  swapEars?: boolean;
}

interface PlantFile {
  file: string;
  sampleRate: number;
  taps: number;
  channels: number;
}

const AUDIO_LIMIT_MIB = 1100;
const IMPULSE_LIMIT_MIB = 64;

const plantFile = (file: string, { sampleRate, responses: [left] }: FilterMatrix): PlantFile => ({
  file,
  sampleRate,
  taps: left[0].length,
  channels: 2 * left.length,
});

const wrote = ({ file, channels, taps, sampleRate }: PlantFile): string[] => [
  'Wrote',
  `${outputName(file)}: ${channels} channels of ${taps} taps at ${sampleRate} Hz`,
];

function checkStandardInput(paths: string[]): void {
  if (paths.filter(isStandardInput).length > 1)
    throw new InputError('only one file can come from standard input.');
}

function checkFaults(source: string, faults: Fault[], { force }: Options): void {
  if (force || !faults.some(spoilsPlant)) return;
  const messages = faults.map(({ message }) => message).join(' ');
  throw new InputError(`${source}: ${messages} To keep the plant anyway, add --force.`);
}

async function readAudio(path: string): Promise<Audio> {
  const { readWav } = await import('../../formats/wav.ts');
  return about(inputName(path), async () => readWav(await readInput(path, AUDIO_LIMIT_MIB)));
}

async function deconvolve(
  path: string,
  sweepPath: string,
  recordingPath: string,
  options: Options,
): Promise<void> {
  checkStandardInput([path, sweepPath, recordingPath]);
  const operations = await import('../../library/measure.ts');
  const window = await quantityFlag('--window', options.window, operations.MEASURE_PARAMETERS.window);
  const { design, readFile } = await loadDesign(path);
  const { loudspeakerNames } = await import('../channel-table.ts');

  const { plant, ...found } = await writeOutput(options.output, {}, async (sink) => {
    const [stimulus, recording] = [await readAudio(sweepPath), await readAudio(recordingPath)];
    const onProgress = progress('Deconvolving');
    const { bytes, ...measurement } = await about(
      `${inputName(sweepPath)} and ${inputName(recordingPath)}`,
      () => operations.deconvolve(design, stimulus, recording, { window, readFile, onProgress }),
    );
    checkFaults(inputName(recordingPath), measurement.faults, options);
    await sink.write(bytes);
    return measurement;
  });

  const file = plantFile(options.output, plant);
  const loudspeakers = loudspeakerNames(design);
  const warnings = found.faults.map(({ message }) => message);
  const seconds = file.taps / file.sampleRate;
  if (window !== undefined && seconds < window) {
    warnings.push(
      `The silences of the stimulus leave room for ${round(seconds, 2)} s of each response, not ${window} s. Measure again with a longer --gap.`,
    );
  }
  printResult(options, { ...file, loudspeakers, ...found, warnings }, () => [
    facts([
      wrote(file),
      ['Latency removed', `${round(found.latencyMs, 1)} ms`],
      ['Clock drift removed', `${round(found.driftPpm, 1)} ppm`],
    ]),
    table([
      ['Loudspeaker', 'Signal-to-noise'],
      ...loudspeakers.map((name, m) => [name, formatDb(found.snrDb[m])]),
    ]),
  ]);
}

async function importImpulses(path: string, paths: string[], options: Options): Promise<void> {
  checkStandardInput([path, ...paths]);
  const { name, design } = await loadDesign(path);
  if (design.continuous)
    throw new InputError(`${name}: a continuous layout has no fixed loudspeakers to measure.`);
  const operations = await import('../../library/measure.ts');
  const { loudspeakerNames } = await import('../channel-table.ts');

  const loudspeakers = loudspeakerNames(design);
  const { sampleRate, taps, faults, warnings } = await writeOutput(options.output, {}, async (sink) => {
    const files = [];
    for (const each of paths) {
      const bytes = await about(inputName(each), () => readInput(each, IMPULSE_LIMIT_MIB));
      files.push({ name: inputName(each), bytes });
    }
    const swapCure = options.swapEars
      ? 'Leave out --swap-ears.'
      : 'Add --swap-ears if they are, or else give the files in output order.';
    const imported = await operations.importImpulses({
      design,
      files,
      swapEars: options.swapEars,
      swapCure,
    });
    checkFaults(formatList(files.map((file) => file.name)), imported.faults, options);
    await sink.write(imported.bytes);
    return imported;
  });

  const file = { file: options.output, sampleRate, taps, channels: 2 * loudspeakers.length };
  const source = (channel: number): string =>
    inputName(paths[Math.floor((channel * paths.length) / file.channels)]);
  const ears = options.swapEars ? [1, 0] : [0, 1];
  const rows = loudspeakers.map((each, m) => [each, ...ears.map((ear) => source(2 * m + ear))]);
  printResult(options, { ...file, loudspeakers, faults, warnings }, () => [
    facts([wrote(file)]),
    table([['Loudspeaker', 'To left ear', 'To right ear'], ...rows], 3),
  ]);
}

export function addDeconvolve(osd: Command): void {
  const fromRecording = osd
    .command('deconvolve')
    .description('turn a recording of the stimulus into a plant')
    .argument(...DESIGN_ARGUMENT)
    .argument('<sweep>', 'the stimulus, as `osd sweep` wrote it')
    .argument('<recording>', 'a stereo WAV file of it at the ears, the left ear first')
    .option('--window <s>', 'how much of each response to keep; by default 0.3')
    .option('--force', 'write the plant even if a fault is found');
  withOutput(fromRecording, 'the plant to write')
    .addHelpText('after', examples('osd deconvolve bar.json sweep.wav recording.wav -o plant.wav'))
    .action(deconvolve);

  const fromImpulses = osd
    .command('import-impulses')
    .description('join impulse responses from REW or ARTA into a plant')
    .argument(...DESIGN_ARGUMENT)
    .argument(
      '<files...>',
      'WAV, PIR or REW text, in output order: one stereo file a loudspeaker, or two mono, left ear first',
    )
    .option('--swap-ears', 'take the first channel or file as the right ear')
    .option('--force', 'write the plant even if a fault is found');
  withOutput(fromImpulses, 'the plant to write')
    .addHelpText('after', examples('osd import-impulses pair.json left.wav right.wav -o plant.wav'))
    .action(importImpulses);
}
