const MAX_STEPS = 200;

/** One thing that the user did. */
export interface Step<State> {
  /** The state before it, of which it changed `parts`. */
  from: State;
  parts: Set<keyof State>;
  /** The view in which it was done. */
  view: string;
}

/** Undo and redo over immutable states. */
export class History<State> {
  private past: Step<State>[] = [];
  private future: Step<State>[] = [];
  /** The last step, while more changes may join it. */
  private open: Step<State> | undefined;
  private held = false;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** A command that changes several parts, one after the other, makes one step. So does all that is done in a hold. */
  record(step: Step<State>): void {
    const { open } = this;
    if (open && (this.held || [...step.parts].every((part) => !open.parts.has(part)))) {
      for (const part of step.parts) open.parts.add(part);
      return;
    }
    this.past = [...this.past.slice(1 - MAX_STEPS), (this.open = step)];
    this.future = [];
    queueMicrotask(() => this.held || (this.open = undefined));
  }

  /** True from when a key or the pointer goes down, and false from when it comes up. */
  hold(held: boolean): void {
    this.held = held;
    this.open = undefined;
  }

  /** The step to take back. */
  undo(now: State): Step<State> | undefined {
    return this.move(now, this.past, this.future);
  }

  redo(now: State): Step<State> | undefined {
    return this.move(now, this.future, this.past);
  }

  private move(now: State, from: Step<State>[], to: Step<State>[]): Step<State> | undefined {
    this.open = undefined;
    const step = from.pop();
    if (step) to.push({ ...step, from: now });
    return step;
  }
}
