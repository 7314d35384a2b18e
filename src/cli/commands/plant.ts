import type { Command } from 'commander';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import {
  LISTENER_OPTION,
  listenerOptions,
  OFFSET_OPTION,
  YAW_OPTION,
  type ListenerFlags,
} from '../listener-flag.ts';
import { DESIGN_ARGUMENT, examples, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput } from '../output.ts';
import { facts, printResult } from '../results.ts';
import { progress } from '../terminal.ts';

async function plant(path: string, options: OutputOptions & ListenerFlags): Promise<void> {
  const listener = await listenerOptions(options);
  const { name, design, readFile } = await loadDesign(path);
  const operations = await import('../../library/signal-chain.ts');
  const { plantToWav } = await import('../../formats/wav-matrix.ts');
  const { channelTable, loudspeakerNames } = await import('../channel-table.ts');

  const { sampleRate, responses } = await writeOutput(options.output, {}, async (sink) => {
    const onProgress = progress('Simulating');
    const matrix = await about(name, () => operations.plant(design, { ...listener, readFile, onProgress }));
    await sink.write(plantToWav(matrix));
    return matrix;
  });

  const loudspeakers = loudspeakerNames(design);
  const channels = 2 * loudspeakers.length;
  const taps = responses[0][0].length;
  const warnings = await operations.plantWarnings(design, { ...listener, readFile });
  printResult(options, { file: options.output, sampleRate, taps, channels, loudspeakers, warnings }, () => [
    facts([
      ['Wrote', `${outputName(options.output)}: ${channels} channels of ${taps} taps at ${sampleRate} Hz`],
    ]),
    channelTable(loudspeakers, ['To left ear', 'To right ear']),
  ]);
}

export function addPlant(osd: Command): void {
  const command = osd
    .command('plant')
    .description('write the simulated responses from each loudspeaker to each ear')
    .argument(...DESIGN_ARGUMENT)
    .option(...OFFSET_OPTION)
    .option(...YAW_OPTION)
    .option(...LISTENER_OPTION);
  withOutput(command, 'the WAV file to write')
    .addHelpText(
      'after',
      '\nChannel 2m + e takes loudspeaker m to ear e, counting from 0, the left ear first.\n' +
        examples(
          'osd plant bar.json -o plant.wav',
          'osd plant bar.json --offset 0,9cm,0 --yaw 12 --head sphere -o moved.wav',
        ),
    )
    .action(plant);
}
