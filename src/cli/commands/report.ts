import type { Command } from 'commander';
import { MAX_COMPARED } from '../../studies/compare/rows.ts';
import { loadDesign, type DesignFile } from '../design-file.ts';
import { pooled } from '../design-pool.ts';
import { listenerOf } from '../listener-flag.ts';
import { examples, withOutput, type OutputOptions } from '../options.ts';
import { outputName, writeOutput } from '../output.ts';
import { peopleOf, withPeopleFlags, type PeopleFlags } from '../people-flag.ts';
import { facts, printResult } from '../results.ts';
import { bandOf } from '../shared-flags.ts';
import { printable, progress } from '../terminal.ts';

interface Flags extends OutputOptions, PeopleFlags {
  head?: string;
  band?: string;
  title?: string;
}

async function report(paths: string[], flags: Flags): Promise<void> {
  const [head, band] = [await listenerOf(flags.head), await bandOf(flags.band)];
  const people = await peopleOf(flags);
  const files: DesignFile[] = [];
  for (const path of paths) files.push(await loadDesign(path));
  const { designs, readFile } = pooled(files, paths);
  const library = await import('../../library/report.ts');
  const result = await writeOutput(flags.output, { text: true }, async (sink) => {
    const { html, ...words } = await library.report(designs, {
      head,
      band,
      people,
      title: flags.title,
      readFile,
      onProgress: progress('Writing the report'),
    });
    await sink.write(new TextEncoder().encode(html));
    return { file: flags.output, ...words };
  });
  printResult(flags, result, () => [
    facts([['Wrote', outputName(flags.output)]]),
    result.verdict.map(printable).join('\n'),
  ]);
}

export function addReport(osd: Command): void {
  const command = osd
    .command('report')
    .description('write one page to print or send: verdict, table, plots and drawings')
    .argument('<designs...>', `1 to ${MAX_COMPARED} design files; one alone stands beside stereo`);
  withOutput(withPeopleFlags(command, 'who judges'), 'the HTML file to write')
    .option('--title <text>', "the page's heading")
    .option('--head <head>', "the head for all, such as kemar or FILE.sofa; by default the first design's")
    .option('--band <low,high>', "the band for all; by default the first design's")
    .addHelpText('after', examples('osd report two-way.json three-way.json -o report.html'))
    .action(report);
}
