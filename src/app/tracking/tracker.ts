import type { Sink } from './sink.ts';
import { POSES_PATH, type TrackerMessage } from './tracker-message.ts';

/** Takes the poses that `osd serve --tracker` passes on. A broken connection is tried again by the browser. */
export function startTracker(sink: Sink): void {
  if (sink.signal.aborted) return;
  const events = new EventSource(POSES_PATH);
  sink.signal.addEventListener('abort', () => events.close());
  events.onopen = () => sink.ready();
  events.onerror = () => {
    if (events.readyState !== EventSource.CLOSED) return;
    sink.fail('No tracker is set up. Start the app with “osd serve --tracker opentrack”, or “osc”.');
  };
  events.onmessage = ({ data }: MessageEvent<string>) => {
    const { dropped, latest } = JSON.parse(data) as TrackerMessage;
    sink.dropped(dropped);
    // The server is on this computer, so both read one clock.
    if (latest) sink.pose(latest.pose, performance.now() - Math.max(0, Date.now() - latest.arrivedAt));
  };
}
