import type { ReactiveControllerHost } from 'lit';
import { store, type State } from './store.ts';
import { Watcher } from './watcher.ts';
import { pointerAnswered } from '../jobs/worker-bridge.ts';

/** The element that the pointer last went down on, and all around it. */
let pressed: unknown[] = [];
addEventListener('pointerdown', (event) => (pressed = event.composedPath()), { capture: true });

/**
 * Redraws its element when one of the named parts of the state changes.
 * In a drag, what is held and what is `urgent` come first, and the rest follow once the curves are drawn.
 */
export class StoreController<Key extends keyof State> extends Watcher {
  /** A redraw has been put off. */
  private owed = false;

  constructor(
    host: ReactiveControllerHost,
    keys: Key[],
    private readonly urgent = false,
  ) {
    super(host, () => {
      let seen = store.state;
      return store.subscribe(() => {
        // A redraw that was put off is done when the drag ends, or a late value could wipe out what is typed next.
        if (this.owed || keys.some((key) => seen[key] !== store.state[key])) this.redraw();
        seen = store.state;
      });
    });
  }

  get state(): Pick<State, Key> {
    return store.state;
  }

  private redraw(): void {
    this.owed = store.inGesture && !this.urgent && !pressed.includes(this.host);
    if (!this.owed) return this.host.requestUpdate();
    void pointerAnswered().then(() => {
      if (this.owed) this.host.requestUpdate();
      this.owed = false;
    });
  }
}
