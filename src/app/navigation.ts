// Views and lessons are entries in the browser's history. Back and Forward move between them, and leave the work alone.
import { readField, writeDesign, writeField } from './state/address.ts';
import { comparisonCode, keepSet, keptSet, linkedSet } from './state/compare-set.ts';
import { FIRST_VIEW, store } from './state/store.ts';
import { settleDraft } from './state/typing.ts';
import { newId } from './state/work-records.ts';

/** The entries made since one link was opened share an id. Going to an entry of another link opens that link again. */
const linkOfEntry = (): string | undefined => (history.state as { link?: string } | null)?.link;

const viewInAddress = (): string => readField('view') ?? FIRST_VIEW;

/** Makes a history entry that differs from the present one in this field of the address. */
export function visit(key: string, value: string | undefined): void {
  if (readField(key) === value) return;
  history.pushState(history.state, '');
  writeField(key, value);
}

/** Only on Compare does the address hold the table, so that a link from there gives the same one. */
function writeComparison(): void {
  const code = store.state.view === 'compare' ? comparisonCode() : undefined;
  if (code !== readField('c')) writeField('c', code);
}

function comparisonInAddress(): ReturnType<typeof linkedSet> | undefined {
  const code = readField('c');
  try {
    return code === undefined ? undefined : linkedSet(code);
  } catch (error) {
    store.report(error);
    return undefined;
  }
}

/** Call it once the design of the address is in place. */
export function followNavigation(): void {
  let link = linkOfEntry() ?? newId();
  const mark = (): void => history.replaceState({ ...(history.state as object | null), link }, '');
  // The view comes first, since a change of view ends an error.
  const { notice } = store.state;
  store.follow({ view: viewInAddress() });
  store.follow({ notice });
  store.follow({ comparison: comparisonInAddress() ?? keptSet() });
  mark();

  let seen = store.state;
  store.subscribe(() => {
    const before = seen;
    const { view, comparison, files } = (seen = store.state);
    if (view !== before.view && view !== viewInAddress()) {
      visit('view', view === FIRST_VIEW ? undefined : view);
      scrollTo(0, 0);
    }
    if (comparison && comparison !== before.comparison && !keepSet(comparison))
      store.notify('warning', 'The browser would not store this comparison. Use Share or Report to keep it.');
    if (view !== before.view || comparison !== before.comparison || files !== before.files) writeComparison();
  });

  // This comes before `hashchange`, whose listeners then find the present work in the address.
  addEventListener('popstate', () => {
    const isOwn = linkOfEntry() === link;
    const linked = isOwn ? undefined : comparisonInAddress();
    if (isOwn) {
      settleDraft();
      writeDesign();
      writeField('projector', store.state.projector ? '1' : undefined);
    } else if (linkOfEntry() ?? readField('d')) link = linkOfEntry() ?? newId();
    mark();
    store.follow({ view: viewInAddress() });
    if (linked) store.set({ comparison: linked });
    writeComparison();
  });
}
