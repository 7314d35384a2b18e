// The designs on the Compare view. They are kept with the tab, and so survive a reload, and they fit into a link.
import { MAX_COMPARED } from '../../studies/compare/rows.ts';
import { parseDesign } from '../../design/parse.ts';
import { stereoLike } from '../../design/presets.ts';
import { at, InputError } from '../../numeric/input-error.ts';
import { deflate, inflate, MAX_LINK_LENGTH } from './links.ts';
import { store, type CompareSet } from './store.ts';

export type { CompareSet };

const KEY = 'osd-compare';

export function startingSet(): CompareSet {
  const { design } = store.state;
  return { designs: [design, stereoLike(design)] };
}

function readSet(text: string): CompareSet {
  try {
    const { designs: given, head, band, unmet, asked } = JSON.parse(text) as CompareSet;
    const designs = given.slice(0, MAX_COMPARED).map((design) => parseDesign(design));
    const shared = parseDesign({ ...designs[0], head, band });
    return {
      designs,
      head: head && shared.head,
      band,
      unmet: unmet?.map(String),
      asked: asked && parseDesign(asked),
    };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('it is damaged. Ask for it again.');
  }
}

/** Undefined if none was kept, or it cannot be read. */
export function keptSet(): CompareSet | undefined {
  try {
    return readSet(sessionStorage.getItem(KEY) ?? '');
  } catch {
    return undefined;
  }
}

/** False if the browser would not keep it. */
export function keepSet(set: CompareSet): boolean {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(set));
    return true;
  } catch {
    return false;
  }
}

/** What "How many ways?" said of the limits holds only for the design of which it was asked. */
export const unmetNow = ({ unmet = [], asked }: CompareSet): string[] =>
  JSON.stringify(asked) === JSON.stringify(store.state.design) ? unmet : [];

/** The table as text for a link. Undefined if there is none, or it is too long. */
export function comparisonCode(): string | undefined {
  const { comparison } = store.state;
  const code = comparison && deflate(JSON.stringify(comparison));
  return code && code.length <= MAX_LINK_LENGTH ? code : undefined;
}

export const linkedSet = (code: string): CompareSet =>
  at('This link’s comparison', () => readSet(inflate(code)));
