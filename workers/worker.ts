import { expose, transfer } from 'comlink';
import { Context } from '../src/library/context.ts';
import { ResourceLoader } from '../src/library/resource-loader.ts';
import { InputError } from '../src/numeric/input-error.ts';
import * as firstJobs from './jobs/index.ts';
import type * as laterJobs from './jobs/on-demand.ts';

export type Jobs = typeof firstJobs & typeof laterJobs;
/** Progress and early results go past Comlink, which would open a channel for each callback. */
export type JobUpdate = { job: number; progress: number } | { job: number; partial: unknown };
/** Sent once the worker runs, and again with the name of a lock that it holds for as long as it lives. */
export type LifeSign = { started: true; lock?: string };
type AnyJob = (input: unknown, context: Context<unknown>) => Promise<unknown>;

const KEPT_SOLUTIONS = 6;
const TRANSFER_FROM_BYTES = 2 ** 17;
const signals = new Map<number, { aborted: boolean }>();
let loader = loaderFor({});

function loaderFor(files: Readonly<Record<string, Uint8Array>>): ResourceLoader {
  return new ResourceLoader(async (path) => {
    if (!Object.hasOwn(files, path))
      throw new InputError(`This design needs the file "${path}". Drop it on the page.`);
    return files[path];
  }, KEPT_SOLUTIONS);
}

async function jobNamed(name: keyof Jobs): Promise<AnyJob> {
  const jobs =
    name in firstJobs
      ? firstJobs
      : await import('./jobs/on-demand.ts').catch(() => {
          throw new Error('Part of the app could not be loaded. Your design is safe: reload the page.');
        });
  return (jobs as Jobs)[name] as AnyJob;
}

const post = (update: JobUpdate | LifeSign): void => postMessage(update);

const api = {
  setFiles(files: Readonly<Record<string, Uint8Array>>): void {
    loader = loaderFor(files);
  },

  async run(job: number, name: keyof Jobs, input: unknown): Promise<unknown> {
    const signal = { aborted: false };
    signals.set(job, signal);
    try {
      const work = await jobNamed(name);
      const options = { signal, onProgress: (progress: number) => post({ job, progress }) };
      return packed(await work(input, new Context(loader, options, (partial) => post({ job, partial }))));
    } finally {
      signals.delete(job);
    }
  },

  cancel(job: number): void {
    const signal = signals.get(job);
    if (signal) signal.aborted = true;
  },
};

function buffersOf(value: unknown, buffers = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) buffers.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null)
    for (const part of Object.values(value)) buffersOf(part, buffers);
  return buffers;
}

/** A large result is transferred, as a copy, since it may share buffers with what the worker keeps. A small one is sooner posted as it is. */
function packed(result: unknown): unknown {
  const bytes = [...buffersOf(result)].reduce((sum, { byteLength }) => sum + byteLength, 0);
  if (bytes < TRANSFER_FROM_BYTES) return result;
  const copy: unknown = structuredClone(result);
  return transfer(copy, [...buffersOf(copy)]);
}

export type WorkerApi = typeof api;
expose(api);
post({ started: true });

// A worker that is killed raises no event, but its locks are freed. Pages served over plain HTTP have no locks.
if ('locks' in navigator) {
  const lock = `osd-worker-${crypto.randomUUID()}`;
  const holdForLife = (): Promise<never> => new Promise(() => post({ started: true, lock }));
  // Where storage is blocked, so are locks, and the worker does without.
  navigator.locks.request(lock, holdForLife).catch(() => undefined);
}
