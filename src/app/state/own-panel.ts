// The panel on which the app judges: the built-in one, or the user's own files. A tab keeps its choice through a reload.
import { BUILT_IN_PANEL, type PanelSpec } from '../../design/heads/people.ts';
import { parseDesign } from '../../design/parse.ts';
import { defaultDesign } from '../../design/presets.ts';
import { store } from './store.ts';
import { isHeld } from '../files/user-files.ts';

const KEY = 'osd-panel';

/** A listener from the last panel stays only if the same people are on this one. */
export function judgeOn(panel: PanelSpec): void {
  const { listener, panel: before } = store.state;
  const member = listener?.model === 'people' && listener.person;
  const kept = member && panel.files === before.files ? { ...panel, person: member } : undefined;
  store.set({ panel, listener: member ? kept : listener });
}

function keepPanel(panel: PanelSpec): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(panel));
  } catch {
    // Where the browser stores nothing, the user has been told so already.
  }
}

function keptPanel(): PanelSpec {
  try {
    const { head } = parseDesign({
      ...defaultDesign(),
      head: JSON.parse(sessionStorage.getItem(KEY) ?? '') as unknown,
    });
    return head.model === 'people' ? head : BUILT_IN_PANEL;
  } catch {
    return BUILT_IN_PANEL;
  }
}

/** To be called once the tab's files are back. From then on the panel is kept, whether it is chosen or comes back by Undo. */
export function restorePanel(): void {
  const panel = keptPanel();
  let kept = panel;
  const keep = (): void => {
    if (store.state.panel !== kept) keepPanel((kept = store.state.panel));
  };
  keep();
  store.subscribe(keep);
  if (!panel.files || store.state.panel.files) return;
  if (panel.files.every(isHeld)) return store.follow({ panel });
  store.notify(
    'warning',
    'The browser did not keep your panel’s files, so the figures are those of the modelled people. Open the files again.',
  );
}
