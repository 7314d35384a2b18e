import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { store, type State } from './store.ts';
import { pointerAnswered } from './worker-bridge.ts';

/** The element that the pointer last went down on, and all around it. */
let pressed: unknown[] = [];
addEventListener('pointerdown', (event) => (pressed = event.composedPath()), { capture: true });

/**
 * Redraws its element when one of the named parts of the state changes.
 * In a drag, what is held and what is `urgent` come first, and the rest follow once the curves are drawn.
 */
export class StoreController<Key extends keyof State> implements ReactiveController {
  private unsubscribe?: () => void;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly keys: Key[],
    private readonly urgent = false,
  ) {
    host.addController(this);
  }

  get state(): Pick<State, Key> {
    return store.state;
  }

  hostConnected(): void {
    let seen = store.state;
    this.host.requestUpdate();
    this.unsubscribe = store.subscribe(() => {
      if (this.keys.some((key) => seen[key] !== store.state[key])) this.redraw();
      seen = store.state;
    });
  }

  private redraw(): void {
    const { host } = this;
    if (this.urgent || !store.inGesture || pressed.includes(host)) host.requestUpdate();
    else void pointerAnswered().then(() => host.requestUpdate());
  }

  hostDisconnected(): void {
    this.unsubscribe?.();
  }
}
