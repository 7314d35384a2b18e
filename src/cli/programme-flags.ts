// The flags that say what is played, and how loud.
import type { Command } from 'commander';
import { INPUT_CHOICES, inputNamed, type InputName } from '../design/inputs.ts';
import { PARAMETERS } from '../design/parameters.ts';
import type { ProgrammeOptions } from '../library/context.ts';
import { InputError } from '../numeric/input-error.ts';
import { quantityFlag } from './options.ts';

export interface ProgrammeFlags {
  input?: string;
  gain?: string;
  force?: boolean;
}

export const withProgramme = (command: Command): Command =>
  command
    .option('--input <name>', `what is played, if not the design's: ${INPUT_CHOICES}`)
    .option(
      '--gain <dB>',
      'the common gain, or "sine" for the one at which no test tone clips (default: sized for music)',
    )
    .option('--force', 'write filters even if they would endanger a driver');

export function inputFlag(text: string | undefined): InputName | undefined {
  const input = text === undefined ? undefined : inputNamed(text);
  if (text === undefined || input) return input;
  throw new InputError(`--input: "${text}" is not one of ${INPUT_CHOICES}`);
}

export const programmeOptions = async ({
  input,
  gain,
  force,
}: ProgrammeFlags): Promise<ProgrammeOptions> => ({
  input: inputFlag(input),
  gainDb:
    gain?.toLowerCase() === 'sine' ? 'sine' : await quantityFlag('--gain', gain, PARAMETERS.filterGainDb),
  force,
});
