// The built app in Chromium, and what Chromium's own instruments say about it.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';
import { launchOptions } from '../scripts/chromium.ts';
import { serveApp } from '../src/cli/static-server.ts';
import { program } from '../test/support/outside.ts';

export const APP = resolve(process.env.OSD_APP ?? 'dist/app');

export const workletScript = (): string =>
  `assets/${readdirSync(join(APP, 'assets')).find((file) => file.startsWith('worklet-'))}`;

/** What a trace needs to hold each block of a worklet. */
export const WORKLET_CATEGORIES = [
  'disabled-by-default-webaudio.audionode',
  'disabled-by-default-audio-worklet',
];

export interface Session {
  browser: Browser;
  page: Page;
  url: string;
}

/** Gives `work` an empty page in a new browser. The service worker, which installs itself once, is kept out. */
export async function inChromium<T>(
  work: (session: Session) => Promise<T>,
  flags: string[] = [],
): Promise<T> {
  const path = program(['chromium', 'chromium-browser', 'google-chrome'], 'chromium');
  const browser = await chromium.launch(launchOptions(path, flags));
  const server = await serveApp(APP, 0);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
    return await work({ browser, page, url: server.url });
  } finally {
    await browser.close();
    await server.close();
  }
}

/** Times are in microseconds: `dur` by the clock, and `tdur` while the thread was on a processor. */
export interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  args?: { data?: { url?: string; functionName?: string } };
}

export async function traced(
  { browser, page }: Session,
  categories: string[],
  work: () => Promise<unknown>,
): Promise<TraceEvent[]> {
  await browser.startTracing(page, { categories: ['-*', ...categories] });
  await work();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString()) as {
    traceEvents: TraceEvent[];
  };
  return traceEvents.sort((a, b) => a.ts - b.ts);
}

/** The events of one name. A trace that has none would make any figure look perfect. */
export function named(events: TraceEvent[], name: string): TraceEvent[] {
  const found = events.filter((event) => event.name === name);
  if (found.length === 0) throw new Error(`Chromium's trace holds no "${name}".`);
  return found;
}

/** No thread computes for longer than the clock runs, though the trace now and then says so. */
export const processorSeconds = ({ dur = 0, tdur = dur }: TraceEvent): number => Math.min(tdur, dur) / 1e6;

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Takes hold of the middle way's left driver. The result moves it to and fro, a few pixels for each step. */
export async function grabDriver(page: Page): Promise<(step: number) => Promise<void>> {
  const box = await page.locator('[data-handle="way-1-left"]').boundingBox();
  if (!box) throw new Error('The driver is not on the screen.');
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  // The slow drift makes each pass visit new spans, so that no answer comes from a cache.
  return (step) => page.mouse.move(x - 6 - 3 * Math.abs((step % 24) - 12) - ((0.0137 * step) % 3), y);
}
