import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Redraws its element whenever a source calls back. `subscribe` returns the function that unsubscribes. */
export class Watcher implements ReactiveController {
  private unsubscribe?: () => void;

  constructor(
    protected readonly host: ReactiveControllerHost,
    private readonly subscribe: (redraw: () => void) => () => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
    this.unsubscribe = this.subscribe(() => this.host.requestUpdate());
  }

  hostDisconnected(): void {
    this.unsubscribe?.();
  }
}
