import type { Command } from 'commander';
import { channelsOf, inputOf } from '../../design/inputs.ts';
import { hasSurroundings } from '../../design/surroundings.ts';
import { formatDb } from '../../numeric/format.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { DESIGN_ARGUMENT, examples, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput } from '../output.ts';
import { programmeOptions, withProgramme, type ProgrammeFlags } from '../programme-flags.ts';
import { facts, printResult } from '../results.ts';
import { progress } from '../terminal.ts';

async function filters(path: string, options: OutputOptions & ProgrammeFlags): Promise<void> {
  const programme = await programmeOptions(options);
  const { name, design, readFile } = await loadDesign(path);
  const operations = await import('../../library/signal-chain.ts');
  const { channelTable, loudspeakerNames } = await import('../channel-table.ts');
  const { toneFacts } = await import('../design-summary.ts');

  const { gain, latency, report } = await writeOutput(options.output, {}, async (sink) => {
    const onProgress = progress('Designing filters');
    const bank = await about(name, () => operations.filters(design, { ...programme, readFile, onProgress }));
    await sink.write(operations.filtersFile(bank));
    return bank;
  });

  const { sampleRate, taps, latencyMs, headroomDb, worstSeparationDb, meanSeparationDb, warnings } = report;
  const loudspeakers = loudspeakerNames(design);
  const input = programme.input ?? inputOf(design);
  const inputChannels = channelsOf(input);
  const overload =
    report.overloadDb < 0.05
      ? ''
      : `. A full-scale sine could clip by ${formatDb(report.overloadDb)}: for test tones, give --gain sine`;
  const ignored = hasSurroundings(design) && !design.room?.invert ? ', without echoes' : '';
  const result = {
    file: options.output,
    sampleRate,
    taps,
    channels: inputChannels.length * loudspeakers.length,
    input,
    inputChannels,
    loudspeakers,
    gain,
    gainDb: 20 * Math.log10(gain),
    latencySamples: latency,
    latencyMs,
    preRingingDb: report.preRingingDb,
    headroomDb,
    overloadDb: report.overloadDb,
    levelCostDb: report.levelCostDb,
    boostDb: report.boostDb,
    programmeCostDb: report.programmeCostDb,
    worstSeparationDb,
    meanSeparationDb,
    warnings,
  };
  printResult(options, result, () => [
    facts([
      [
        'Wrote',
        `${outputName(options.output)}: ${result.channels} channels of ${taps} taps at ${sampleRate} Hz`,
      ],
      ['Gain', `${gain.toPrecision(4)} (${formatDb(result.gainDb)})${overload}`],
      ...(input === 'binaural'
        ? []
        : [
            [
              'Input',
              `${input}, which needs ${formatDb(report.programmeCostDb)} more headroom than binaural. --gain sets another gain.`,
            ] as const,
          ]),
      ...toneFacts(report),
      [
        'Latency',
        `${latency} samples (${latencyMs.toFixed(2)} ms), with pre-ringing at ${formatDb(report.preRingingDb)}`,
      ],
      [
        'Filter check',
        `${formatDb(worstSeparationDb)} of separation at worst, on the head and seat that they were solved for${ignored}`,
      ],
      ['For people', 'osd analyse says what they get'],
    ]),
    channelTable(
      loudspeakers,
      inputChannels.length > 2 ? inputChannels : ['From left input', 'From right input'],
    ),
  ]);
}

export function addFilters(osd: Command): void {
  const command = osd
    .command('filters')
    .description('write the FIR filters, crossovers included')
    .argument(...DESIGN_ARGUMENT);
  withOutput(withProgramme(command), 'the WAV file to write')
    .addHelpText(
      'after',
      '\nOf N inputs, channel N·m + n takes input n to loudspeaker m, counting from 0.\n' +
        examples('osd filters bar.json -o filters.wav', 'osd filters bar.json --input 5.1 -o filters.wav'),
    )
    .action(filters);
}
