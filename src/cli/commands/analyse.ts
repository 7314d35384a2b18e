import type { Command } from 'commander';
import { headName, isMeasuredPlant } from '../../design/heads/index.ts';
import { INPUT_NAMES } from '../../design/inputs.ts';
import { PARAMETERS } from '../../design/parameters.ts';
import type { Analysis } from '../../library/analyse.ts';
import { applicable, formatDb, formatDegrees, formatHz, formatLength } from '../../numeric/format.ts';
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
import { programmeOptions } from '../programme-flags.ts';
import { facts, printResult, table } from '../results.ts';
import { progress } from '../terminal.ts';

interface Options extends ListenerFlags, PeopleFlags {
  frequencies?: string;
  input?: string;
  all?: boolean;
  json?: boolean;
}

const TABLE_STEPS_PER_OCTAVE = 2;
/** An ideal inverse has endless separation on its own head. */
const FULL_DB = 100;
const SAID_ELSEWHERE = [
  'typicalSeparationDb',
  'unluckySeparationDb',
  'swaySeparationDb',
  'toneErrorDb',
  'earlySeparationDb',
];

/** The indices of both ends, and of about two frequencies an octave between them. */
function sparseIndices(frequencies: readonly number[]): number[] {
  const step = (i: number): number => Math.floor(TABLE_STEPS_PER_OCTAVE * Math.log2(frequencies[i] / 1000));
  return [...frequencies.keys()].filter(
    (i) => i === 0 || i === frequencies.length - 1 || step(i) > step(i - 1),
  );
}

/** The figures that the table of people does not give. */
async function figureFacts({ figures, remarks, conditions }: Analysis): Promise<[string, string][]> {
  const { FIGURE_KEYS, FIGURES } = await import('../../figures/table.ts');
  return FIGURE_KEYS.flatMap((key): [string, string][] => {
    const value = figures[key];
    if (typeof value !== 'number' || SAID_ELSEWHERE.includes(key)) return [];
    const where = conditions[key] ? ` (${conditions[key]})` : '';
    return [[FIGURES[key].label, applicable([FIGURES[key].format(value), remarks[key]]).join(', ') + where]];
  });
}

async function analyse(path: string, options: Options): Promise<void> {
  const frequencies = await listFlag('--frequencies', options.frequencies, PARAMETERS.frequency);
  const { offset, yaw, head } = await listenerOptions(options);
  const { input } = await programmeOptions(options);
  const asked = await peopleOf(options);
  const { name, design, readFile } = await loadDesign(path);
  // Read by a person, the answer is what people get. Programs ask for the panel themselves.
  const people = asked ?? !(options.json || head || isMeasuredPlant(design.head));
  const operations = await import('../../library/analyse.ts');
  const result = await about(name, () =>
    operations.analyse(design, {
      frequencies,
      offset,
      yaw,
      head,
      people,
      input,
      all: options.all,
      readFile,
      onProgress: progress('Analysing'),
    }),
  );

  const { lossDb, condition, separationDb, toneDb } = result.curves;
  const { lateralM, yawDeg } = result.sweetSpot;
  const figures = options.json ? [] : await figureFacts(result);
  printResult(options, result, () => [
    facts([
      ['Design', design.name ?? name],
      ['Head', headName(design.head) + (head ? `, heard by ${headName(head)}` : '')],
      ['Band', design.band.map(formatHz).join(' to ')],
      ...figures,
      ['Smoothed loss', `${formatDb(result.smoothedLossDb)} in the worst third of an octave`],
      ...(design.seats ? result.seats : []).map(
        ({ offset, yaw, typicalSeparationDb: db }, i): [string, string] => [
          `Seat ${i + 1}`,
          `${db === undefined ? '' : `${formatDb(db)} for a typical person `}at ${offset.map(formatLength).join(', ')}, turned ${formatDegrees(yaw)}`,
        ],
      ),
      ...(result.figures.sweetSpotM
        ? [
            [
              'The head may move',
              `${lateralM.map(formatLength).join(' to ')} sideways, and turn ${yawDeg.map(formatDegrees).join(' to ')}`,
            ] as [string, string],
          ]
        : []),
      ...(result.snrDb === undefined ? [] : [['SNR as written', formatDb(result.snrDb)] as [string, string]]),
    ]),
    ...(result.people ? [peopleTable(result.people, result.conditions.typicalSeparationDb)] : []),
    `Over frequency (${result.curveConditions})`,
    table(
      [
        ['Frequency', 'Loss', 'Condition', 'Separation', 'Tone'],
        ...(frequencies ? [...frequencies.keys()] : sparseIndices(result.frequencies)).map((i) => [
          formatHz(result.frequencies[i]),
          formatDb(lossDb[i]),
          condition[i] < 1e4 ? condition[i].toFixed(2) : condition[i].toExponential(1),
          separationDb[i] >= FULL_DB ? 'full' : formatDb(separationDb[i]),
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
    .description("report a design's figures: loss, loudness, separation, tone and sweet spot")
    .argument(...DESIGN_ARGUMENT)
    .option('--frequencies <F,F,…>', 'give the curves at these frequencies')
    .option(...OFFSET_OPTION)
    .option(...YAW_OPTION)
    .option(...LISTENER_OPTION)
    .option('--input <name>', `what is played, if not the design's: ${INPUT_NAMES.join(', ')}`)
    .option('--all', 'give every figure of Compare, the slow ones too');
  withPeopleFlags(command, 'the people who judge the filters')
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      '\nThe filters stay those of the design: --offset, --yaw and --head change only who hears them, and where.\n' +
        examples(
          'osd analyse bar.json',
          'osd analyse bar.json --people',
          'osd analyse bar.json --offset 0,-2cm,0 --yaw 5 --frequencies 500,1k,4k --json',
        ),
    )
    .action(analyse);
}
