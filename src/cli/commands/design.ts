import { Option, type Command } from 'commander';
import { MAX_WAYS, PARAMETERS } from '../../design/parameters.ts';
import { InputError } from '../../numeric/input-error.ts';
import { CROSSOVER_TYPES } from '../../rig/crossover.ts';
import {
  choiceFlag,
  examples,
  integerFlag,
  quantityFlag,
  withOutput,
  type OutputOptions,
} from '../options.ts';
import { outputName, writeOutput } from '../output.ts';
import { facts, printResult } from '../results.ts';

interface Options extends OutputOptions {
  ways: string;
  nu?: string;
  maxLoss?: string;
  top?: string;
  crossover?: string;
}

async function goalOf(options: Options): Promise<{ nu: number } | { maxLossDb: number }> {
  const nu = await quantityFlag('--nu', options.nu, PARAMETERS.nu);
  const maxLossDb = await quantityFlag('--max-loss', options.maxLoss, PARAMETERS.maxLossDb);
  if (nu !== undefined) return { nu };
  if (maxLossDb !== undefined) return { maxLossDb };
  throw new InputError('give either --nu, such as --nu 0.7, or --max-loss, such as --max-loss 7');
}

async function design(options: Options): Promise<void> {
  const request = {
    ways: integerFlag('--ways', options.ways, 1, MAX_WAYS),
    ...(await goalOf(options)),
    top: await quantityFlag('--top', options.top, PARAMETERS.band),
    crossover:
      options.crossover === undefined
        ? undefined
        : choiceFlag('--crossover', options.crossover, CROSSOVER_TYPES),
  };
  const { discretise } = await import('../../studies/discretisation.ts');
  const { writeDesign } = await import('../../design/parse.ts');
  const { analyse } = await import('../../library/analyse.ts');
  const { lossText, wayTable } = await import('../design-summary.ts');

  const made = discretise(request);
  const { lossDb, worstFrequency, warnings } = await analyse(made);
  const bytes = new TextEncoder().encode(writeDesign(made));
  await writeOutput(options.output, { text: true }, (sink) => sink.write(bytes));
  printResult(options, { file: options.output, design: made, lossDb, worstFrequency, warnings }, () => [
    facts([
      ['Wrote', outputName(options.output)],
      ['Dynamic range loss', lossText(lossDb, worstFrequency)],
    ]),
    wayTable(made),
  ]);
}

export function addDesign(osd: Command): void {
  const command = osd
    .command('design')
    .description('make a design by the discretisation of Takeuchi and Nelson')
    .requiredOption('--ways <count>', `the number of loudspeaker pairs, 1 to ${MAX_WAYS}`)
    .addOption(new Option('--nu <value>', 'each way serves 1 − ν < n < 1 + ν').conflicts('maxLoss'))
    .option('--max-loss <dB>', 'take the largest ν whose brick-wall design loses no more than this')
    .option('--top <Hz>', 'the highest frequency to serve; by default 20k')
    .option('--crossover <type>', 'LR2, LR4, LR8, brick-wall, or another type of the design file');
  withOutput(command, 'the design file to write')
    .addHelpText(
      'after',
      examples(
        'osd design --ways 3 --nu 0.7 -o bar.json',
        'osd design --ways 2 --max-loss 12 --top 16k --crossover LR8 -o desk.json',
      ),
    )
    .action(design);
}
