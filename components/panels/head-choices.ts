import { builtInHeads, headName, type HeadSpec } from '../../src/design/heads/index.ts';
import type { Choice } from '../fields/select-field.ts';

/** The heads that need no file, with their defaults filled in. */
export const BUILT_IN_HEADS: HeadSpec[] = builtInHeads();

export const builtInHead = (model: string): HeadSpec | undefined =>
  BUILT_IN_HEADS.find((head) => head.model === model);

/** The built-in heads, and the one in use if it comes from a file. */
export function headChoices(present: HeadSpec | undefined): Choice[] {
  const heads = present && 'file' in present ? [...BUILT_IN_HEADS, present] : BUILT_IN_HEADS;
  return heads.map((head) => [head.model, headName(head)]);
}

export const PLANT_IS_FIXED = 'A measured plant holds the head where it was measured, so it cannot be moved.';
