/**
 * Long work, written as a generator that yields its progress (0…1) every few milliseconds.
 * The caller chooses whether to run it straight through or to breathe between steps.
 */
export type Task<T> = Generator<number, T, void>;

export interface RunOptions {
  /** Stops the work at its next step, with an error named `AbortError`. */
  signal?: { readonly aborted: boolean };
  onProgress?: (fraction: number) => void;
}

const SLICE_MS = 10;

export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Lets waiting messages and signals in. A timer would add 1 ms to each slice in Node, and 4 ms in a browser. */
function breathe(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (resume: () => void) => void };
  return new Promise((resume) => {
    if (setImmediate) return setImmediate(resume);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(0);
  });
}

/** Runs a task in slices, so that messages, signals and progress get through. */
export async function run<T>(task: Task<T>, { signal, onProgress }: RunOptions = {}): Promise<T> {
  let sliceStart = Date.now();
  for (;;) {
    if (signal?.aborted) throw Object.assign(new Error('Cancelled'), { name: 'AbortError' });
    const step = task.next();
    if (step.done) return step.value;
    if (Date.now() - sliceStart < SLICE_MS) continue;
    onProgress?.(step.value);
    await breathe();
    sliceStart = Date.now();
  }
}

/** Runs `task` as the part of a larger one that takes it from progress `from` to `to`. */
export function* portion<T>(task: Task<T>, from: number, to: number): Task<T> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}

/** Runs a task for each item in turn, with an equal share of the progress for each. */
export function* eachInTurn<Item, T>(items: readonly Item[], taskOf: (item: Item) => Task<T>): Task<T[]> {
  const results: T[] = [];
  for (const [i, item] of items.entries())
    results.push(yield* portion(taskOf(item), i / items.length, (i + 1) / items.length));
  return results;
}
