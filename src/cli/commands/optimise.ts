import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { filesOf, withPaths, withReadHashes } from '../../design/files.ts';
import type { FigureKey } from '../../figures/table.ts';
import { isForPanel } from '../../studies/optimiser/objectives.ts';
import { InputError } from '../../numeric/input-error.ts';
import { checkBundleName, loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { searchOf, withLimitFlags, type LimitOptions } from '../limit-flags.ts';
import { DESIGN_ARGUMENT, examples, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput } from '../output.ts';
import { peopleOf, withPeopleFlags, type PeopleFlags } from '../people-flag.ts';
import { peopleTable } from '../people-summary.ts';
import { facts, printResult } from '../results.ts';
import { progress } from '../terminal.ts';

/** A design's paths are relative to its file, so they change when it is written to another folder. */
const rebase =
  (from: string, to: string) =>
  (path: string): string =>
    isAbsolute(path)
      ? path
      : relative(dirname(to), resolve(dirname(from), path))
          .split(sep)
          .join('/');

async function optimise(path: string, options: OutputOptions & LimitOptions & PeopleFlags): Promise<void> {
  const search = await searchOf(options);
  const people = await peopleOf(options);
  if (people && !isForPanel(search.objective))
    throw new InputError('--people: has a meaning here only with --objective people or direction');
  const { name, design, readFile, bundled } = await loadDesign(path);
  const library = await import('../../library/optimise.ts');
  const { writeDesign } = await import('../../design/parse.ts');
  const { writeBundle } = await import('../../formats/design-file.ts');
  // A bundle's files are nowhere else, so they stay with the result.
  const asBundle = /\.zip$/i.test(options.output) || (bundled && filesOf(design).length > 0);
  if (asBundle) checkBundleName(options.output);
  const { FIGURES, figureText } = await import('../../figures/table.ts');
  const { wayTable } = await import('../design-summary.ts');

  const result = await writeOutput(options.output, { text: !asBundle }, async (sink) => {
    const best = await about(name, () =>
      library.optimise(design, { ...search, people, readFile, onProgress: progress('Optimising') }),
    );
    const moved = asBundle
      ? best.design
      : withPaths(await withReadHashes(best.design, readFile), rebase(path, options.output));
    await sink.write(
      asBundle ? await writeBundle(moved, readFile) : new TextEncoder().encode(writeDesign(moved)),
    );
    return { file: options.output, ...best, design: moved };
  });
  printResult(options, result, () => [
    facts([
      ['Wrote', outputName(options.output)],
      ...(Object.keys(result.figures) as FigureKey[]).map((key): [string, string] => [
        FIGURES[key].label,
        `${figureText(key, result.figures[key])}, from ${figureText(key, result.startFigures[key])}`,
      ]),
    ]),
    ...(result.people ? [peopleTable(result.people)] : []),
    wayTable(result.design),
  ]);
}

export function addOptimise(osd: Command): void {
  const command = osd
    .command('optimise')
    .alias('optimize')
    .description("move a design's spans and crossover frequencies to their best")
    .argument(...DESIGN_ARGUMENT);
  withPeopleFlags(withLimitFlags(command), 'who judges for --objective people or direction');
  withOutput(command, 'the design file to write')
    .addHelpText(
      'after',
      "\nThe flags stand over the design's own limits. Its locks and its drivers' ranges and sizes are kept too.\n" +
        examples(
          'osd optimise bar.json --objective people -o best.json',
          'osd optimise bar.json --max-width 120cm --objective sweet-spot --max-loss 6 -o best.json',
        ),
    )
    .action(optimise);
}
