import type { InputName } from '../design/inputs.ts';
import { parseDesign } from '../design/parse.ts';
import type { Design } from '../design/schema.ts';
import type { AnyDesign } from './context.ts';

export interface ProgrammeOptions {
  /** What is played, if not the design's `input`. */
  input?: InputName;
  /** The common gain in dB, in place of the design's, or of the one at which nothing can clip. */
  gainDb?: number;
}

/** Checks the design, and the options with it. */
export function designPlaying(written: AnyDesign, { input, gainDb }: ProgrammeOptions): Design {
  const design = parseDesign(written);
  if (input === undefined && gainDb === undefined) return design;
  const filter = gainDb === undefined ? design.filter : { ...design.filter, gainDb };
  return parseDesign({ ...design, input: input ?? design.input, filter });
}
