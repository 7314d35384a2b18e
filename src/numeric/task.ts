/**
 * Long work, written as a generator that yields every few milliseconds. The caller chooses whether to run it straight
 * through or to breathe between steps. A long loop yields the share of itself that is done, and knows nothing of the rest.
 */
export type Task<T> = Generator<number | undefined, T, void>;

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

/** How much of the remaining progress one loop takes, since more loops may follow it. */
const LOOP_SHARE = 0.8;

/** Turns the shares that successive loops yield into one progress that never falls. */
function progressMeter(): (share: number | undefined) => number {
  let [loopStart, lastShare] = [0, 0];
  const progress = (): number => loopStart + (1 - loopStart) * LOOP_SHARE * lastShare;
  return (share = lastShare) => {
    if (share < lastShare) loopStart = progress();
    lastShare = share;
    return progress();
  };
}

/** Runs a task in slices, so that messages, signals and progress get through. */
export async function run<T>(task: Task<T>, { signal, onProgress }: RunOptions = {}): Promise<T> {
  const meter = progressMeter();
  let sliceStart = Date.now();
  for (;;) {
    if (signal?.aborted) throw Object.assign(new Error('Cancelled'), { name: 'AbortError' });
    const step = task.next();
    if (step.done) return step.value;
    if (Date.now() - sliceStart < SLICE_MS) continue;
    onProgress?.(meter(step.value));
    await breathe();
    sliceStart = Date.now();
  }
}

/** Runs a task for each item in turn, with an equal share of the progress for each. */
export function* eachInTurn<Item, T>(items: readonly Item[], taskOf: (item: Item) => Task<T>): Task<T[]> {
  const results: T[] = [];
  for (const item of items) {
    const [task, meter] = [taskOf(item), progressMeter()];
    let step = task.next();
    for (; !step.done; step = task.next()) yield (results.length + meter(step.value)) / items.length;
    results.push(step.value);
  }
  return results;
}
