// The panel on which the app judges: the built-in one, or the user's own files. A tab keeps its choice through a reload.
import { BUILT_IN_PANEL, type PanelSpec } from '../../design/heads/people.ts';
import { parseDesign } from '../../design/parse.ts';
import { defaultDesign } from '../../design/presets.ts';
import { keep, stored } from './storage.ts';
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

function checkedPanel(value: unknown): PanelSpec | undefined {
  const { head } = parseDesign({ ...defaultDesign(), head: value });
  return head.model === 'people' ? head : undefined;
}

/** To be called once the tab's files are back. From then on the panel is kept, whether it is chosen or comes back by Undo. */
export function restorePanel(): void {
  const panel = stored('sessionStorage', KEY, checkedPanel) ?? BUILT_IN_PANEL;
  let kept = panel;
  const save = (): void => {
    if (store.state.panel !== kept) keep('sessionStorage', KEY, (kept = store.state.panel));
  };
  save();
  store.subscribe(save);
  if (!panel.files || store.state.panel.files) return;
  if (panel.files.every(isHeld)) return store.follow({ panel });
  store.notify(
    'warning',
    'The browser did not keep your panel’s files, so the figures are those of the built-in people. Open the files again.',
  );
}
