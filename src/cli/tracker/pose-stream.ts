import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Pose } from '../../acoustics/geometry.ts';
import type { TrackerMessage } from '../../app/tracking/tracker-message.ts';

/** opentrack sends 250 poses a second. The page gets the newest, about 60 times a second. */
const INTERVAL_MS = 16;

/** Host stops a foreign name that resolves to loopback; Origin and Sec-Fetch-Site stop a foreign page. */
function isFromTheApp({ headers, socket }: IncomingMessage): boolean {
  const own = ['127.0.0.1', 'localhost']
    .map((name) => new URL(`http://${name}:${socket.localPort}`))
    .find(({ host }) => host === headers.host);
  return (
    own !== undefined &&
    (headers.origin ?? own.origin) === own.origin &&
    (headers['sec-fetch-site'] ?? 'same-origin') === 'same-origin'
  );
}

/** Passes poses to the app's open pages, as server-sent events. */
export class PoseStream {
  private readonly pages = new Set<ServerResponse>();
  private readonly message: TrackerMessage = { dropped: 0 };
  private resting = false;
  private changed = false;

  answer(request: IncomingMessage, response: ServerResponse): void {
    if (!isFromTheApp(request)) {
      response.writeHead(403, { 'content-type': 'text/plain' }).end('Poses go to the app alone');
      return;
    }
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    if (request.method === 'HEAD') return void response.end();
    write(response, { dropped: this.message.dropped });
    this.pages.add(response);
    response.on('close', () => this.pages.delete(response));
  }

  pass(pose: Pose): void {
    this.message.latest = { pose, arrivedAt: Date.now() };
    this.send();
  }

  /** Counts a bad packet, and returns the count. */
  drop(): number {
    this.message.dropped++;
    this.send();
    return this.message.dropped;
  }

  private send(): void {
    this.changed = this.resting;
    if (this.resting) return;
    // A page that is not reading misses poses, which would be stale by the time that it did.
    for (const page of this.pages) if (!page.writableNeedDrain) write(page, this.message);
    this.message.latest = undefined;
    this.resting = true;
    setTimeout(() => {
      this.resting = false;
      if (this.changed) this.send();
    }, INTERVAL_MS);
  }
}

function write(page: ServerResponse, message: TrackerMessage): void {
  page.write(`data: ${JSON.stringify(message)}\n\n`);
}
