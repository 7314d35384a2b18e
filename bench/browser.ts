// The page as a user meets it: its first load, its rest, and a drag. It opens with the 3-way on KEMAR.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { APP, grabDriver, inChromium, named, processorSeconds, sum, traced } from './browser-session.ts';
import type { Session, TraceEvent } from './browser-session.ts';
import { duration, median, percentile, printHeading, printRow, verdict } from './measure.ts';

const [WARM_UP_MOVES, MOVES, PEOPLE_MOVES] = [60, 240, 40];
const [SETTLING_SECONDS, IDLE_SECONDS] = [7, 5];
const TIMELINE = ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'blink.user_timing'];
/** Tasks and marks alone. The whole timeline makes the page do more than it would. */
const TASKS = ['toplevel', 'blink.user_timing'];
/** Words that are found only in the code that must wait until it is asked for. */
const ON_DEMAND = { mathjs: 'BASE_UNITS', HDF5: 'H5Fopen', lessons: 'lessonPhasors' };

/** Runs in the page: marks each pointer move, and each time that the curves under the tabs are drawn. */
function markMovesAndCurves(): void {
  addEventListener('pointermove', () => performance.mark('move'), { capture: true });
  const underTabs = (node: Node): boolean => {
    const root = node.getRootNode();
    return root instanceof ShadowRoot && (root.host.localName === 'osd-plot-tabs' || underTabs(root.host));
  };
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area): void {
    clearRect.apply(this, area);
    if (!underTabs(this.canvas)) return;
    performance.mark('curves');
    // In a task of its own, or the cost of telling the benchmark would count as the page's.
    setTimeout(() => console.debug('curves'));
  };
}

/** Runs in each worker: marks the one that computes those curves. */
function markSolver(): void {
  addEventListener('message', ({ data }: MessageEvent<{ argumentList?: { value: unknown }[] }>) => {
    if (data.argumentList?.some(({ value }) => value === 'designPlots')) performance.mark('solving');
  });
}

const newCurves = ({ page }: Session): Promise<unknown> =>
  page.waitForEvent('console', (message) => message.text() === 'curves');

async function firstLoad(session: Session): Promise<void> {
  const { page, url } = session;
  const asked = new Set<string>();
  page.context().on('request', (request) => asked.add(request.url().slice(url.length)));
  const [fetched] = await Promise.all([newCurves(session).then(() => [...asked]), page.goto(url)]);
  const read = (file: string): Buffer => readFileSync(join(APP, file));
  const scripts = fetched.filter((file) => file.endsWith('.js'));
  const kilobytes = sum(scripts.map((file) => gzipSync(read(file)).length)) / 1000;
  const drawnMs = await page.evaluate(() => performance.getEntriesByName('curves')[0].startTime);
  printRow('The first plot, by the clock', duration(drawnMs / 1000), '');
  printRow(
    'Compressed script before the first plot',
    `${kilobytes.toFixed(0)} kB`,
    verdict('350 kB', kilobytes < 350),
  );
  const built = readdirSync(join(APP, 'assets'), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => `assets/${name}`);
  const early = Object.entries(ON_DEMAND).flatMap(([part, word]) => {
    const holders = built.filter((file) => read(file).includes(word));
    if (holders.length === 0) throw new Error(`No file of the app holds ${part}.`);
    return holders.some((file) => fetched.includes(file)) ? [part] : [];
  });
  printRow(
    'Of mathjs, HDF5 and the lessons, fetched by then',
    early.join(', ') || 'none',
    verdict('none', early.length === 0),
  );
}

async function rest(session: Session): Promise<void> {
  const { page } = session;
  await page.locator('[data-handle="head"]').waitFor();
  await page.waitForTimeout(1000 * SETTLING_SECONDS);
  const trace = await traced(session, TIMELINE, () => page.waitForTimeout(1000 * IDLE_SECONDS));
  const count = (...names: string[]): number => trace.filter(({ name }) => names.includes(name)).length;
  const [calls, drawn] = [count('FunctionCall'), count('Paint', 'FireAnimationFrame')];
  printRow(
    `An idle page, for ${IDLE_SECONDS} s`,
    `${calls} calls of script, ${drawn} paints or frames`,
    verdict('none', calls + drawn === 0),
  );
}

/** The tasks of the thread that made a mark. */
function tasksBeside(trace: TraceEvent[], name: string): TraceEvent[] {
  const [mark] = named(trace, name);
  return named(trace, 'ThreadControllerImpl::RunTask').filter(
    ({ pid, tid }) => pid === mark.pid && tid === mark.tid,
  );
}

