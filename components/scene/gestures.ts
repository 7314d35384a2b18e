import { add, scale, subtract } from '../../src/acoustics/geometry.ts';
import { store } from '../../src/app/state/store.ts';
import type { CameraRig } from './camera-rig.ts';
import type { Handle } from './handle.ts';

/** How much of a movement counts while Shift is held. */
const FINE = 0.2;
/** A press that strays by fewer pixels is a click, and changes nothing. */
const SLOP = 3;

const ARROWS: Record<string, [left: number, forward: number] | undefined> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function pressKey(handle: Handle, event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey || store.inGesture) return;
  if (event.key === 'Enter') return handle.use?.();
  if (event.key === 'Delete' || event.key === 'Backspace')
    return event.repeat ? undefined : handle.remove?.();
  const arrow = ARROWS[event.key];
  if (!arrow) return;
  event.preventDefault();
  const steps = event.shiftKey ? FINE : 1;
  handle.nudge(arrow[0] * steps, arrow[1] * steps);
}

/** Follows the pointer from `press` as one undo step. Esc cancels it, as does the function returned. */
export function drag(handle: Handle, press: PointerEvent, rig: CameraRig, onEnd: () => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let point = handle.position;
  let box = rig.measure();
  let last = rig.pointUnder(press, point[2], box);
  let moved = false;

  const end = (keep: boolean): void => {
    listening.abort();
    if (keep) store.endGesture();
    else store.cancelGesture();
    onEnd();
  };
  const move = (event: PointerEvent): void => {
    moved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= SLOP;
    const under = rig.pointUnder(event, point[2], box);
    if (!moved || !under) return;
    point = add(point, scale(subtract(under, last ?? under), event.shiftKey ? FINE : 1));
    last = under;
    handle.dragTo(point, press.altKey);
  };
  const follow = (type: 'pointermove' | 'pointerup' | 'pointercancel', act: typeof move): void =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && act(event), options);
  const escape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    end(false);
  };

  store.beginGesture();
  (press.currentTarget as Element).setPointerCapture(press.pointerId);
  follow('pointermove', move);
  follow('pointerup', () => end(true));
  follow('pointercancel', () => end(false));
  addEventListener('keydown', escape, options);
  // The view scrolls inside a shadow root, which keeps the event to itself.
  for (const around of press.composedPath())
    around.addEventListener('scroll', () => (box = rig.measure()), options);
  return () => end(false);
}
