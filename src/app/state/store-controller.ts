import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { store, type State } from './store.ts';
import { pointerAnswered } from '../jobs/worker-bridge.ts';

/** The element that the pointer last went down on, and all around it. */
let pressed: unknown[] = [];
addEventListener('pointerdown', (event) => (pressed = event.composedPath()), { capture: true });

/**
 * Redraws its element when one of the named parts of the state changes.
 * In a drag, what is held and what is `urgent` come first, and the rest follow once the curves are drawn.
 */
export class StoreController<Key extends keyof State> implements ReactiveController {
  private unsubscribe?: () => void;
  /** A redraw has been put off. */
  private owed = false;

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
      // The end of a drag pays what is owed, or a late value could wipe out what is typed next.
      if (this.owed || this.keys.some((key) => seen[key] !== store.state[key])) this.redraw();
      seen = store.state;
    });
  }

  private redraw(): void {
    this.owed = store.inGesture && !this.urgent && !pressed.includes(this.host);
    if (!this.owed) return this.host.requestUpdate();
    void pointerAnswered().then(() => {
      if (this.owed) this.host.requestUpdate();
      this.owed = false;
    });
  }

  hostDisconnected(): void {
    this.unsubscribe?.();
  }
}
