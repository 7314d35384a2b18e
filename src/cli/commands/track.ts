import { Option, type Command } from 'commander';
import type { Track } from '../../studies/track.ts';
import { PARAMETERS } from '../../design/parameters.ts';
import { formatHz, formatLength } from '../../numeric/format.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { DESIGN_ARGUMENT, examples, JSON_OPTION, listFlag } from '../options.ts';
import { facts, printResult, table } from '../results.ts';

interface TrackFlags {
  frequencies?: string;
  json?: boolean;
  csv?: boolean;
}

function asCsv({ points }: Track): string[] {
  const rows = points.map(({ frequency, spanDeg, panelM, arcM }) =>
    [frequency, spanDeg, panelM, arcM]
      .map((value) => (value === null ? '' : Number(value.toPrecision(7))))
      .join(','),
  );
  return [['frequency,spanDeg,panelM,arcM', ...rows].join('\n')];
}

function asTables({ n, distanceM, points }: Track): string[] {
  const centimetres = (metres: number | null): string => (metres === null ? '–' : (100 * metres).toFixed(1));
  return [
    facts([
      ['Layout', `continuous, n = ${n}, ${formatLength(distanceM)} away`],
      ['Positions', 'to each side of the middle'],
    ]),
    table(
      [
        ['Frequency', 'Span (°)', 'Flat panel (cm)', 'Arc (cm)'],
        ...points.map(({ frequency, spanDeg, panelM, arcM }) => [
          formatHz(frequency),
          spanDeg.toFixed(2),
          centimetres(panelM),
          centimetres(arcM),
        ]),
      ],
      0,
    ),
  ];
}

async function track(path: string, flags: TrackFlags): Promise<void> {
  const frequencies = await listFlag('--frequencies', flags.frequencies, PARAMETERS.frequency);
  const { name, design, readFile } = await loadDesign(path);
  const operations = await import('../../library/track.ts');
  const result = await about(name, () => operations.track(design, { readFile, frequencies }));
  printResult(flags, result, () => (flags.csv ? asCsv(result) : asTables(result)));
}

export function addTrack(osd: Command): void {
  osd
    .command('track')
    .description('list where a continuous layout plays each frequency')
    .argument(...DESIGN_ARGUMENT)
    .option('--frequencies <F,F,…>', 'these frequencies, in place of third octaves')
    .option(...JSON_OPTION)
    .addOption(new Option('--csv', 'print the table as CSV, in hertz, degrees and metres').conflicts('json'))
    .addHelpText('after', examples('osd track continuous.json --csv > panel.csv'))
    .action(track);
}
