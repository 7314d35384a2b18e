import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Verdict } from '../../src/studies/optimiser/judge.ts';
import type { Objective } from '../../src/studies/optimiser/objectives.ts';
import { store } from '../../src/app/state/store.ts';
import { runJob } from '../../src/app/jobs/worker-bridge.ts';
import { messageOf } from '../../src/numeric/format.ts';
import type { Design } from '../../src/design/schema.ts';

export interface Search {
  /** `stopped` is a search cancelled before its end; cancelling only the curve leaves it `done`. */
  stage: 'idle' | 'searching' | 'tracing' | 'stopped' | 'done';
  /** Of the stage, from 0 to 1. */
  progress: number;
  best?: Verdict;
  curve: Verdict[];
  /** A point of the curve that the user prefers to `best`. */
  chosen?: Verdict;
  error?: string;
}

const IDLE: Search = { stage: 'idle', progress: 0, curve: [] };

/** Runs the search and then the trade-off curve. Both are forgotten when the design changes. */
export class SearchController implements ReactiveController {
  state = IDLE;
  private start: Design | undefined;
  private running: AbortController | undefined;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  get busy(): boolean {
    return this.state.stage === 'searching' || this.state.stage === 'tracing';
  }

  hostUpdate(): void {
    if (this.start !== store.state.design) this.reset();
  }

  hostDisconnected(): void {
    this.reset();
  }

  reset(): void {
    this.running?.abort();
    this.start = store.state.design;
    this.state = IDLE;
  }

  choose(chosen: Verdict): void {
    this.show({ chosen });
  }

  cancel(): void {
    this.running?.abort();
    this.show({ stage: this.state.stage === 'searching' ? 'stopped' : 'done' });
  }

  async run(objective: Objective): Promise<void> {
    this.reset();
    const { design, panel } = store.state;
    const { signal } = (this.running = new AbortController());
    const show = (change: Partial<Search>): void => {
      if (!signal.aborted) this.show(change);
    };
    const options = { signal, onProgress: (progress: number) => show({ progress }) };

    show({ stage: 'searching' });
    await runJob(
      'optimisedDesign',
      { design, objective, panel },
      { ...options, onPartial: (best) => show({ best }) },
    ).then(
      (best) => show({ best }),
      (error: unknown) => show({ best: undefined, error: messageOf(error) }),
    );
    if (signal.aborted) return;
    // The curve ignores the loss budget, so after a budget that cannot be met it shows those that can.
    show({ stage: 'tracing', progress: 0 });
    await runJob('tradeOffCurve', { design }, { ...options, onPartial: (curve) => show({ curve }) }).then(
      (curve) => show({ curve }),
      (error: unknown) => show({ error: this.state.error ?? messageOf(error) }),
    );
    show({ stage: 'done' });
  }

  private show(change: Partial<Search>): void {
    this.state = { ...this.state, ...change };
    this.host.requestUpdate();
  }
}
