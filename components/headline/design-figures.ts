import type { ReactiveControllerHost } from 'lit';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { store } from '../../src/app/state/store.ts';
import type { Lane } from '../../src/app/jobs/worker-bridge.ts';
import { isMeasuredPlant } from '../../src/design/heads/index.ts';
import type { Design } from '../../src/design/schema.ts';

export interface Subject {
  design: Design;
  /** The same without a room, for the figures of the direct sound. */
  direct: Design;
  /** The same in its room, if it has one. */
  inRoom?: Design;
}

/** The jobs behind the headline's figures, for one design. */
export class DesignFigures {
  readonly early: JobController<'earlyHeadline'>;
  readonly people: JobController<'stillHearing'>;
  readonly sweet: JobController<'sweetSpotWidth'>;
  readonly costs: JobController<'headlineCosts'>;
  private readonly quick: JobController<'headline'>;
  private readonly slow: JobController<'headline'>;

  /** `subject` must give the same objects for as long as they are unchanged. */
  constructor(
    host: ReactiveControllerHost,
    lane: Lane,
    private readonly subject: () => Subject,
    /** The figures that these are a yardstick for, whose head's place they share. */
    beside?: DesignFigures,
  ) {
    const when =
      <Input>(input: (subject: Subject, state: typeof store.state) => Input | undefined | false) =>
      (): Input | undefined =>
        input(subject(), store.state) || undefined;
    // A room's plant takes up to seconds, so it waits for the end of a drag and leaves the pool to the scene.
    const ready = ({ room }: Design): boolean => !(room && store.inGesture);
    this.quick = new JobController(
      host,
      'headline',
      lane,
      when(({ design }, { pose, listener }) => !design.room && { design, pose, listener }),
    );
    this.early = new JobController(
      host,
      'earlyHeadline',
      'pool',
      when(
        ({ inRoom }, { pose, listener }) =>
          inRoom && ready(inRoom) && { design: inRoom, pose, listener, aside: beside?.early.value?.aside },
      ),
    );
    this.slow = new JobController(
      host,
      'headline',
      'pool',
      when(({ design }, { pose, listener }) => design.room && ready(design) && { design, pose, listener }),
    );
    this.people = new JobController(
      host,
      'stillHearing',
      'people',
      when(({ direct }, { pose, panel }) => !isMeasuredPlant(direct.head) && { design: direct, pose, panel }),
    );
    this.sweet = new JobController(
      host,
      'sweetSpotWidth',
      'pool',
      when(({ direct }, { listener }) => ({ design: direct, listener })),
    );
    this.costs = new JobController(
      host,
      'headlineCosts',
      'pool',
      when(({ design }) => ready(design) && { design }),
    );
  }

  get loss(): JobController<'headline'> {
    return this.subject().design.room ? this.slow : this.quick;
  }
}
