import type { ReactiveControllerHost } from 'lit';
import { Watcher } from '../../src/app/state/watcher.ts';
import { tracking } from '../../src/app/tracking/tracking.ts';

/** Redraws its element when the source of poses changes, and not for each pose. */
export class TrackingController extends Watcher {
  readonly state: Readonly<Pick<typeof tracking, 'source' | 'problem' | 'isSensing'>> = tracking;

  constructor(host: ReactiveControllerHost) {
    super(host, (redraw) => tracking.onSource(redraw));
  }
}
