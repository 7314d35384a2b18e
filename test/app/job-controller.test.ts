import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { store } from '../../src/app/state/store.ts';

// The test plays the worker: it sees each job that is started, and says when and how that ends.
const { jobs, pointer } = vi.hoisted(() => ({ jobs: [], pointer: { answer: () => {}, hasAnswered: true } }));
vi.mock('../../src/app/jobs/worker-bridge.ts', () => ({
  runJob: (name, input, options) =>
    new Promise((resolve, reject) => jobs.push({ name, input, ...options, resolve, reject })),
  isCancellation: (error) => error instanceof Error && error.name === 'AbortError',
  pointerAnswered: () => new Promise<void>((resolve) => (pointer.answer = resolve)),
  pointerHasAnswered: () => pointer.hasAnswered,
}));

const settled = () => new Promise((resume) => setTimeout(resume));
const shown = ({ busy, progress, partial, value, error }) => ({ busy, progress, partial, value, error });
const started = () => jobs.map(({ input }) => input.span);

async function answer(index: number, value: string) {
  jobs[index].resolve(value);
  await settled();
}

async function fail(index: number, error: unknown = jobs[index].signal.reason) {
  jobs[index].reject(error);
  await settled();
}

/** A connected element. `redraw(span)` gives it a new input object, or none. */
function mount(lane = 'pool') {
  const host = { addController: vi.fn(), requestUpdate: vi.fn() };
  let input;
  const controller = new JobController(host, 'curves', lane, () => input);
  controller.hostConnected();
  const redraw = (span?: number) => {
    input = span === undefined ? undefined : { span };
    controller.hostUpdate();
  };
  return { host, controller, redraw };
}

beforeEach(() => {
  jobs.length = 0;
  pointer.hasAnswered = true;
});
afterEach(() => store.cancelGesture());

it('runs its job, and shows progress, early results and then the result', async () => {
  const { host, controller, redraw } = mount();
  expect(host.addController).toHaveBeenCalledWith(controller);
  redraw(10);
  expect(jobs).toMatchObject([{ name: 'curves', lane: 'pool', input: { span: 10 } }]);
  jobs[0].onProgress(0.4);
  jobs[0].onPartial('early');
  expect(shown(controller)).toMatchObject({ busy: true, progress: 0.4, partial: 'early', value: undefined });
  expect(host.requestUpdate).toHaveBeenCalledTimes(2);
  host.requestUpdate.mockClear();
  await answer(0, 'final');
  expect(shown(controller)).toMatchObject({ busy: false, partial: undefined, value: 'final' });
  expect(host.requestUpdate).toHaveBeenCalled();
});

it('lets the page’s first curves go ahead of slower work', async () => {
  pointer.hasAnswered = false;
  mount('people').redraw(10);
  mount('pointer').redraw(20);
  expect(started()).toEqual([20]);
  pointer.answer();
  await settled();
  expect(started()).toEqual([20, 10]);
});

it('does not run again for an input with the same fields', async () => {
  const { redraw } = mount();
  redraw(10);
  redraw(10);
  expect(jobs[0].signal.aborted).toBe(false);
  await answer(0, 'ten');
  redraw(10);
  expect(started()).toEqual([10]);
});

it('runs one job and keeps one waiting, which a newer one replaces', async () => {
  const { controller, redraw } = mount();
  redraw(10);
  jobs[0].onProgress(0.9);
  redraw(20);
  redraw(30);
  expect(started()).toEqual([10]);
  expect(jobs[0].signal.aborted).toBe(true);
  await fail(0);
  expect(started()).toEqual([10, 30]);
  expect(jobs[1].signal.aborted).toBe(false);
  expect(shown(controller)).toMatchObject({ busy: true, progress: 0, error: undefined });
  await answer(1, 'thirty');
  expect(shown(controller)).toMatchObject({ busy: false, value: 'thirty' });
});

it('shows a result that came too soon to be cancelled, and stays busy until the newest', async () => {
  const { controller, redraw } = mount();
  redraw(10);
  redraw(20);
  await answer(0, 'ten');
  expect(shown(controller)).toMatchObject({ busy: true, value: 'ten' });
  await answer(1, 'twenty');
  expect(shown(controller)).toMatchObject({ busy: false, value: 'twenty' });
});

it('cancels both jobs when there is no input, keeps its result, and runs again when asked', async () => {
  const { controller, redraw } = mount();
  redraw(10);
  await answer(0, 'ten');
  redraw(20);
  redraw(30);
  redraw();
  await fail(1);
  expect(started()).toEqual([10, 20]);
  expect(shown(controller)).toMatchObject({ busy: false, value: 'ten', error: undefined });
  redraw(30);
  expect(started()).toEqual([10, 20, 30]);
  redraw();
  expect(jobs[2].signal.aborted).toBe(true);
});

it.each([new Error('too wide'), 'too wide'])(
  'shows the error %o in place of any result, until a job succeeds',
  async (error) => {
    const { controller, redraw } = mount();
    redraw(10);
    await answer(0, 'ten');
    redraw(200);
    jobs[1].onPartial('early');
    await fail(1, error);
    expect(shown(controller)).toMatchObject({
      busy: false,
      error: 'too wide',
      value: undefined,
      partial: undefined,
    });
    redraw(200);
    redraw(20);
    await answer(2, 'twenty');
    expect(started()).toEqual([10, 200, 20]);
    expect(shown(controller)).toMatchObject({ error: undefined, value: 'twenty' });
  },
);

it('runs the waiting job after the running one fails', async () => {
  const { redraw } = mount();
  redraw(200);
  redraw(20);
  await fail(0, new Error('too wide'));
  expect(started()).toEqual([200, 20]);
});

const changeFiles = () => store.set({ files: { 'woofer.frd': new Uint8Array(1) } });

it('runs the same input again when the files change', async () => {
  const { host, redraw } = mount();
  redraw(10);
  await answer(0, 'ten');
  host.requestUpdate.mockClear();
  changeFiles();
  expect(host.requestUpdate).toHaveBeenCalled();
  redraw(10);
  expect(started()).toEqual([10, 10]);
});

it('stops when its element is disconnected, and starts afresh when it returns', async () => {
  const { host, controller, redraw } = mount();
  redraw(10);
  controller.hostDisconnected();
  expect(jobs[0].signal.aborted).toBe(true);
  await fail(0);
  expect(shown(controller)).toMatchObject({ busy: false, error: undefined });
  controller.hostConnected();
  redraw(10);
  redraw(20);
  controller.hostDisconnected();
  await fail(1);
  host.requestUpdate.mockClear();
  changeFiles();
  expect(host.requestUpdate).not.toHaveBeenCalled();
  expect(started()).toEqual([10, 10]);
});

it('lets the pointer’s jobs go first during a drag, and then runs only the newest', async () => {
  const [slow, fast] = [mount('pool'), mount('pointer')];
  store.beginGesture();
  slow.redraw(10);
  slow.redraw(20);
  fast.redraw(1);
  expect(started()).toEqual([1]);
  expect(slow.controller.busy).toBe(true);
  pointer.answer();
  await settled();
  expect(started()).toEqual([1, 20]);
  expect(jobs[1].signal.aborted).toBe(false);
});

it('runs nothing that was dropped while it waited for the pointer', async () => {
  const { controller, redraw } = mount();
  store.beginGesture();
  redraw(10);
  redraw();
  pointer.answer();
  await settled();
  expect(started()).toEqual([]);
  expect(controller.busy).toBe(false);
});
