// Casiez, Roussel and Vogel, "1€ Filter: A Simple Speed-based Low-pass Filter for Noisy Input in Interactive Systems".
import type { Pose } from '../../acoustics/geometry.ts';
import { TAU } from '../../numeric/scalar.ts';

const RESTING_HZ = 1;
const SPEED_HZ = 1;

/** The weight of a new sample in a first-order low-pass. */
const weight = (cutoffHz: number, seconds: number): number => 1 / (1 + 1 / (TAU * cutoffHz * seconds));

/** A low-pass whose cutoff rises by `hzPerSpeed` for each unit per second: steady at rest, and quick in a move. */
function oneEuro(hzPerSpeed: number): (value: number, seconds: number) => number {
  let smoothed: number | undefined;
  let speed = 0;
  return (value, seconds) => {
    if (smoothed === undefined) return (smoothed = value);
    if (seconds <= 0) return smoothed;
    speed += weight(SPEED_HZ, seconds) * ((value - smoothed) / seconds - speed);
    return (smoothed += weight(RESTING_HZ + hzPerSpeed * Math.abs(speed), seconds) * (value - smoothed));
  };
}

/** Smooths a camera's poses, whose times are in ms. Distance is the noisiest and matters least, so it gets the most. */
export function poseSmoother(): (pose: Pose, time: number) => Pose {
  const [front, left, up, turn] = [20, 80, 80, 0.1].map(oneEuro);
  let last = 0;
  return ({ offset: [x, y, z], yaw }, time) => {
    const seconds = (time - last) / 1000;
    last = time;
    return { offset: [front(x, seconds), left(y, seconds), up(z, seconds)], yaw: turn(yaw, seconds) };
  };
}
