// The contents of the user's files, in IndexedDB. Each has an id of its own, so that no tab can overwrite another's.
const TABLE = 'files';
const OPEN_MS = 5000;

function openVault(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('The browser’s storage could not be opened.'));
    const request = indexedDB.open('osd', 1);
    request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = fail;
    setTimeout(fail, OPEN_MS);
  });
}

async function transact<T>(mode: IDBTransactionMode, work: (table: IDBObjectStore) => T): Promise<T> {
  const vault = await openVault();
  return new Promise<T>((resolve, reject) => {
    const transaction = vault.transaction(TABLE, mode);
    const result = work(transaction.objectStore(TABLE));
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () =>
      reject(transaction.error ?? new Error('The browser refused to store a file.'));
  }).finally(() => vault.close());
}

/** Undefined for a file that is no longer there. */
export async function readVault(ids: string[]): Promise<(Uint8Array | undefined)[]> {
  const requests = await transact('readonly', (table) => ids.map((id) => table.get(id)));
  return requests.map(({ result }) => (result instanceof Uint8Array ? result : undefined));
}

/** Stores those of `files` that are not there yet, and removes the files that nothing needs. */
export function writeVault(files: Map<string, Uint8Array>, isNeeded: (id: string) => boolean): Promise<void> {
  return transact('readwrite', (table) => {
    const keys = table.getAllKeys();
    keys.onsuccess = () => {
      const stored = keys.result as string[];
      try {
        for (const id of stored) if (!isNeeded(id)) table.delete(id);
        for (const [id, bytes] of files) if (!stored.includes(id)) table.put(bytes, id);
      } catch {
        table.transaction.abort();
      }
    };
  });
}
