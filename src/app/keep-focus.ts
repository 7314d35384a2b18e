// A command may remove or disable the control that gave it. The keyboard then goes on from the nearest one.

const CONTROLS = 'button:enabled, select:enabled, a[href], summary';

function focused(root: DocumentOrShadowRoot = document): Element | null {
  const element = root.activeElement;
  return (element?.shadowRoot && focused(element.shadowRoot)) ?? element;
}

function controlsIn(root: ParentNode): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>('*')].flatMap((element) => {
    if (element.shadowRoot) return controlsIn(element.shadowRoot);
    return element.matches(CONTROLS) && element.getClientRects().length > 0 ? [element] : [];
  });
}

const isUsable = (element: Element): boolean => element.isConnected && !element.matches(':disabled');

function watch(event: Event): void {
  const control = focused();
  const around = event.composedPath();
  if (!control?.matches(CONTROLS) || !around.includes(control)) return;
  const { x, y } = control.getBoundingClientRect();
  const distanceTo = (other: Element): number => {
    const box = other.getBoundingClientRect();
    return Math.hypot(box.x - x, box.y - y);
  };
  requestAnimationFrame(() => {
    const now = focused();
    if (isUsable(control) || (now !== control && now !== document.body)) return;
    for (const part of around) {
      if (!(part instanceof ShadowRoot && part.isConnected)) continue;
      const nearest = controlsIn(part).sort((a, b) => distanceTo(a) - distanceTo(b));
      if (nearest.length > 0) return nearest[0].focus({ preventScroll: true });
    }
  });
}

export function keepFocus(): void {
  for (const type of ['click', 'input']) addEventListener(type, watch, { capture: true });
}
