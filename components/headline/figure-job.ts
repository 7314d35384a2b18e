import type { ReactiveControllerHost } from 'lit';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { Lane } from '../../src/app/jobs/worker-bridge.ts';
import { store } from '../../src/app/state/store.ts';
import type { Design } from '../../src/design/schema.ts';
import type { Declared } from '../../src/figures/figure.ts';
import { FIGURES, figureText, type FigureKey } from '../../src/figures/table.ts';
import type { FiguresAsked, FiguresFound } from '../../src/library/figures.ts';

/** One figure as a view shows it. */
export interface Shown {
  /** Undefined until it is known, and null where it has no meaning. */
  value?: number | null;
  text: string;
  remark?: string;
  conditions?: string;
  /** It is that of an earlier design or pose. */
  stale: boolean;
}

/** Keeps some figures current for an element. They are asked for again only when a condition that they declare changes. */
export class FigureJob {
  private readonly job: JobController<'figuresOf'>;

  constructor(
    host: ReactiveControllerHost,
    lane: Lane,
    readonly keys: readonly FigureKey[],
    /** What differs from the store's own, or false for "not now". */
    private readonly subject: () => Partial<FiguresAsked> | false = () => ({}),
  ) {
    const any = (test: (declared: Declared) => unknown): true | undefined =>
      keys.some((key) => test(FIGURES[key].conditions)) || undefined;
    this.job = new JobController(host, 'figuresOf', lane, () => {
      const own = subject();
      if (!own) return undefined;
      const { design, pose, listener, panel } = { ...store.state, ...own };
      if (this.waits(design)) return undefined;
      return {
        design,
        keys,
        pose: any(({ pose }) => pose) && pose,
        listener: any(({ who }) => who === 'listener') && listener,
        panel: any(({ who }) => who === 'people') && panel,
      };
    });
  }

  /** A room's whole decay, or a panel's directions, take a second or more, and so wait for the end of a drag. */
  private waits({ room }: Design): boolean {
    const whole = this.keys.some((key) => FIGURES[key].conditions.sound === 'whole');
    const placed = this.keys.some((key) => FIGURES[key].conditions.input === 'placed');
    return store.inGesture && (placed || (room !== undefined && (room.invert || whole)));
  }

  get found(): FiguresFound | undefined {
    return this.subject() ? this.job.value : undefined;
  }

  get error(): string | undefined {
    return this.subject() ? this.job.error : undefined;
  }

  shown(key = this.keys[0]): Shown {
    const { found } = this;
    const value = found?.figures[key];
    const stale = this.job.busy || this.waits({ ...store.state, ...this.subject() }.design);
    return {
      value,
      text: figureText(key, value),
      remark: found?.remarks[key],
      conditions: found?.conditions[key],
      stale,
    };
  }
}
