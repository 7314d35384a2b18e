import { add, length, scale, SEATED, subtract, type Pose } from '../../acoustics/geometry.ts';
import { smoothStep, wrapDegrees } from '../../numeric/scalar.ts';

/** A pose that is older than this on arrival is late. */
const LATE_MS = 500;
/** With no good pose, the last one is held for so long, and then eased back to the seat. */
const HOLD_MS = 1000;
const EASE_MS = 2000;
/** A head that is found again is reached in this time, not in one jump. */
const RETURN_MS = 300;

/** A pose is wild if it is further from the seat than this, in metres. */
const REACH = 1.5;
/** Or if no head could have got there: further than a tracker's noise plus the top speed, per second. */
const MOVE = { noise: 0.05, speed: 2 };
const TURN = { noise: 20, speed: 720 };

export type Contact = 'live' | 'held' | 'lost';

/** `from` at 0 and `to` at 1, turning the shorter way. */
function between(from: Pose, to: Pose, part: number): Pose {
  if (part >= 1) return to;
  return {
    offset: add(from.offset, scale(subtract(to.offset, from.offset), part)),
    yaw: wrapDegrees(from.yaw + part * wrapDegrees(to.yaw - from.yaw)),
  };
}

/** Decides where the head is taken to be when poses are lost, wild or late. Times are in ms, on any one clock. */
export class PoseGuard {
  private good: { measured: Pose; smoothed: Pose; time: number } | undefined;
  private found = { from: SEATED, time: -Infinity };

  /** `smooth` sees only the good poses, so that a wild one leaves no trace. */
  constructor(private readonly smooth: (pose: Pose, time: number) => Pose = (pose) => pose) {}

  /** Takes a pose that was measured at `time`, and says whether it was good. */
  offer(pose: Pose, time: number, now: number): boolean {
    if (now - time > LATE_MS || !this.isPlausible(pose, time)) return false;
    if (this.contact(now) === 'lost') this.found = { from: this.poseAt(now), time: now };
    this.good = { measured: pose, smoothed: this.smooth(pose, time), time };
    return true;
  }

  /** The time since the last good pose was measured; infinite before the first. */
  age(now: number): number {
    return now - (this.good?.time ?? -Infinity);
  }

  contact(now: number): Contact {
    const age = this.age(now);
    return age <= LATE_MS ? 'live' : age <= HOLD_MS ? 'held' : 'lost';
  }

  poseAt(now: number): Pose {
    if (!this.good) return SEATED;
    const { from, time } = this.found;
    const followed = between(from, this.good.smoothed, smoothStep((now - time) / RETURN_MS));
    const lostFor = this.age(now) - HOLD_MS;
    return lostFor > 0 ? between(followed, SEATED, smoothStep(lostFor / EASE_MS)) : followed;
  }

  private isPlausible({ offset, yaw }: Pose, time: number): boolean {
    if (!(length(offset) <= REACH && Number.isFinite(yaw))) return false;
    if (!this.good) return true;
    const seconds = (time - this.good.time) / 1000;
    const last = this.good.measured;
    return (
      seconds >= 0 &&
      length(subtract(offset, last.offset)) <= MOVE.noise + MOVE.speed * seconds &&
      Math.abs(wrapDegrees(yaw - last.yaw)) <= TURN.noise + TURN.speed * seconds
    );
  }
}
