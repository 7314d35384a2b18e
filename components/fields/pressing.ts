// What a press of the pointer was meant for.

/** Handles whose distances differ by fewer pixels are equally near. */
const TIE = 0.5;

/** Pixels from the pointer to the middle of a round handle, or to the middle line of a long one. */
function distanceTo(handle: Element, { clientX, clientY }: MouseEvent): number {
  const { x, y, width, height } = handle.getBoundingClientRect();
  const beyond = (offset: number, length: number): number =>
    Math.max(0, Math.abs(offset - length / 2) - (length - Math.min(width, height)) / 2);
  return Math.hypot(beyond(clientX - x, width), beyond(clientY - y, height));
}

/** Of the `.handle` elements under the pointer, the nearest. Of equally near ones, the one on top. */
export function nearestHandle(event: MouseEvent): HTMLElement {
  const top = event.currentTarget as HTMLElement;
  // A label belongs to its own handle, however far from it it hangs.
  if ((event.target as Element).closest('.tag')) return top;
  return (top.getRootNode() as ShadowRoot)
    .elementsFromPoint(event.clientX, event.clientY)
    .filter((element): element is HTMLElement => element.matches('.handle'))
    .reduce((best, other) => (distanceTo(other, event) < distanceTo(best, event) - TIE ? other : best), top);
}

const WITHOUT_RING = { preventScroll: true, focusVisible: false };

/** Gives a pressed handle the keyboard, as a press would. */
export const focusPressed = (handle: HTMLElement): void => handle.focus(WITHOUT_RING);

/** For `mousedown` on a handle, which would give the focus to the one on top. */
export const leaveFocus = (event: MouseEvent): void => event.preventDefault();

/** A click handler for an answer. The second half of a double click would answer the next question. */
export const singleClick =
  (answer: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail <= 1) answer();
  };
