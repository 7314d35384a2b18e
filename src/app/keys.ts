import { chooseFiles, saveDesign } from './files/design-files.ts';
import { toggleProjector } from './projector.ts';
import { store } from './state/store.ts';
import { afterTyping, settleDraft } from './state/typing.ts';

/** Whether a key goes into text. A field that is settled leaves undo to the design, and one for numbers any key. */
export function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof Element)) return false;
  const isCommand = event.ctrlKey || event.metaKey;
  if (target.matches('[data-settled]') && (isCommand || !target.matches('[data-words]'))) return false;
  return target.matches('textarea, input:is([type=text], [type=search], [type=number], :not([type]))');
}

function commandFor(event: KeyboardEvent): (() => void) | undefined {
  if (event.altKey) return undefined;
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey))
    return key === 'p' && event.shiftKey && !isTyping(event) ? toggleProjector : undefined;
  if (key === 's') return saveDesign;
  if (key === 'o') return chooseFiles;
  if (isTyping(event)) return undefined;
  if (key === 'y' || (key === 'z' && event.shiftKey)) return () => store.redo();
  return key === 'z' ? () => store.undo() : undefined;
}

/** The keys that work in every view. */
export function listenForKeys(): void {
  addEventListener('keydown', (event) => {
    if (event.key === 'Escape') {
      if (store.inGesture) store.cancelGesture();
      else if (store.state.notice) store.set({ notice: undefined });
      else if (store.state.offer) store.set({ offer: undefined });
    }
    const command = commandFor(event);
    if (!command || event.defaultPrevented) return;
    event.preventDefault();
    afterTyping(command);
  });
}

const isReload = ({ key, ctrlKey, metaKey }: KeyboardEvent): boolean =>
  key === 'F5' || (key.toLowerCase() === 'r' && (ctrlKey || metaKey));

/** Before any element hears of a press, what was typed is settled. All that one press does is one undo step. */
export function listenForPresses(): void {
  const first = { capture: true };
  const onPointer = (event: Event): void => {
    settleDraft(event.composedPath());
    store.hold(true);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (isReload(event)) settleDraft();
    if (event.key === 'Shift') return;
    if (!event.repeat) store.hold(event.key.startsWith('Arrow') || event.key.startsWith('Page'));
    // A held Enter would go on to press whatever takes its button's place.
    else if (event.key === 'Enter') event.preventDefault();
  };
  addEventListener('pointerdown', onPointer, first);
  addEventListener('keydown', onKey, first);
  // Shift only makes a held key finer.
  addEventListener('keyup', ({ key }) => key === 'Shift' || store.hold(false), first);
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => store.hold(false), first);
  for (const type of ['drop', 'beforeunload']) addEventListener(type, () => settleDraft(), first);
}
