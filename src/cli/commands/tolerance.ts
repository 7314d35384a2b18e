import type { Command } from 'commander';
import { TOLERANCES, USUAL_TOLERANCES } from '../../studies/tolerance-settings.ts';
import { headName } from '../../design/heads/index.ts';
import { PARAMETERS } from '../../design/parameters.ts';
import { formatDb, formatDegrees, formatHz, formatLength } from '../../numeric/format.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { LISTENER_OPTION, listenerOf } from '../listener-flag.ts';
import { DESIGN_ARGUMENT, examples, integerFlag, JSON_OPTION, listFlag, quantityFlag } from '../options.ts';
import { facts, printResult, table } from '../results.ts';
import { progress } from '../terminal.ts';

type Flag =
  'gain' | 'phase' | 'position' | 'headSize' | 'knownGains' | 'trials' | 'seed' | 'head' | 'frequencies';
type Options = Partial<Record<Flag, string>> & { json?: boolean };

const COLUMNS = ['p5', 'p25', 'p50', 'p75', 'p95'] as const;
const TABLE_ROWS = 13;

function countOf(name: 'trials' | 'seed', text: string | undefined): number | undefined {
  const { min, max } = TOLERANCES[name];
  return text === undefined ? undefined : integerFlag(`--${name}`, text, min, max);
}

async function tolerance(path: string, options: Options): Promise<void> {
  const given = {
    gainDb: await quantityFlag('--gain', options.gain, TOLERANCES.gainDb),
    phaseDeg: await quantityFlag('--phase', options.phase, TOLERANCES.phaseDeg),
    positionM: await quantityFlag('--position', options.position, TOLERANCES.positionM),
    headSizePercent: await quantityFlag(
      '--head-size',
      options.headSize?.replace(/\s*%$/, ''),
      TOLERANCES.headSizePercent,
    ),
    knownGainsDb: await listFlag('--known-gains', options.knownGains, PARAMETERS.gainDb),
    trials: countOf('trials', options.trials),
    seed: countOf('seed', options.seed),
    frequencies: await listFlag('--frequencies', options.frequencies, PARAMETERS.frequency),
    head: await listenerOf(options.head),
  };
  const { name, design, readFile } = await loadDesign(path);
  const operations = await import('../../library/tolerance.ts');
  const result = await about(name, () =>
    operations.tolerance(design, { ...given, readFile, onProgress: progress('Trying builds') }),
  );

  const { frequencies, separationDb, meanSeparationDb } = result;
  const { gainDb, phaseDeg, positionM, headSizePercent, knownGainsDb, trials, seed } = result.settings;
  const rows = given.frequencies
    ? [...frequencies.keys()]
    : Array.from({ length: TABLE_ROWS }, (_, row) =>
        Math.round((row * (frequencies.length - 1)) / (TABLE_ROWS - 1)),
      );
  printResult(options, result, () => [
    facts([
      ['Design', design.name ?? name],
      ['Head', headName(design.head) + (given.head ? `, heard by ${headName(given.head)}` : '')],
      [
        'Standard deviations',
        `gain ${gainDb} dB, phase ${formatDegrees(phaseDeg)}, position ${formatLength(positionM)}, head size ${headSizePercent} %`,
      ],
      ...(knownGainsDb ? [['Known gains', knownGainsDb.map(formatDb).join(', ')]] : []),
      ['Trials', `${trials}, from seed ${seed}`],
    ]),
    table([
      ['Separation', 'Worst 5 %', 'Worst 25 %', 'Median', 'Best 25 %', 'Best 5 %'],
      ['Mean (30 dB is full)', ...COLUMNS.map((column) => formatDb(meanSeparationDb[column]))],
      ...rows.map((i) => [
        formatHz(frequencies[i]),
        ...COLUMNS.map((column) => formatDb(separationDb[column][i])),
      ]),
    ]),
  ]);
}

export function addTolerance(osd: Command): void {
  const usual = USUAL_TOLERANCES;
  osd
    .command('tolerance')
    .description('find how much separation survives errors in the drivers and the head')
    .argument(...DESIGN_ARGUMENT)
    .option('--gain <dB>', `error in each driver's level (default: ${usual.gainDb})`)
    .option('--phase <degrees>', `error in each driver's phase (default: ${usual.phaseDeg})`)
    .option('--position <metres>', `error in each driver's place, per axis (default: ${usual.positionM})`)
    .option('--head-size <percent>', `spread in the size of the head (default: ${usual.headSizePercent})`)
    .option('--known-gains <dB,dB,…>', 'level errors that every trial has, in output order')
    .option('--trials <count>', `how many builds to draw (default: ${usual.trials})`)
    .option('--seed <number>', `the same seed draws the same builds (default: ${usual.seed})`)
    .option(...LISTENER_OPTION)
    .option('--frequencies <F,F,…>', 'give the curves at these frequencies')
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      '\nRandom errors are standard deviations. The filters stay those of the design.\n' +
        examples(
          'osd tolerance bar.json',
          'osd tolerance bar.json --gain 1 --position 2mm --head sphere --json',
        ),
    )
    .action(tolerance);
}
