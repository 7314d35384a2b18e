import { Option, type Command } from 'commander';
import { MAX_WAYS, PARAMETERS } from '../../design/parameters.ts';
import type { Design } from '../../design/schema.ts';
import { InputError } from '../../numeric/input-error.ts';
import { CROSSOVER_TYPES, type CrossoverType } from '../../rig/crossover.ts';
import { readData } from '../design-file.ts';
import { about } from '../file-error.ts';
import { layoutFields, type LayoutFlags } from '../layout-flags.ts';
import { listenerOf } from '../listener-flag.ts';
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

interface Options extends OutputOptions, LayoutFlags {
  ways?: string;
  nu?: string;
  maxLoss?: string;
  top?: string;
  crossover?: string;
  head?: string;
  inverse?: string;
}

const INVERSES = ['auto', 'exact', 'tikhonov', 'limit', 'none'];

/** Takeuchi and Nelson's design, in their own model. */
async function discretised(options: Options, crossover?: CrossoverType): Promise<Design> {
  const nu = await quantityFlag('--nu', options.nu, PARAMETERS.nu);
  const maxLossDb = await quantityFlag('--max-loss', options.maxLoss, PARAMETERS.maxLossDb);
  if (options.ways === undefined)
    throw new InputError(
      'give --spacing and --distance for loudspeakers that you have, or --ways for the paper’s',
    );
  const ways = integerFlag('--ways', options.ways, 1, MAX_WAYS);
  if (nu === undefined && maxLossDb === undefined)
    throw new InputError('give either --nu, such as --nu 0.7, or --max-loss, such as --max-loss 7');
  const top = await quantityFlag('--top', options.top, PARAMETERS.band);
  const { discretise } = await import('../../studies/discretisation.ts');
  return discretise({ ways, nu, maxLossDb, top, crossover });
}

async function designOf(options: Options): Promise<Design> {
  const type =
    options.crossover === undefined
      ? undefined
      : choiceFlag('--crossover', options.crossover, CROSSOVER_TYPES);
  const head = await listenerOf(options.head);
  const method =
    options.inverse === undefined ? undefined : choiceFlag('--inverse', options.inverse, INVERSES);
  const typed = (options.spacing ?? options.span) !== undefined;
  const fields = typed ? await layoutFields(options, type) : await discretised(options, type);
  const { parseDesign } = await import('../../design/parse.ts');
  const { FORMAT_VERSION } = await import('../../design/schema.ts');
  const made = parseDesign({ format: 'osd-design', version: FORMAT_VERSION, ...fields });
  return parseDesign({
    ...made,
    ...(head && { head }),
    ...(method && { inverse: { ...made.inverse, method } }),
  });
}

async function design(options: Options): Promise<void> {
  const made = await designOf(options);
  const { writeDesign } = await import('../../design/parse.ts');
  const { analyse } = await import('../../library/analyse.ts');
  const { lossText, wayTable } = await import('../design-summary.ts');

  const { lossDb, worstFrequency, warnings } = await analyse(made, {
    readFile: (path) => about(path, () => readData(path)),
  });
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

const own = (flags: string, help: string): Option =>
  new Option(flags, help).conflicts(['ways', 'nu', 'maxLoss', 'top']);

export function addDesign(osd: Command): void {
  const command = osd
    .command('design')
    .description(
      'make a design of loudspeakers that you have, or by the discretisation of Takeuchi and Nelson',
    )
    .addOption(
      own('--spacing <list>', 'between the centres of each pair, lowest way first').conflicts('span'),
    )
    .addOption(own('--span <list>', 'the same as angles'))
    .addOption(own('--distance <metres>', 'from the head to each loudspeaker, or to the bar'))
    .addOption(own('--at <list>', 'the crossover frequencies'))
    .addOption(own('--bar', 'the drivers stand on a straight bar'))
    .addOption(own('--height <metres>', 'of the bar, above the ears'))
    .addOption(own('--range <low,high>', 'the frequencies that a single pair can play'))
    .option('--ways <count>', `the paper’s design, with this many pairs: 1 to ${MAX_WAYS}`)
    .addOption(new Option('--nu <value>', 'each way serves 1 − ν < n < 1 + ν').conflicts('maxLoss'))
    .option('--max-loss <dB>', 'take the largest ν whose brick-wall design loses no more than this')
    .option('--top <Hz>', 'the highest frequency to serve; by default 20k')
    .option('--crossover <type>', 'LR2, LR4, LR8, brick-wall, or another type of the design file')
    .option('--head <head>', 'who the filters are for: kemar, people, sphere, free-field or FILE.sofa')
    .option('--inverse <method>', INVERSES.join(', '));
  withOutput(command, 'the design file to write')
    .addHelpText(
      'after',
      examples(
        'osd design --spacing 80cm --distance 80cm -o pair.json',
        'osd design --bar --spacing 60cm,6cm --at 2k --distance 70cm -o bar.json',
        'osd design --ways 3 --nu 0.7 -o paper.json',
        'osd design --ways 2 --max-loss 12 --top 16k --crossover LR8 -o desk.json',
      ),
    )
    .action(design);
}
