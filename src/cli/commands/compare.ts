import { Option, type Command } from 'commander';
import { MAX_COMPARED, rowsFor } from '../../studies/compare/rows.ts';
import { headName, modelOf } from '../../design/heads/index.ts';
import type { Comparison } from '../../library/compare.ts';
import { formatHz } from '../../numeric/format.ts';
import { InputError } from '../../numeric/input-error.ts';
import { loadDesign, type DesignFile } from '../design-file.ts';
import { pooled } from '../design-pool.ts';
import { about } from '../file-error.ts';
import { searchOf, withLimitFlags, type LimitOptions } from '../limit-flags.ts';
import { listenerOf } from '../listener-flag.ts';
import { examples, JSON_OPTION } from '../options.ts';
import { peopleOf, withPeopleFlags, type PeopleFlags } from '../people-flag.ts';
import { facts, printResult, table } from '../results.ts';
import { bandOf } from '../shared-flags.ts';
import { clearProgress, printable, progress, warn } from '../terminal.ts';

interface Options extends LimitOptions, PeopleFlags {
  head?: string;
  band?: string;
  howManyWays?: boolean;
  json?: boolean;
  csv?: boolean;
}

function checkCount(count: number, { howManyWays }: Options, searching: boolean): void {
  if (howManyWays && count > 1) throw new InputError(`--how-many-ways takes one design, not ${count}`);
  if (howManyWays) return;
  if (searching) throw new InputError('limits and --objective have a meaning only with --how-many-ways');
  if (count < 2 || count > MAX_COMPARED)
    throw new InputError(`give from 2 to ${MAX_COMPARED} designs, or one with --how-many-ways, not ${count}`);
}

function tables({ head, panel, band, designs, verdict }: Comparison): string[] {
  const rows = rowsFor(designs);
  const gaps = designs.flatMap(({ name, figures, remarks }) => {
    const reasons = new Set(rows.filter(({ key }) => figures[key] === null).map(({ key }) => remarks[key]));
    return reasons.size > 0 ? [`n/a for ${name}: ${[...reasons].join('; ')}`] : [];
  });
  const heard = designs.flatMap(({ name, conditions: { typicalSeparationDb: words } }) =>
    words ? `${name}: ${words}` : [],
  );
  return [
    facts([
      ['Head', headName(head)],
      ['Judged on', modelOf(panel).describe(panel)],
      ...heard.map((line, i): [string, string] => [i === 0 ? 'Holds for' : '', line]),
      ['Band', band.map(formatHz).join(' to ')],
    ]),
    table([
      ['', ...designs.map(({ name }) => name)],
      ...rows.map(({ label, cells }) => [
        label,
        ...cells.map(({ text, best }) => (best ? `* ${text}` : text)),
      ]),
    ]),
    ['* the best in its row, or too near it to matter', ...gaps].map(printable).join('\n'),
    verdict.map(printable).join('\n'),
  ].filter(Boolean);
}

async function compare(paths: string[], options: Options): Promise<void> {
  const search = await searchOf(options);
  const searching = [search.objective, ...Object.values(search.limits ?? {})].some(
    (set) => set !== undefined,
  );
  checkCount(paths.length, options, searching);
  const basis = { head: await listenerOf(options.head), band: await bandOf(options.band) };
  const files: DesignFile[] = [];
  for (const path of paths) files.push(await loadDesign(path));
  const { designs, readFile } = pooled(files, paths);
  const [{ name }] = files;
  const library = await import('../../library/compare.ts');
  const shared = { ...basis, people: await peopleOf(options), readFile, onProgress: progress('Comparing') };
  const result = options.howManyWays
    ? await about(name, () => library.howManyWays(designs[0], { ...shared, ...search }))
    : await library.compare(designs, shared);

  if (!options.csv) return printResult(options, result, () => tables(result));
  const { comparisonToCsv } = await import('../../plots/compare-table.ts');
  clearProgress();
  warn(result.warnings);
  process.stdout.write(
    comparisonToCsv(result.designs.map((column) => ({ ...column, name: printable(column.name) }))),
  );
}

export function addCompare(osd: Command): void {
  const command = osd
    .command('compare')
    .description('set designs side by side, or find how many ways are worth having')
    .argument('<designs...>', `2 to ${MAX_COMPARED} design files, or one with --how-many-ways`)
    .option('--head <head>', "the head for all, such as kemar or FILE.sofa; by default the first design's")
    .option('--band <low,high>', "the band for all; by default the first design's")
    .option('--how-many-ways', 'optimise 1 to 4 ways within the limits, and compare those');
  withPeopleFlags(withLimitFlags(command), 'who judges')
    .option(...JSON_OPTION)
    .addOption(new Option('--csv', 'print the table as CSV').conflicts('json'))
    .addHelpText(
      'after',
      '\nUnlike that of osd analyse, --head here is the head that the filters are made for.\n' +
        examples(
          'osd compare two-way.json three-way.json --head kemar --band 200,16k',
          'osd compare bar.json --how-many-ways --max-width 110cm --csv',
        ),
    )
    .action(compare);
}
