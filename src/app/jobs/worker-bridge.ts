import { wrap, type Remote } from 'comlink';
import type { Jobs, JobUpdate, LifeSign, WorkerApi } from '../../../workers/worker.ts';
import type { Context } from '../../library/context.ts';
import { store, type State } from '../state/store.ts';

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
export type JobPartial<Name extends JobName> =
  Parameters<Jobs[Name]> extends [unknown, Context<infer Partial>] ? Partial : never;

/**
 * `pointer` is for work of a few milliseconds that follows a drag, and `pool` for everything slower. `people` judges on the
 * panel: one worker keeps its heads, and no map stands in its way.
 * `head` is for the filters that follow the head, which must wait for nothing else.
 */
export type Lane = 'pointer' | 'people' | 'head' | 'pool';

export interface JobOptions<Name extends JobName> {
  lane?: Lane;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
  onPartial?: (partial: JobPartial<Name>) => void;
}

interface RunningJob {
  update(update: JobUpdate): void;
  fail(error: Error): void;
}

/** How long a worker may take to load. */
const START_MS = 30_000;

let lastJob = 0;

/** One worker, started when first needed and again after it dies. */
class Bridge {
  readonly running = new Map<number, RunningJob>();
  /** Of the running jobs. */
  readonly answers = new Set<Promise<unknown>>();
  private remote: Remote<WorkerApi> | undefined;
  private sentFiles: State['files'] | undefined;

  private start(): Remote<WorkerApi> {
    const worker = new Worker(new URL('../../../workers/worker.ts', import.meta.url), { type: 'module' });
    const remote = wrap<WorkerApi>(worker);
    const bury = (): void => {
      if (this.remote !== remote) return;
      worker.terminate();
      this.remote = this.sentFiles = undefined;
      const error = new Error('The calculation stopped unexpectedly. Your design is safe: reload the page.');
      for (const job of [...this.running.values()]) job.fail(Object.assign(error, { name: 'WorkerDied' }));
    };
    const starting = setTimeout(bury, START_MS);
    worker.addEventListener('message', ({ data }: MessageEvent<JobUpdate | LifeSign>) => {
      if (!('started' in data)) return this.running.get(data.job)?.update(data);
      clearTimeout(starting);
      if (data.lock) void navigator.locks.request(data.lock, bury);
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      bury();
    });
    return remote;
  }

  run<Name extends JobName>(name: Name, input: unknown, options: JobOptions<Name>): Promise<unknown> {
    const remote = (this.remote ??= this.start());
    if (this.sentFiles !== store.state.files) void remote.setFiles((this.sentFiles = store.state.files));
    const job = ++lastJob;
    const cancel = (): void => void remote.cancel(job);
    options.signal?.addEventListener('abort', cancel);
    const answer: Promise<unknown> = new Promise((resolve, fail) => {
      const update = (message: JobUpdate): void => {
        if ('progress' in message) options.onProgress?.(message.progress);
        else options.onPartial?.(message.partial as JobPartial<Name>);
      };
      this.running.set(job, { update, fail });
      remote.run(job, name, input).then(resolve, fail);
    }).finally(() => {
      this.running.delete(job);
      this.answers.delete(answer);
      options.signal?.removeEventListener('abort', cancel);
    });
    this.answers.add(answer);
    return answer;
  }
}

const POOL_SIZE = Math.max(1, Math.min(4, navigator.hardwareConcurrency - 1));
const lanes: Record<Lane, Bridge[]> = {
  pointer: [new Bridge()],
  people: [new Bridge()],
  head: [new Bridge()],
  pool: Array.from({ length: POOL_SIZE }, () => new Bridge()),
};

const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));
let answering: Promise<void> | undefined;
let answered = false;

/** False until the page has its first curves. */
export const pointerHasAnswered = (): boolean => answered;

/** Settles once the pointer's worker has answered what this task asks of it, and the answers are on the page. */
export function pointerAnswered(): Promise<void> {
  return (answering ??= nextTask()
    .then(() => Promise.allSettled([...lanes.pointer[0].answers]))
    .then(nextTask)
    .finally(() => {
      answering = undefined;
      answered = true;
    }));
}

export const isCancellation = (error: unknown): boolean =>
  error instanceof Error && error.name === 'AbortError';

/** Runs one of workers/jobs/ off the main thread. If its worker dies, a new one tries once more. */
export async function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  options: JobOptions<Name> = {},
): Promise<JobResult<Name>> {
  const idlest = lanes[options.lane ?? 'pool'].reduce((a, b) => (b.running.size < a.running.size ? b : a));
  const result = await idlest.run(name, input, options).catch((error: unknown) => {
    if (!(error instanceof Error && error.name === 'WorkerDied')) throw error;
    options.signal?.throwIfAborted();
    return idlest.run(name, input, options);
  });
  return result as JobResult<Name>;
}
