import type { Command } from 'commander';
import { MAX_LOUDSPEAKERS, PARAMETERS } from '../../design/parameters.ts';
import { InputError } from '../../numeric/input-error.ts';
import { PLOT_SIZES } from '../../plots/catalogue.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import { LISTENER_OPTION, listenerOptions, OFFSET_OPTION, YAW_OPTION } from '../listener-flag.ts';
import { choiceFlag, DESIGN_ARGUMENT, examples, integerFlag, JSON_OPTION, quantityFlag } from '../options.ts';
import { isStandardOutput, outputName, writeOutput } from '../output.ts';
import { facts, printResult, table } from '../results.ts';
import { progress } from '../terminal.ts';

type Flags = Partial<
  Record<
    'plot' | 'output' | 'width' | 'height' | 'frequency' | 'loudspeaker' | 'offset' | 'yaw' | 'head',
    string
  >
> &
  Partial<Record<'list' | 'dark' | 'csv' | 'json', boolean>>;

const wholeFlag = (flag: string, text: string | undefined, min: number, max: number): number | undefined =>
  text === undefined ? undefined : integerFlag(flag, text, min, max);

async function list(path: string | undefined, { json }: Flags): Promise<void> {
  const { PLOT_NAMES, PLOTS, unmetNeed } = await import('../../library/plots/index.ts');
  const design = path === undefined ? undefined : (await loadDesign(path)).design;
  const plots = PLOT_NAMES.filter((name) => !design || !unmetNeed(name, design)).map((name) => {
    const { description, need } = PLOTS[name];
    return { name, description, needs: need?.words ?? null };
  });
  printResult({ json }, { plots, warnings: [] }, () => [
    table(
      [
        ['Plot', 'Shows', 'Needs'],
        ...plots.map(({ name, description, needs }) => [name, description, needs ?? '']),
      ],
      3,
    ),
  ]);
}

function checkOutput({ output, json }: Flags): string {
  if (!output) throw new InputError('-o needs the name of a file, such as plot.svg or plot.csv');
  if (json && isStandardOutput(output))
    throw new InputError(`--json and -o ${output} both need standard output. Give -o a file.`);
  if (/\.(png|jpe?g|pdf)$/i.test(output))
    throw new InputError('-o: plots are written as .svg or .csv. The app also saves PNG.');
  return output;
}

async function plot(path: string | undefined, flags: Flags): Promise<void> {
  if (flags.list) return list(path, flags);
  if (path === undefined || flags.plot === undefined)
    throw new InputError('give a design and --plot NAME. osd plot --list shows the names');
  const output = checkOutput(flags);
  const { PLOT_NAMES } = await import('../../library/plots/index.ts');
  const options = {
    plot: choiceFlag('--plot', flags.plot, PLOT_NAMES),
    width: wholeFlag('--width', flags.width, ...PLOT_SIZES),
    height: wholeFlag('--height', flags.height, ...PLOT_SIZES),
    dark: flags.dark,
    frequency: await quantityFlag('--frequency', flags.frequency, PARAMETERS.frequency),
    loudspeaker: wholeFlag('--loudspeaker', flags.loudspeaker, 0, MAX_LOUDSPEAKERS - 1),
    ...(await listenerOptions(flags)),
  };
  const { name, design, readFile } = await loadDesign(path);
  const library = await import('../../library/plot.ts');
  const result = await writeOutput(output, { text: true }, async (sink) => {
    const { svg, csv, ...words } = await about(name, () =>
      library.plot(design, { ...options, readFile, onProgress: progress('Plotting') }),
    );
    await sink.write(new TextEncoder().encode(flags.csv || /\.csv$/i.test(output) ? csv : svg));
    return { file: output, ...words };
  });
  printResult(flags, result, () => [
    facts([
      ['Wrote', outputName(output)],
      ['Plot', result.title],
      ['Summary', result.summary],
      ...result.facts.map(({ label, value }) => [label, value]),
    ]),
  ]);
}

export function addPlot(osd: Command): void {
  osd
    .command('plot')
    .description("write one of the app's plots as SVG or CSV")
    .argument('[design]', DESIGN_ARGUMENT[1])
    .option('--plot <name>', 'which plot')
    .option('--list', 'list the plots; with a design, those that it has')
    .option('-o, --output <file>', 'the .svg or .csv file to write, or - for standard output')
    .option('--csv', 'write CSV, whatever the file is called')
    .option('--width <pixels>', 'of the picture; 800 by default')
    .option('--height <pixels>', 'of the picture; by default it suits the plot')
    .option('--dark', 'light lines on a dark ground')
    .option('--frequency <F>', 'for the radiation plot; 1.5 kHz by default')
    .option('--loudspeaker <N>', 'for the room and emphasis plots: the way or loudspeaker, from 0')
    .option(...OFFSET_OPTION)
    .option(...YAW_OPTION)
    .option(...LISTENER_OPTION)
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      '\n--offset, --yaw and --head change separation, tolerance and direction; --head also sweet-spot and head-turn.\n' +
        examples(
          'osd plot bar.json --plot span-map -o map.svg',
          'osd plot bar.json --plot separation --offset 0,5cm,0 -o moved.csv',
        ),
    )
    .action(plot);
}
