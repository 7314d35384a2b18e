import { store } from './state/store.ts';

/** Long enough for the first plots and the scene to have had the network and the processor to themselves. */
const AFTER_LOAD_MS = 5000;

const isSofa = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(1, 4)) === 'HDF';

async function register(): Promise<ServiceWorker | null | undefined> {
  try {
    await navigator.serviceWorker.register('offline.js');
    return (await navigator.serviceWorker.ready).active;
  } catch {
    return undefined;
  }
}

/** Keeps a copy of the app in the browser. Where that is not allowed, the app simply needs its server. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  setTimeout(register, AFTER_LOAD_MS);
  // The SOFA reader is kept from its first use, but that may come before there is a copy to keep it in.
  const unsubscribe = store.subscribe(() => {
    if (!Object.values(store.state.files).some(isSofa)) return;
    unsubscribe();
    void register().then((worker) => worker?.postMessage('keep the SOFA reader'));
  });
}
