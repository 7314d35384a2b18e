// The options of the library's operations. A misspelt one would otherwise give the answer to another question.
import { formatList } from '../numeric/format.ts';
import { InputError } from '../numeric/input-error.ts';
import { nearestName } from './nearest-name.ts';
import type { DesignInput } from './schema.ts';

const ALWAYS_KNOWN = ['readFile', 'signal', 'onProgress'];

/** Refuses an option that is neither among `names` nor one that every operation takes. */
export function checkOptions<Given extends object>(
  options: Given,
  names: readonly (keyof Given & string)[],
): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new InputError('options: must be an object.');
  const known = [...names, ...ALWAYS_KNOWN];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const nearest = nearestName(unknown, known);
  throw new InputError(
    `${unknown}: is not an option. ${nearest ? `Did you mean "${nearest}"?` : `The options are ${formatList(known)}.`}`,
  );
}

/** A head as a design file gives it, or by name as `--head` does: `kemar`, `FILE.sofa`, `PLANT.wav` or a built-in person. */
export type HeadOption = DesignInput['head'] | string;

/** The head as a design file would give it. It is still to be checked. */
export function headNamed(head: HeadOption): unknown {
  if (typeof head !== 'string') return head;
  const name = head.toLowerCase();
  if (name.endsWith('.sofa')) return { model: 'sofa', file: head };
  if (name.endsWith('.wav')) return { model: 'measured', file: head };
  return /^\w+-\d+$/.test(name) ? { model: 'people', person: name } : { model: name };
}
