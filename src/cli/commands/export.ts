import type { Command } from 'commander';
import { PARAMETERS } from '../../design/parameters.ts';
import { TARGET_NAMES, TARGETS } from '../../formats/exporters/catalogue.ts';
import { MINIDSP_DEVICE_NAMES } from '../../formats/exporters/minidsp-devices.ts';
import { InputError } from '../../numeric/input-error.ts';
import { loadDesign } from '../design-file.ts';
import { about } from '../file-error.ts';
import {
  choiceFlag,
  DESIGN_ARGUMENT,
  examples,
  JSON_OPTION,
  quantityFlag,
  type OutputOptions,
} from '../options.ts';
import { isStandardOutput } from '../output.ts';
import { programmeOptions, withProgramme, type ProgrammeFlags } from '../programme-flags.ts';
import { facts, printResult } from '../results.ts';
import { printable, progress } from '../terminal.ts';

interface ExportFlags extends OutputOptions, ProgrammeFlags {
  to: string;
  sampleRate?: string;
  device?: string;
}

async function exportTo(path: string, flags: ExportFlags): Promise<void> {
  const folder = flags.output;
  if (folder === '' || isStandardOutput(folder)) throw new InputError('-o needs the name of a folder');
  const to = choiceFlag('--to', flags.to, TARGET_NAMES);
  const sampleRate = await quantityFlag('--sample-rate', flags.sampleRate, PARAMETERS.sampleRate);
  const programme = await programmeOptions(flags);
  const { name, design, readFile } = await loadDesign(path);
  const { exportFiles } = await import('../../library/export.ts');
  const { files, notes, warnings } = await about(name, () =>
    exportFiles(design, {
      ...programme,
      to,
      device: flags.device,
      sampleRate,
      readFile,
      onProgress: progress('Exporting'),
    }),
  );
  const { writeFolder } = await import('../output-folder.ts');
  writeFolder(folder, files);

  const names = files.map((file) => file.name);
  printResult(flags, { folder, to, files: names, notes, warnings }, () => [
    [`Wrote ${printable(folder)}:`, ...names.map((file) => `  ${file}`)].join('\n'),
    ...(notes.length > 0 ? [notes.map(printable).join('\n')] : []),
  ]);
}

export function addExport(osd: Command): void {
  const targets = facts(TARGET_NAMES.map((name) => [`  ${name}`, TARGETS[name].description]));
  withProgramme(osd.command('export'))
    .description('write coefficients and a configuration for another program or a DSP')
    .argument(...DESIGN_ARGUMENT)
    .requiredOption('--to <target>', 'one of the targets below')
    .requiredOption('-o, --output <folder>', 'the folder to write into')
    .option('--sample-rate <Hz>', "the rate to run at, if not the design's")
    .option(
      '--device <name>',
      `for minidsp and biquads: ${MINIDSP_DEVICE_NAMES.join(', ')}; for equalizer-apo: words from the playback device's name`,
    )
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      `\nTargets:\n${targets}\n${examples('osd export bar.json --to camilladsp -o camilla')}`,
    )
    .action(exportTo);
}