/** The times from each pointer move to the next mark of this name. */
function pathsTo(trace: TraceEvent[], name: string): number[][] {
  const ends = named(trace, name);
  return named(trace, 'move').flatMap((from) =>
    ends
      .filter(({ ts }) => ts > from.ts)
      .slice(0, 1)
      .map((to) => [from.ts, to.ts]),
  );
}

const spentOn = (paths: number[][], events: TraceEvent[]): number[] =>
  paths.map(([from, to]) =>
    sum(events.filter(({ ts, dur = 0 }) => ts + dur >= from && ts <= to).map(processorSeconds)),
  );

const spread = (values: number[]): string =>
  `${duration(percentile(values, 0.95))} (median ${duration(median(values))})`;

async function drag(session: Session, moveTo: (step: number) => Promise<void>): Promise<void> {
  const { page } = session;
  await Promise.all(page.workers().map((worker) => worker.evaluate(markSolver)));
  const move = async (from: number, count: number): Promise<void> => {
    for (let step = from; step < from + count; step++) await Promise.all([newCurves(session), moveTo(step)]);
  };
  await move(0, WARM_UP_MOVES);
  const trace = await traced(session, TASKS, () => move(WARM_UP_MOVES, MOVES));
  const [main, solver] = [tasksBeside(trace, 'move'), tasksBeside(trace, 'solving')];
  const paths = pathsTo(trace, 'curves');
  const computing = spentOn(paths, [...main, ...solver]);
  printRow(
    'Pointer move to new curves: computing, 95th percentile',
    spread(computing),
    verdict('16 ms', percentile(computing, 0.95) < 0.016),
  );
  printRow('Of that, in the worker', spread(spentOn(paths, solver)), '');
  printRow(
    'Move to curves by the clock, with waits for software WebGL',
    spread(paths.map(([from, to]) => (to - from) / 1e6)),
    '',
  );
  const longest = main.reduce((most, task) => Math.max(most, processorSeconds(task)), 0);
  const slow = main.filter(({ dur = 0 }) => dur > 50_000).length;
  printRow(
    'The longest main-thread task of that drag',
    `${duration(longest)} of computing; ${slow} tasks over 50 ms by the clock`,
    verdict('50 ms', longest < 0.05),
  );
}

/** Runs in the page: marks each new figure for people in the headline. */
function markPeople(tile: Element): void {
  new MutationObserver(() => {
    performance.mark('people');
    setTimeout(() => console.debug('people'));
  }).observe(tile, { attributeFilter: ['data-value'] });
}

/** Runs in each worker: marks the one that judges the panel. */
function markJudge(): void {
  addEventListener(
    'message',
    ({ data }: MessageEvent<{ argumentList?: { value?: { keys?: string[] } }[] }>) => {
      if (data.argumentList?.some(({ value }) => value?.keys?.includes('typicalSeparationDb')))
        performance.mark('judging');
    },
  );
}

/** Goes on from `drag`, with the driver still held. Each move waits for its own figures. */
async function peopleInDrag(session: Session, moveTo: (step: number) => Promise<void>): Promise<void> {
  const { page } = session;
  await Promise.all(page.workers().map((worker) => worker.evaluate(markJudge)));
  await page.waitForTimeout(2000);
  await page.locator('[data-figure="separation"]').evaluate(markPeople);
  const trace = await traced(session, TASKS, async () => {
    for (let step = 0; step < PEOPLE_MOVES; step++) {
      const answered = page.waitForEvent('console', (message) => message.text() === 'people');
      await Promise.all([answered, moveTo(WARM_UP_MOVES + MOVES + step)]);
    }
  });
  const paths = pathsTo(trace, 'people');
  const computing = spentOn(
    paths,
    ['move', 'solving', 'judging'].flatMap((mark) => tasksBeside(trace, mark)),
  );
  printRow(
    'Pointer move to the panel’s figures: computing, 95th percentile',
    spread(computing),
    verdict('150 ms', percentile(computing, 0.95) < 0.15),
  );
  printRow('The same by the clock', spread(paths.map(([from, to]) => (to - from) / 1e6)), '');
}

export async function benchBrowser(): Promise<void> {
  printHeading('In the browser', 'Work', 'Measured', 'Target');
  await inChromium(async (session) => {
    await session.page.addInitScript(markMovesAndCurves);
    await firstLoad(session);
    await rest(session);
    const moveTo = await grabDriver(session.page);
    await drag(session, moveTo);
    await peopleInDrag(session, moveTo);
  });
}
