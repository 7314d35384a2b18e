import type { Pose } from '../../acoustics/geometry.ts';

/** What a source of poses reports to. */
export interface Sink {
  /** Aborted when the source must stop, and let go of all that it holds. */
  signal: AbortSignal;
  /** The source is running, though it may have seen no head yet. */
  ready(): void;
  /** A pose on the room's axes, from the source's own origin, and `performance.now()` when it was measured. */
  pose(pose: Pose, time: number): void;
  /** The number of bad packets so far. */
  dropped(count: number): void;
  /** The source has stopped for good. */
  fail(message: string): void;
}
