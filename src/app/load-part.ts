import { store } from './state/store.ts';

/** Waits for code that is fetched on demand, and says so if it does not come. */
export function loadPart(name: string, loading: Promise<unknown>): void {
  loading.catch(() =>
    store.notify('error', `${name} could not be loaded. Your design is safe: reload the page.`),
  );
}
