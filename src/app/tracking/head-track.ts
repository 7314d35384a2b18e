import { SEATED, subtract, type Pose } from '../../acoustics/geometry.ts';
import { wrapDegrees } from '../../numeric/scalar.ts';
import { poseSmoother } from './one-euro.ts';
import { PoseGuard, type Contact } from './pose-guard.ts';

export interface TrackStatus {
  /** `starting` until the source runs, and `waiting` until its first good pose. */
  contact: 'starting' | 'waiting' | Contact;
  /** Good poses in the last second. */
  rateHz: number;
  /** Since the last good pose was measured; infinite before the first. */
  ageMs: number;
  /** Bad packets, and wild or late poses. */
  dropped: number;
}

/** Turns what one camera or tracker measures into poses from the seat, and keeps count. Times are in ms. */
export class HeadTrack {
  ready = false;
  badPackets = 0;
  private badPoses = 0;
  private arrivals: number[] = [];
  private guard: PoseGuard;
  /** In the source's own terms. Without one, the next pose becomes the seat. */
  private seat: Pose | undefined;

  /** A tracker has a zero and a filter of its own, and a camera has neither. */
  constructor(private readonly source: 'webcam' | 'tracker') {
    this.guard = this.freshGuard();
    if (source === 'tracker') this.seat = SEATED;
  }

  /** Says whether the pose was good. */
  offer(measured: Pose, time: number, now: number): boolean {
    const seat = this.seat ?? measured;
    const pose = {
      offset: subtract(measured.offset, seat.offset),
      yaw: wrapDegrees(measured.yaw - seat.yaw),
    };
    if (!this.guard.offer(pose, time, now)) {
      this.badPoses++;
      return false;
    }
    this.seat = seat;
    this.arrivals = [...this.lastSecond(now), now];
    return true;
  }

  /** The next pose, not the last, becomes the seat: the last may be long gone, or out of reach of the old seat. */
  setSeat(): void {
    this.seat = undefined;
    this.guard = this.freshGuard();
  }

  poseAt(now: number): Pose {
    return this.guard.poseAt(now);
  }

  status(now: number): TrackStatus {
    const ageMs = this.guard.age(now);
    return {
      contact: !this.ready ? 'starting' : ageMs === Infinity ? 'waiting' : this.guard.contact(now),
      rateHz: this.lastSecond(now).length,
      ageMs,
      dropped: this.badPackets + this.badPoses,
    };
  }

  private lastSecond(now: number): number[] {
    return this.arrivals.filter((time) => time > now - 1000);
  }

  private freshGuard(): PoseGuard {
    return new PoseGuard(this.source === 'webcam' ? poseSmoother() : undefined);
  }
}
