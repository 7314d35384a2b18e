// The layouts that the Layout menu has put aside, so that choosing one again brings it back. They are kept with the tab.
import { layoutOf, withLayout, type LayoutKind } from '../../design/layouts.ts';
import { parseDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import { store } from './store.ts';

const keyOf = (kind: LayoutKind): string => `osd-layout:${kind}`;

/** Undefined if this design never had such a layout, or it no longer suits the design. */
function restored(design: Design, kind: LayoutKind): Design | undefined {
  try {
    const earlier = parseDesign(JSON.parse(sessionStorage.getItem(keyOf(kind)) ?? ''));
    return earlier.name === design.name ? parseDesign(withLayout(design, kind, earlier)) : undefined;
  } catch {
    return undefined;
  }
}

export function chooseLayout(kind: LayoutKind): void {
  const { design } = store.state;
  if (!store.replace(restored(design, kind) ?? withLayout(design, kind))) return;
  store.set({ selected: undefined });
  try {
    sessionStorage.setItem(keyOf(layoutOf(design)), JSON.stringify(design));
  } catch {
    // Undo still brings it back.
  }
}
