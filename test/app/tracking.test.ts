import { describe, expect, it } from 'vitest';
import { SEATED, type Pose, type Vec3 } from '../../src/acoustics/geometry.ts';
import { headFromEyes } from '../../src/app/tracking/head-from-eyes.ts';
import { HeadTrack } from '../../src/app/tracking/head-track.ts';
import { poseSmoother } from '../../src/app/tracking/one-euro.ts';
import { PoseGuard } from '../../src/app/tracking/pose-guard.ts';

const left = (y: number, yaw = 0): Pose => ({ offset: [0, y, 0], yaw });

describe('the guard', () => {
  function following(pose: Pose) {
    const guard = new PoseGuard();
    for (const time of [-1000, -500, 0]) guard.offer(pose, time, time);
    return guard;
  }

  it('holds a lost pose for a second, and eases to the seat in two more', () => {
    const guard = following(left(0.1, 20));
    expect([100, 900, 1100].map((now) => guard.contact(now))).toEqual(['live', 'held', 'lost']);
    expect(guard.poseAt(1000)).toEqual(left(0.1, 20));
    expect(guard.poseAt(2000).offset[1]).toBeCloseTo(0.05, 9);
    expect(guard.poseAt(2000).yaw).toBeCloseTo(10, 9);
    expect(guard.poseAt(3000)).toEqual(SEATED);
  });

  it.each([
    ['a jump', left(0.3), 20, 20],
    ['a spin', left(0.1, 90), 20, 20],
    ['a pose out of reach', left(2), 900, 900],
    ['a place that is no number', left(NaN), 20, 20],
    ['a yaw that is no number', left(0.1, NaN), 20, 20],
    ['a late pose', left(0.11), 20, 600],
    ['a pose out of order', left(0.101), -5, 20],
  ])('keeps the last good pose through %s', (_, pose, time, now) => {
    const guard = following(left(0.1));
    expect(guard.offer(pose, time, now)).toBe(false);
    expect(guard.poseAt(now)).toEqual(left(0.1));
  });

  it('passes a good pose at once, also across ±180°, and a jump that lasts', () => {
    const guard = following(left(0.1, 179));
    expect(guard.offer(left(0.11, -179), 16, 20)).toBe(true);
    expect(guard.poseAt(20)).toEqual(left(0.11, -179));
    expect([32, 200].map((time) => guard.offer(left(0.4, -179), time, time))).toEqual([false, true]);
  });

  it('glides to a head that is found again, from wherever the easing had got to', () => {
    const guard = following(left(0.1));
    guard.offer(left(-0.15), 2000, 2000);
    const path = [2000, 2150, 2300].map((now) => guard.poseAt(now).offset[1]);
    expect(path).toEqual([0.05, -0.05, -0.15].map((y) => expect.closeTo(y, 9)));
  });
});

it('counts poses, and takes as the seat one that was out of reach', () => {
  const track = new HeadTrack('tracker');
  track.ready = true;
  track.offer(left(3, 10), 0, 0);
  expect(track.status(0)).toMatchObject({ contact: 'waiting', dropped: 1 });
  track.setSeat();
  for (let time = 0; time <= 2000; time += 20) track.offer(left(3 + time / 16000, 10), time, time);
  expect(track.poseAt(2005)).toEqual(left(0.125));
  expect(track.status(2005)).toEqual({ contact: 'live', rateHz: 50, ageMs: 5, dropped: 1 });
});

it('smooths jitter to a fifth, and lags a sway of ±12 cm in 6 s by under 3 mm', () => {
  function worstError(truth: (seconds: number) => number, jitter: number) {
    const smooth = poseSmoother();
    const errors = Array.from({ length: 360 }, (_, n) => {
      const { offset } = smooth(left(truth(n / 30) + jitter * (-1) ** n), (1000 * n) / 30);
      return Math.abs(offset[1] - truth(n / 30));
    });
    return Math.max(...errors.slice(60));
  }
  expect(worstError(() => 0, 0.001)).toBeLessThan(0.0002);
  expect(worstError((t) => 0.12 * Math.sin((Math.PI * t) / 3), 0)).toBeLessThan(0.003);
});

it.each([
  [0, 0, 0],
  [0.15, 0.05, 0],
  [0, 0, 25],
  [-0.1, -0.05, -20],
])('finds the centre of a head %d m to the left and %d m up, turned by %d°', (y, z, yaw) => {
  // A pinhole's picture of eyes 63 mm apart and 8 cm before the centre. Depth is along the line of sight.
  const [x, focal] = [-0.7, 320 / Math.tan(Math.PI / 6)];
  const [cos, sin] = [Math.cos((yaw * Math.PI) / 180), Math.sin((yaw * Math.PI) / 180)];
  const eye = (side: number): Vec3 => {
    const [away, across] = [-(x + 0.08 * cos - side * sin), y + 0.08 * sin + side * cos];
    const depth = (focal * Math.hypot(away, across)) / -(x + 0.08 * cos);
    return [320 + (focal * across) / away, 240 - (focal * z) / away, depth];
  };
  const head = headFromEyes(eye(0.0315), eye(-0.0315), 640, 480);
  expect(Math.abs(head.offset[0] - x)).toBeLessThan(0.005);
  expect(Math.hypot(head.offset[1] - y, head.offset[2] - z)).toBeLessThan(0.001);
  expect(head.yaw).toBeCloseTo(yaw, 0);
});
