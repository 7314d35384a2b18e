// The service worker that keeps the app for use offline. The build puts BUILD in front of it.

declare const BUILD: { id: string; files: string[]; sofaReader: string[] };

interface Lasting extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Lasting {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const scope = globalThis as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'message', listener: (event: Lasting) => void): void;
  addEventListener(type: 'fetch', listener: (event: Fetching) => void): void;
};

// Two copies of the app under different paths of one host must not clear each other's files.
const home = scope.registration.scope;
const family = `osd ${home} `;
const cacheName = family + BUILD.id;

async function dropOlderBuilds(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** The page comes from the network if it can, so that a new release shows at once. Its files are named by their contents. */
async function answer(request: Request): Promise<Response> {
  const cache = await caches.open(cacheName);
  if (request.mode === 'navigate')
    return fetch(request).catch(async () => (await cache.match(home)) ?? Response.error());
  const kept = await cache.match(request, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(request);
  // A full store only means that this file will be fetched again.
  if (response.ok) cache.put(request, response.clone()).catch(() => undefined);
  return response;
}

scope.addEventListener('install', (event) =>
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll([home, ...BUILD.files]))),
);
scope.addEventListener('message', (event) =>
  event.waitUntil(Promise.allSettled(BUILD.sofaReader.map((file) => answer(new Request(file))))),
);
scope.addEventListener('activate', (event) => event.waitUntil(dropOlderBuilds()));
scope.addEventListener('fetch', (event) => {
  const { request } = event;
  const path = request.url.split(/[?#]/)[0];
  const ours = path === home || path === `${home}index.html` || path.startsWith(`${home}assets/`);
  if (request.method === 'GET' && ours) event.respondWith(answer(request));
});
export {};
