// Each tab's last design, in localStorage under a key of the tab's own.
import { parseDesign } from '../../design/parse.ts';
import type { Design } from '../../design/schema.ts';
import { stored } from './storage.ts';

const PREFIX = 'osd-work:';
const TAB_KEY = 'osd-tab';
const LEFT_KEY = 'osd-tab-left';
const VERSION = 1;
const KEPT_RECORDS = 20;

export interface WorkRecord {
  /** Milliseconds since 1970. */
  savedAt: number;
  design: Design;
  /** Each file's path, and its id in the vault. */
  files: [path: string, id: string][];
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

const recordKeys = (): string[] => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));

/** Undefined if it is damaged or of another version. Such a record is left alone. */
const recordAt = (key: string): WorkRecord | undefined =>
  stored('localStorage', key, (value) => {
    const { version, savedAt, design, files } = value as WorkRecord & { version: unknown };
    if (version !== VERSION || !Number.isFinite(savedAt)) return undefined;
    return { savedAt, design: parseDesign(design), files: files.map(([path, id]) => [path, id]) };
  });

/** Newest first. */
export function allRecords(): (WorkRecord & { key: string })[] {
  return recordKeys()
    .flatMap((key) => {
      const record = recordAt(key);
      return record ? [{ ...record, key }] : [];
    })
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** By text, so that the files of a record that cannot be read are spared too. */
export const isRecorded = (fileId: string): boolean =>
  recordKeys().some((key) => localStorage.getItem(key)?.includes(fileId));

/**
 * A duplicated tab inherits sessionStorage, and must not write under the first tab's key, even after a reload of its own.
 * So a page hands its key on only as it goes, and only a reload takes it.
 */
export function claimTab(): { key: string; before: WorkRecord | undefined } {
  const inherited = sessionStorage.getItem(TAB_KEY);
  const left = sessionStorage.getItem(LEFT_KEY);
  const visit = performance.getEntriesByType('navigation').at(0) as PerformanceNavigationTiming | undefined;
  const key = left && visit?.type === 'reload' ? left : PREFIX + newId();
  const takeBack = (): void => sessionStorage.removeItem(LEFT_KEY);
  takeBack();
  addEventListener('pageshow', takeBack);
  addEventListener('pagehide', () => sessionStorage.setItem(LEFT_KEY, key));
  return { key, before: inherited ? recordAt(inherited) : undefined };
}

export function writeRecord(key: string, record: WorkRecord): void {
  if (localStorage.getItem(key) === null)
    for (const old of allRecords().slice(KEPT_RECORDS - 1)) localStorage.removeItem(old.key);
  localStorage.setItem(key, JSON.stringify({ version: VERSION, ...record }));
  sessionStorage.setItem(TAB_KEY, key);
}
