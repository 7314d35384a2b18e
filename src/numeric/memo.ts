import { lasting } from './simd/workspace.ts';
import { finish, type Task } from './task.ts';

/** Remembers a result for as long as its argument lives. The argument must never change. */
export function memoise<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = lasting(() => compute(key))));
    return value;
  };
}

/** The same for a number or a name, whose result is kept for good. */
export function memoiseByValue<Key extends number | string, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = lasting(() => compute(key))));
    return value;
  };
}

/** Computes a value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= lasting(compute));
}

/** Long work that is done once. Any caller takes it further, so a caller that is cancelled wastes nothing. */
export class SharedTask<Value> {
  private paused: Task<Value> | undefined;
  private result: { value: Value } | undefined;

  constructor(private readonly start: () => Task<Value>) {}

  *task(): Task<Value> {
    while (!this.result) {
      const running = this.paused ?? this.start();
      // Cleared first, so that work which throws starts afresh for the next caller.
      this.paused = undefined;
      const step = lasting(() => running.next());
      if (step.done) this.result = { value: step.value };
      else {
        this.paused = running;
        yield step.value;
      }
    }
    return this.result.value;
  }

  /** Finishes the work without a break, if any is left. */
  get value(): Value {
    return this.result ? this.result.value : finish(this.task());
  }
}
