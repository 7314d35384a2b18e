// Keeps the address bar and the page in step: #view=listen&d=<design>.
import { parseDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import { adoptDesign } from './adopt-design.ts';
import { decodeDesign, encodeDesign, MAX_LINK_LENGTH } from './links.ts';
import { store } from './store.ts';
import { withHeldHashes, withOwnFiles } from '../files/user-files.ts';

/** Browsers refuse a page that rewrites its address without pause, as a held arrow key would. */
const WRITES_PER_BURST = 12;
const BURST_MS = 1500;

const fragment = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

export const readField = (key: string): string | undefined => fragment().get(key) ?? undefined;

/** The page's address with the present design in it, or undefined if that would be too long. */
export function linkToDesign(): string | undefined {
  const code = encodeDesign(withHeldHashes(store.state.design));
  return code.length > MAX_LINK_LENGTH ? undefined : addressWith('d', code);
}

function addressWith(key: string, value: string | undefined): string {
  const fields = fragment();
  if (value === undefined) fields.delete(key);
  else fields.set(key, value);
  return Object.assign(new URL(location.href), { hash: fields.toString() }).href;
}

export function writeField(key: string, value: string | undefined): void {
  history.replaceState(history.state, '', addressWith(key, value));
}

/** Goes to a view, as a link to it would. The first view needs no name. */
export const showView = (view = 'design'): void => store.set({ view });

/** A design too long for a link rides in the tab's history entry, and so still survives a reload. */
export function writeDesign(): void {
  const link = linkToDesign();
  history.replaceState(
    { ...(history.state as object | null), design: link ? undefined : store.state.design },
    '',
    link ?? addressWith('d', undefined),
  );
}

function designInAddress(): Design | undefined {
  const code = readField('d');
  const kept = (history.state as { design?: unknown } | null)?.design;
  try {
    if (code) return decodeDesign(code);
    return kept ? parseDesign(kept) : undefined;
  } catch (error) {
    store.report(error);
    return undefined;
  }
}

/** Starts from the design in the address, and from then on keeps each up to date with the other. False if it held none. */
export function followAddress(): boolean {
  const linked = designInAddress();
  // Nothing has been drawn yet, and the design that a link brings is not a step to undo.
  if (linked) store.startWith(linked);

  let written = store.state.design;
  let writes = 0;
  const update = (): void => {
    if (store.inGesture || store.state.design === written || writes === WRITES_PER_BURST) return;
    written = store.state.design;
    writeDesign();
    if (writes++ > 0) return;
    setTimeout(() => {
      writes = 0;
      update();
    }, BURST_MS);
  };
  store.subscribe(update);

  addEventListener('hashchange', () => {
    if (location.href === linkToDesign()) return;
    const design = designInAddress();
    if (design) adoptDesign(withOwnFiles(design));
    else writeDesign();
  });
  return linked !== undefined;
}
