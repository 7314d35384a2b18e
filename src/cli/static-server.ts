import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

/** Paths that are answered by code, not from a file. */
export type Routes = ReadonlyMap<string, RequestListener>;

export interface AppServer {
  url: string;
  close(): Promise<void>;
}

/** Serves the files of `folder` on loopback. */
export async function serveApp(folder: string, port: number, routes?: Routes): Promise<AppServer> {
  // `dev` looks at the disk for each request, so that a new build is served whole.
  const sendFile = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return response.writeHead(405, { allow: 'GET, HEAD' }).end();
    }
    const [wanted] = (request.url ?? '').split('?');
    // The app asks for no ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    response.setHeader('x-content-type-options', 'nosniff');
    return (routes?.get(wanted) ?? sendFile)(request, response);
  });

  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
