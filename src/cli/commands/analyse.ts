import type { Command } from 'commander';
import { headName } from '../../design/heads/index.ts';
import { PARAMETERS } from '../../design/parameters.ts';
import { formatDb, formatDegrees, formatHz, formatLength } from '../../numeric/format.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import {
  LISTENER_OPTION,
  listenerOptions,
  OFFSET_OPTION,
  YAW_OPTION,
  type ListenerFlags,
} from '../listener-flag.ts';
import { DESIGN_ARGUMENT, examples, JSON_OPTION, listFlag } from '../options.ts';
import { peopleOf, withPeopleFlags, type PeopleFlags } from '../people-flag.ts';
import { peopleTable } from '../people-summary.ts';
import { facts, printResult, table } from '../results.ts';
import { progress } from '../terminal.ts';

interface Options extends ListenerFlags, PeopleFlags {
  frequencies?: string;
  json?: boolean;
}

const TABLE_STEPS_PER_OCTAVE = 2;

/** The indices of both ends, and of about two frequencies an octave between them. */
function sparseIndices(frequencies: readonly number[]): number[] {
  const step = (i: number): number => Math.floor(TABLE_STEPS_PER_OCTAVE * Math.log2(frequencies[i] / 1000));
  return [...frequencies.keys()].filter(
    (i) => i === 0 || i === frequencies.length - 1 || step(i) > step(i - 1),
  );
}

async function analyse(path: string, options: Options): Promise<void> {
  const frequencies = await listFlag('--frequencies', options.frequencies, PARAMETERS.frequency);
  const { offset, yaw, head } = await listenerOptions(options);
  const people = await peopleOf(options);
  const { name, design, readFile } = await loadDesign(path);
  const operations = await import('../../library/analyse.ts');
  const { lossText, meanSeparationText, toneFacts } = await import('../design-summary.ts');
  const result = await about(name, () =>
    operations.analyse(design, {
      frequencies,
      offset,
      yaw,
      head,
      people,
      readFile,
      onProgress: progress('Analysing'),
    }),
  );

  const { lossDb, condition, separationDb, toneDb } = result.curves;
  const { lateralM, yawDeg } = result.sweetSpot;
  printResult(options, result, () => [
    facts([
      ['Design', design.name ?? name],
      ['Head', headName(design.head) + (head ? `, heard by ${headName(head)}` : '')],
      ['Band', design.band.map(formatHz).join(' to ')],
      ['Dynamic range loss', lossText(result.lossDb, result.worstFrequency)],
      ...toneFacts(result),
      [
        design.seats && !offset && !yaw ? 'Mean separation at the origin' : 'Mean separation',
        meanSeparationText(result.meanSeparationDb),
      ],
      ...(design.seats ? result.seats : []).map(({ offset, yaw, meanSeparationDb }, i): [string, string] => [
        `Seat ${i + 1}`,
        `${formatDb(meanSeparationDb)} at ${offset.map(formatLength).join(', ')}, turned ${formatDegrees(yaw)}`,
      ]),
      [
        'Sweet spot',
        `${lateralM.map(formatLength).join(' to ')} sideways, ${yawDeg.map(formatDegrees).join(' to ')} turned`,
      ],
      ...(result.snrDb === undefined ? [] : [['SNR as written', formatDb(result.snrDb)] as [string, string]]),
    ]),
    ...(result.people ? [peopleTable(result.people)] : []),
    table(
      [
        ['Frequency', 'Loss', 'Condition', 'Separation', 'Tone'],
        ...(frequencies ? [...frequencies.keys()] : sparseIndices(result.frequencies)).map((i) => [
          formatHz(result.frequencies[i]),
          formatDb(lossDb[i]),
          condition[i] < 1e4 ? condition[i].toFixed(2) : condition[i].toExponential(1),
          formatDb(separationDb[i]),
          formatDb(toneDb[i]),
        ]),
      ],
      0,
    ),
  ]);
}

export function addAnalyse(osd: Command): void {
  const command = osd
    .command('analyse')
    .alias('analyze')
    .description("report a design's dynamic range loss, condition number and separation")
    .argument(...DESIGN_ARGUMENT)
    .option('--frequencies <F,F,…>', 'give the curves at these frequencies')
    .option(...OFFSET_OPTION)
    .option(...YAW_OPTION)
    .option(...LISTENER_OPTION);
  withPeopleFlags(command, 'also judge the filters on people')
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      '\nThe filters stay those of the design: --offset, --yaw and --head change only the separation.\n' +
        examples(
          'osd analyse bar.json',
          'osd analyse bar.json --people',
          'osd analyse bar.json --offset 0,-2cm,0 --yaw 5 --frequencies 500,1k,4k --json',
        ),
    )
    .action(analyse);
}
