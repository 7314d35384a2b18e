import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { messageOf } from '../../numeric/format.ts';
import { store, type State } from '../state/store.ts';
import { isCancellation, pointerAnswered, pointerHasAnswered, runJob } from './worker-bridge.ts';
import type { JobInput, JobName, JobPartial, JobResult, Lane } from './worker-bridge.ts';

/** A panel takes longer than a move of the pointer. If each move cancelled it at once, nothing would come until the drag ended. */
const PEOPLE_GRACE_MS = 300;

/**
 * Keeps one job's result current for an element. `input` is read at each redraw, and the job runs when one of its
 * fields has changed; undefined means "not now". One job runs and one waits, and a newer one replaces the waiting one.
 */
export class JobController<Name extends JobName> implements ReactiveController {
  value: JobResult<Name> | undefined;
  /** The latest early result of the running job, until its final one arrives. */
  partial: JobPartial<Name> | undefined;
  error: string | undefined;
  progress = 0;
  private requested: { input: JobInput<Name>; files: State['files'] } | undefined;
  private waiting: JobInput<Name> | undefined;
  private running: AbortController | undefined;
  private unsubscribe?: () => void;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly name: Name,
    private readonly lane: Lane,
    private readonly input: () => JobInput<Name> | undefined,
  ) {
    host.addController(this);
  }

  /** True while `value` is for an older input. */
  get busy(): boolean {
    return this.running !== undefined;
  }

  hostConnected(): void {
    // An element that comes back to the page asks again for what it dropped on leaving.
    if (this.unsubscribe) this.host.requestUpdate();
    this.unsubscribe = store.subscribe(() => {
      if (this.requested && this.requested.files !== store.state.files) this.host.requestUpdate();
    });
  }

  hostDisconnected(): void {
    this.unsubscribe?.();
    this.drop();
  }

  hostUpdate(): void {
    const input = this.input();
    const { files } = store.state;
    if (input === undefined) return this.drop();
    if (this.requested?.files === files && sameFields(this.requested.input, input)) return;
    this.requested = { input, files };
    this.waiting = input;
    const { running } = this;
    if (!running) void this.drain();
    else if (this.lane === 'people') setTimeout(() => running.abort(), PEOPLE_GRACE_MS);
    else running.abort();
  }

  private drop(): void {
    this.requested = this.waiting = undefined;
    this.running?.abort();
  }

  private async drain(): Promise<void> {
    while (this.waiting !== undefined) {
      if (this.lane !== 'pointer' && (store.inGesture || !pointerHasAnswered())) {
        // The curves get the processor and the network first. Meanwhile the input may be replaced, or dropped.
        this.running = new AbortController();
        await pointerAnswered();
        if (this.waiting === undefined) break;
      }
      const input = this.waiting;
      this.waiting = undefined;
      this.running = new AbortController();
      this.progress = 0;
      try {
        const value = await runJob(this.name, input, {
          lane: this.lane,
          signal: this.running.signal,
          onProgress: (progress) => this.show({ progress }),
          onPartial: (partial) => this.show({ partial }),
        });
        this.show({ value, partial: undefined, error: undefined });
      } catch (error) {
        if (!isCancellation(error))
          this.show({ value: undefined, partial: undefined, error: messageOf(error) });
      }
    }
    this.running = undefined;
    this.host.requestUpdate();
  }

  private show(change: Partial<Pick<JobController<Name>, 'value' | 'partial' | 'error' | 'progress'>>): void {
    Object.assign(this, change);
    this.host.requestUpdate();
  }
}

function sameFields(a: unknown, b: unknown): boolean {
  const before = Object.values(a as object);
  const after = Object.values(b as object);
  return before.length === after.length && before.every((value, i) => Object.is(value, after[i]));
}
