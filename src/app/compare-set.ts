// The designs on the Compare view. They are kept with the tab, and so survive a reload.
import { MAX_COMPARED } from '../analysis/compare/rows.ts';
import type { HeadSpec } from '../design/heads/index.ts';
import { parseDesign } from '../design/parse.ts';
import { stereoLike } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { store } from './store.ts';

const KEY = 'osd-compare';

export interface CompareSet {
  /** Never empty. */
  designs: Design[];
  /** In place of the first design's. */
  head?: HeadSpec;
  band?: Design['band'];
  /** Why "How many ways?" left some numbers of ways out. */
  unmet?: string[];
}

export function startingSet(): CompareSet {
  const { design } = store.state;
  return { designs: [design, stereoLike(design)] };
}

/** The set that was kept, or the starting one if there is none or it cannot be read. */
export function keptSet(): CompareSet {
  try {
    const kept = JSON.parse(sessionStorage.getItem(KEY) ?? '') as CompareSet;
    const designs = kept.designs.slice(0, MAX_COMPARED).map((design) => parseDesign(design));
    parseDesign({ ...designs[0], head: kept.head, band: kept.band });
    return { designs, head: kept.head, band: kept.band, unmet: kept.unmet?.map(String) };
  } catch {
    return startingSet();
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
