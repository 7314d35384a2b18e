// JSON in the browser's storage, which may be blocked, full or damaged. A tab's is in sessionStorage.

type Area = 'localStorage' | 'sessionStorage';

/** Undefined if nothing is stored under `key`, or `check` throws. */
export function stored<T>(area: Area, key: string, check: (value: unknown) => T): T | undefined {
  try {
    return check(JSON.parse(globalThis[area].getItem(key) ?? ''));
  } catch {
    return undefined;
  }
}

/** False if the browser refuses. */
export function keep(area: Area, key: string, value: unknown): boolean {
  try {
    globalThis[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
