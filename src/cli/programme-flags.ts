// The flags that say what is played, and how loud.
import type { Command } from 'commander';
import { INPUT_NAMES } from '../design/inputs.ts';
import { PARAMETERS } from '../design/parameters.ts';
import type { ProgrammeOptions } from '../library/context.ts';
import { choiceFlag, quantityFlag } from './options.ts';

export interface ProgrammeFlags {
  input?: string;
  gain?: string;
}

export const withProgramme = (command: Command): Command =>
  command
    .option('--input <name>', `what is played, if not the design's: ${INPUT_NAMES.join(', ')}`)
    .option('--gain <dB>', 'the common gain, in place of the one at which nothing can clip');

export const programmeOptions = async ({ input, gain }: ProgrammeFlags): Promise<ProgrammeOptions> => ({
  input: input === undefined ? undefined : choiceFlag('--input', input, INPUT_NAMES),
  gainDb: await quantityFlag('--gain', gain, PARAMETERS.filterGainDb),
});
