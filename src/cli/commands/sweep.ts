import type { Command } from 'commander';
import type { RigOptions, SweepOptions } from '../../library/measure.ts';
import { formatDb } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import {
  choiceFlag,
  DESIGN_ARGUMENT,
  examples,
  integerFlag,
  quantityFlag,
  withOutput,
  type OutputOptions,
} from '../options.ts';
import { isStandardOutput, outputName, writeOutput } from '../output.ts';
import { facts, printResult } from '../results.ts';
import { progress } from '../terminal.ts';

interface Options extends OutputOptions {
  signal?: string;
  seconds?: string;
  gap?: string;
  repeats?: string;
  level?: string;
  rig?: string;
  snr?: string;
  latency?: string;
  seed?: string;
}

async function sweepFlags({ signal, seconds, gap, repeats, level }: Options): Promise<SweepOptions> {
  const { SWEEP_KINDS } = await import('../../dsp/sweep.ts');
  const { SWEEP_PARAMETERS: limits } = await import('../../studies/measurement/stimulus.ts');
  return {
    kind: signal === undefined ? undefined : choiceFlag('--signal', signal, SWEEP_KINDS),
    seconds: await quantityFlag('--seconds', seconds, limits.seconds),
    gap: await quantityFlag('--gap', gap, limits.gap),
    repeats: repeats === undefined ? undefined : integerFlag('--repeats', repeats, 1, limits.repeats.max),
    levelDb: await quantityFlag('--level', level, limits.levelDb),
  };
}

async function rigFlags({ rig, snr, latency, seed }: Options): Promise<RigOptions> {
  if (rig === undefined) {
    if ((snr ?? latency ?? seed) === undefined) return {};
    throw new InputError('--snr, --latency and --seed set up the virtual rig. Add --rig RECORDING.wav.');
  }
  if (rig === '' || isStandardOutput(rig))
    throw new InputError('--rig needs a file of its own for the recording.');
  const { MEASURE_PARAMETERS: limits } = await import('../../library/measure.ts');
  return {
    snrDb: await quantityFlag('--snr', snr, limits.snrDb),
    latencyMs: await quantityFlag('--latency', latency, limits.latencyMs),
    seed: seed === undefined ? undefined : integerFlag('--seed', seed, 0, 2 ** 32 - 1),
  };
}

async function sweep(path: string, options: Options): Promise<void> {
  const [settings, rigSettings] = [await sweepFlags(options), await rigFlags(options)];
  const { name, design, readFile } = await loadDesign(path);
  const operations = await import('../../library/measure.ts');
  const { DEFAULT_SWEEP } = await import('../../studies/measurement/stimulus.ts');
  const { designWarnings } = await import('../../design/warnings.ts');
  const { writeWav } = await import('../../formats/wav.ts');
  const { channelTable, loudspeakerNames } = await import('../channel-table.ts');

  const { output, rig } = options;
  const { sampleRate, channels } = await writeOutput(output, {}, async (sink) => {
    const stimulus = await about(name, () => operations.sweep(design, { ...settings, readFile }));
    await sink.write(writeWav(stimulus));
    if (rig === undefined) return stimulus;
    await writeOutput(rig, {}, async (rigSink) => {
      const onProgress = progress('Simulating');
      const recording = await about(name, () =>
        operations.virtualRecording(design, stimulus, { ...rigSettings, readFile, onProgress }),
      );
      await rigSink.write(writeWav(recording));
    });
    return stimulus;
  });

  const loudspeakers = loudspeakerNames(design);
  const seconds = channels[0].length / sampleRate;
  const levelDb = settings.levelDb ?? DEFAULT_SWEEP.levelDb;
  const result = { file: output, recording: rig, sampleRate, channels: channels.length, seconds, levelDb };
  printResult(options, { ...result, loudspeakers, warnings: designWarnings(design) }, () => [
    facts([
      [
        'Wrote',
        `${outputName(output)}: ${channels.length} channels, ${seconds.toFixed(1)} s at ${sampleRate} Hz`,
      ],
      ['Peak', `at most ${formatDb(levelDb)} of full scale`],
      ...(rig === undefined ? [] : [['Simulated recording', rig]]),
    ]),
    channelTable(loudspeakers, ['Channel']),
  ]);
}

export function addSweep(osd: Command): void {
  const command = osd
    .command('sweep')
    .description('write the stimulus that measures each loudspeaker in turn')
    .argument(...DESIGN_ARGUMENT)
    .option('--signal <kind>', 'exponential (the default), or tsp for the time-stretched pulse')
    .option('--seconds <s>', 'the length of each sweep; by default 2')
    .option('--gap <s>', 'the silence after each sweep, for the room to die away; by default 0.8')
    .option('--repeats <count>', 'sweeps of each loudspeaker to average; by default 1')
    .option('--level <dB>', 'the peak, relative to full scale; by default -20')
    .option('--rig <file>', "also write a simulated recording at the design's own head, in its room")
    .option('--snr <dB>', "the rig's signal-to-noise; by default 40")
    .option('--latency <ms>', "the rig's latency; by default 137")
    .option('--seed <number>', "picks the rig's noise; by default 1");
  withOutput(command, 'the WAV file to write')
    .addHelpText(
      'after',
      '\nPlay channel m straight to loudspeaker m, with no filters or crossovers between, and record both ears.\n' +
        examples(
          'osd sweep bar.json -o sweep.wav',
          'osd sweep bar.json -o sweep.wav --rig recording.wav --snr 30',
        ),
    )
    .action(sweep);
}
