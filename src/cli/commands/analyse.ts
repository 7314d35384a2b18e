import type { Command } from 'commander';
import { headName, isMeasuredPlant } from '../../design/heads/index.ts';
import { isSolvedFor, listenerName, NEARLY_FULL_DB } from '../../design/listener.ts';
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
  const asked = await peopleOf(options);
  const { name, design, readFile } = await loadDesign(path);
  // Read by a person, the answer is what people get. Programs ask for the panel themselves.
  const people = asked ?? !(options.json || head || isMeasuredPlant(design.head));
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
  const matched = isSolvedFor(design, { offset: offset ?? [0, 0, 0], yaw: yaw ?? 0 }, head);
  const separationText = (db: number, own = matched): string =>
    own && db >= NEARLY_FULL_DB ? 'full' : formatDb(db);
  const mean = [
    design.seats && !offset && !yaw ? 'Mean separation at the origin' : 'Mean separation',
    meanSeparationText(result.meanSeparationDb),
  ];
  printResult(options, result, () => [
    facts([
      ['Design', design.name ?? name],
      ['Head', headName(design.head) + (head ? `, heard by ${headName(head)}` : '')],
      ['Band', design.band.map(formatHz).join(' to ')],
      ['Dynamic range loss', lossText(result.lossDb, result.worstFrequency)],
      ...toneFacts(result),
      ...(matched ? [] : [mean]),
      ...(design.seats ? result.seats : []).map(({ offset, yaw, meanSeparationDb }, i): [string, string] => [
        `Seat ${i + 1}`,
        `${separationText(meanSeparationDb, !head)} for ${listenerName(design, head)} at ${offset.map(formatLength).join(', ')}, turned ${formatDegrees(yaw)}`,
      ]),
      [
        'Sweet spot',
        `${formatLength(lateralM[1] - lateralM[0])} across: ${lateralM.map(formatLength).join(' to ')} sideways, ${yawDeg.map(formatDegrees).join(' to ')} turned`,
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
          separationText(separationDb[i]),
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
  withPeopleFlags(command, 'the people who judge the filters')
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
