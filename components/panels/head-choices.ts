import { builtInHeads, headName, type HeadSpec } from '../../src/design/heads/index.ts';
import type { Choice } from '../fields/select-field.ts';

/** The heads that need no file, with their defaults filled in. */
export const BUILT_IN_HEADS: HeadSpec[] = builtInHeads();

export const builtInHead = (model: string): HeadSpec | undefined =>
  BUILT_IN_HEADS.find((head) => head.model === model);

/** A head's value in a menu. For a built-in one it is the model. */
export function headKey(head: HeadSpec): string {
  if (head.model !== 'people') return head.model;
  return head.person ? `person ${head.person}` : head.files ? 'own people' : head.model;
}

/** The built-in heads, and any others that are at hand. */
export const headsByKey = (...others: HeadSpec[]): Map<string, HeadSpec> =>
  new Map([...BUILT_IN_HEADS, ...others].map((head) => [headKey(head), head]));

export const headChoices = (...others: HeadSpec[]): Choice[] =>
  [...headsByKey(...others)].map(([key, head]) => [key, headName(head)]);

export const PLANT_IS_FIXED = 'A measured plant holds the head where it was measured, so it cannot be moved.';
