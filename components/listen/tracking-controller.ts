import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { tracking } from '../../src/app/tracking/tracking.ts';

/** Redraws its element when the source of poses changes, and not for each pose. */
export class TrackingController implements ReactiveController {
  readonly state: Readonly<Pick<typeof tracking, 'source' | 'problem' | 'isSensing'>> = tracking;
  private unsubscribe?: () => void;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
    this.unsubscribe = tracking.onSource(() => this.host.requestUpdate());
  }

  hostDisconnected(): void {
    this.unsubscribe?.();
  }
}
