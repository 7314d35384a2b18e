// What the scene and the panels both do with seats, and say of them.
import type { ReactiveControllerHost } from 'lit';
import { addSeat, nearestSeat, seatPoses, solveFor } from '../../design/seat-edit.ts';
import { formatDb } from '../../numeric/format.ts';
import { JobController } from '../jobs/job-controller.ts';
import { store } from './store.ts';

/** A measured plant holds the head where it was measured. */
export function headIsFixed(): boolean {
  const { design, listener } = store.state;
  return (listener ?? design.head).model === 'measured';
}

export const solveForHere = (): boolean => store.edit((draft) => solveFor(draft, store.state.pose));

export function addSeatHere(): boolean {
  try {
    return store.edit((draft) => addSeat(draft, store.state.pose));
  } catch (error) {
    store.report(error);
    return false;
  }
}

export function sitIn(index: number): void {
  if (!headIsFixed()) store.set({ pose: seatPoses(store.state.design)[index] });
}

export function backToSeat(): void {
  if (!headIsFixed()) store.set({ pose: nearestSeat(store.state.design, store.state.pose) });
}

export const separationWords = (db: number | undefined): string =>
  db === undefined ? '' : `${formatDb(db)} for a typical person`;

/** Keeps each seat's separation current for an element that watches `design` and `panel`. */
export class SeatSeparations {
  private readonly job: JobController<'seatSeparations'>;

  constructor(host: ReactiveControllerHost) {
    this.job = new JobController(host, 'seatSeparations', 'people', () => {
      const { design, panel } = store.state;
      return design.seats && !headIsFixed() ? { design, panel } : undefined;
    });
  }

  /** True while the figures are those of an older design or panel. */
  get stale(): boolean {
    return this.job.busy;
  }

  at(index: number): number | undefined {
    const { value } = this.job;
    return !headIsFixed() && value?.length === store.state.design.seats?.length
      ? (value?.[index] ?? undefined)
      : undefined;
  }
}
