import type { Command } from 'commander';
import { filesOf } from '../../design/files.ts';
import { checkBundleName, loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { DESIGN_ARGUMENT, examples, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput } from '../output.ts';
import { facts, printResult } from '../results.ts';

async function bundle(path: string, options: OutputOptions): Promise<void> {
  const { name, design, readFile } = await loadDesign(path);
  const { writeBundle } = await import('../../formats/design-file.ts');
  await writeOutput(options.output, {}, async (sink) => {
    checkBundleName(options.output);
    await sink.write(await about(name, () => writeBundle(design, readFile)));
  });
  const files = filesOf(design);
  printResult(options, { file: options.output, files, warnings: [] }, () => [
    facts([
      ['Wrote', outputName(options.output)],
      ['Holds', ['the design', ...files].join(', ')],
    ]),
  ]);
}

export function addBundle(osd: Command): void {
  const command = osd
    .command('bundle')
    .description('pack a design and the files that it names into one zip, which opens as a design does')
    .argument(...DESIGN_ARGUMENT);
  withOutput(command, 'the zip file to write')
    .addHelpText('after', examples('osd bundle bar.json -o bar.zip'))
    .action(bundle);
}
