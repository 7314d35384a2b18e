// A long drag while the design plays. OSD_DRAG_SECONDS sets its length.
import { execFileSync } from 'node:child_process';
import type { Browser } from 'playwright-core';
import { grabDriver, inChromium, sum, type Session } from './browser-session.ts';
import { threadsOf, type Thread } from './browser-threads.ts';
import { median, printHeading, printRow, verdict } from './measure.ts';

const SECONDS = Number(process.env.OSD_DRAG_SECONDS ?? 600);
/** For the caches to fill and the compiler to settle. */
const WARM_UP_SECONDS = Math.min(60, SECONDS / 2);
/** One for each 15 s, in four equal parts. */
const READINGS = 4 * Math.ceil(SECONDS / 60);
/** Compiled code and the collector's timing move the readings by about this much. */
const [HEAP_NOISE_MB, PROCESS_NOISE] = [2, 0.1];

/**
 * V8 puts code that it compiled in the background into the heap at the next call of any function, which is nearly always
 * the callback. Compiled in place, the code counts against the function that it belongs to.
 */
const COMPILE_IN_PLACE = '--js-flags=--no-concurrent-recompilation --no-concurrent-sparkplug';

interface Allocations {
  callFrame: { functionName: string };
  selfSize: number;
  children: Allocations[];
}

/** What a thread still holds after a collection, typed arrays included. */
async function heldMegabytes({ send }: Thread): Promise<number> {
  await send('HeapProfiler.collectGarbage');
  const heap = await send<Record<string, number>>('Runtime.getHeapUsage');
  return (heap.usedSize + heap.embedderHeapUsedSize + heap.backingStorageSize) / 1e6;
}

/** All that the page's process has in memory, which alone shows WebAssembly memories and uncollected garbage. */
async function residentMegabytes(browser: Browser): Promise<number> {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  await devtools.detach();
  const [busiest] = processInfo
    .filter(({ type }) => type === 'renderer')
    .sort((a, b) => b.cpuTime - a.cpuTime);
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(busiest.id)]).toString()) / 1000;
}

/** Bytes allocated by the functions of this name and all that they call. */
function bytesUnder(name: string, { callFrame, selfSize, children }: Allocations, inside = false): number {
  const counted = inside || callFrame.functionName === name;
  return (counted ? selfSize : 0) + sum(children.map((child) => bytesUnder(name, child, counted)));
}

/** What the worklet's callback allocates during `work`, by V8's sampling of its heap, garbage included. */
async function callbackBytes({ send }: Thread, work: () => Promise<void>): Promise<number> {
  await send('HeapProfiler.startSampling', {
    samplingInterval: 256,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await work();
  const { head } = (await send<{ profile: { head: Allocations } }>('HeapProfiler.stopSampling')).profile;
  if (bytesUnder('obey', head) === 0) throw new Error('No new filters reached the worklet.');
  return bytesUnder('process', head);
}

async function endure({ browser, page, url }: Session): Promise<void> {
  const threads = await threadsOf(page);
  await page.goto(url);
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  const moveTo = await grabDriver(page);
  let step = 0;
  const dragFor = async (seconds: number): Promise<void> => {
    for (const end = performance.now() + 1000 * seconds; performance.now() < end;) await moveTo(step++);
  };
  await dragFor(WARM_UP_SECONDS);
  const worklet = threads.find(({ kind }) => kind === 'worklet');
  if (!worklet) throw new Error('Nothing is playing.');
  const held = async (): Promise<number[]> => {
    await page.waitForTimeout(1500);
    const each = await Promise.all(threads.map(heldMegabytes));
    return ['page', 'worker', 'worklet'].map((kind) => sum(each.filter((_, i) => threads[i].kind === kind)));
  };

  const before = await held();
  step = 0;
  const resident: number[] = [];
  const began = performance.now();
  let allocated = 0;
  while (resident.length < READINGS) {
    // Sampled a stretch at a time, since the samples themselves take memory.
    const until = ((resident.length + 1) * SECONDS) / READINGS;
    allocated += await callbackBytes(worklet, () => dragFor(until - (performance.now() - began) / 1000));
    resident.push(await residentMegabytes(browser));
  }
  const after = await held();

  const change = (from: number, to: number): string => `${from.toFixed(1)} → ${to.toFixed(1)} MB`;
  printRow(
    `${SECONDS} s of dragging while playing, ${step} moves: memory held`,
    ['page', 'workers', 'worklet'].map((name, i) => `${name} ${change(before[i], after[i])}`).join(', '),
    verdict(
      'no growth',
      after.every((megabytes, i) => megabytes < before[i] + HEAP_NOISE_MB),
    ),
  );
  const quarters = [0, 1, 2, 3].map((i) =>
    median(resident.slice((i * READINGS) / 4, ((i + 1) * READINGS) / 4)),
  );
  printRow(
    'Its whole process, in each quarter',
    `${quarters.map((megabytes) => megabytes.toFixed(0)).join(', ')} MB; at most ${Math.max(...resident).toFixed(0)} MB`,
    verdict('no growth', quarters[3] < quarters[1] * (1 + PROCESS_NOISE)),
  );
  printRow('Allocated in the audio callback', `${allocated} bytes`, verdict('none', allocated === 0));
}

export function benchEndurance(): Promise<void> {
  printHeading('Dragging while playing', 'Work', 'Measured', 'Target');
  return inChromium(endure, [COMPILE_IN_PLACE]);
}
