// Where a head is as time passes.
import { interpolate } from '../numeric/axis.ts';
import { InputError } from '../numeric/input-error.ts';
import type { Pose } from './geometry.ts';

export interface TimedPose extends Pose {
  /** In seconds. */
  time: number;
}

/** In metres. More is a file in other units. */
const FARTHEST = 100;

/** Throws if a pose cannot come after `before`. The message does not say which pose it is. */
export function checkTimedPose({ time, offset, yaw }: TimedPose, before: TimedPose | undefined): void {
  if (offset?.length !== 3 || ![time, ...offset, yaw].every(Number.isFinite))
    throw new InputError('needs a time, an offset of three lengths and a yaw, all finite numbers.');
  if (offset.some((metres) => Math.abs(metres) > FARTHEST))
    throw new InputError(`the head is over ${FARTHEST} m away. Give x, y and z in metres.`);
  if (before && time <= before.time)
    throw new InputError(`the time must rise, but ${time} s comes after ${before.time} s.`);
}

/** Throws if the path says nothing about audio that lasts `seconds`. */
export function checkOverlap(poses: readonly TimedPose[], seconds: number): void {
  const [first, last] = [poses[0].time, poses[poses.length - 1].time];
  if (last < 0 || (first > 0 && first >= seconds))
    throw new InputError(
      `its times run from ${first} to ${last} s, and miss the audio, which runs from 0 to ${seconds.toFixed(2)} s. Count them from the start of the audio.`,
    );
}

/** The pose at any time: linear between the given ones, turning the shorter way, and held before the first and after the last. */
export function pathThrough(poses: readonly TimedPose[]): (time: number) => Pose {
  const times = poses.map(({ time }) => time);
  const columns = [0, 1, 2].map((axis) => poses.map(({ offset }) => offset[axis]));
  let turns = 0;
  columns.push(
    poses.map(({ yaw }, i) => {
      const step = yaw - poses[Math.max(0, i - 1)].yaw;
      if (Math.abs(step) > 180) turns += Math.round(step / 360);
      return yaw - 360 * turns;
    }),
  );
  return (time) => {
    const [x, y, z, yaw] = columns.map((values) => interpolate(times, values, time));
    return { offset: [x, y, z], yaw };
  };
}
