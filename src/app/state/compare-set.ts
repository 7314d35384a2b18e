// The designs on the Compare view. They are kept with the tab, and so survive a reload, and they fit into a link.
import { MAX_COMPARED } from '../../studies/compare/rows.ts';
import { parseDesign } from '../../design/parse.ts';
import { stereoLike } from '../../design/presets.ts';
import { InputError, refuse } from '../../numeric/input-error.ts';
import { withHeldHashes, withOwnFiles } from '../files/user-files.ts';
import { deflate, inflate, MAX_LINK_LENGTH } from './links.ts';
import { keep, stored } from './storage.ts';
import { store, type CompareSet } from './store.ts';

export type { CompareSet };

const KEY = 'osd-compare';

export function startingSet(): CompareSet {
  const { design } = store.state;
  return { designs: [design, stereoLike(design)] };
}

function checkedSet(value: unknown): CompareSet {
  const { designs: given, head, band, unmet, asked } = value as CompareSet;
  const designs = given.slice(0, MAX_COMPARED).map((design) => parseDesign(design));
  const shared = parseDesign({ ...designs[0], head, band });
  return {
    designs,
    head: head && shared.head,
    band,
    unmet: unmet?.map(String),
    asked: asked && parseDesign(asked),
  };
}

export const keptSet = (): CompareSet | undefined => stored('sessionStorage', KEY, checkedSet);

/** False if the browser would not keep it. */
export const keepSet = (set: CompareSet): boolean => keep('sessionStorage', KEY, set);

/** Why "How many ways?" left some out. That stays true of its table when the limits beside it change. */
export function unmetNow({ unmet = [], asked }: CompareSet): string[] {
  const isCurrent = JSON.stringify(asked?.limits) === JSON.stringify(store.state.design.limits);
  return isCurrent ? unmet : unmet.map((reason) => `Under the limits that made this table, ${reason}`);
}

/** The table as text for a link, with what each file holds. Undefined if there is none, or it is too long. */
export function comparisonCode(): string | undefined {
  const { comparison } = store.state;
  const code =
    comparison && deflate(JSON.stringify({ ...comparison, designs: comparison.designs.map(withHeldHashes) }));
  return code && code.length <= MAX_LINK_LENGTH ? code : undefined;
}

export function linkedSet(code: string): CompareSet {
  try {
    const set = checkedSet(JSON.parse(inflate(code)));
    return { ...set, designs: set.designs.map((design) => withOwnFiles(design)) };
  } catch (error) {
    refuse(
      'This link’s comparison',
      error instanceof InputError ? error.message : 'it is damaged. Ask for it again.',
    );
  }
}
