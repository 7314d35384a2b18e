// Where the listener's head is. Everything that follows the head reads it from here.
import { add, SEATED, type Pose } from '../../acoustics/geometry.ts';
import { isInSeat, nearestSeat } from '../../design/seat-edit.ts';
import { round } from '../../numeric/scalar.ts';
import { store } from '../state/store.ts';
import { HeadTrack, type TrackStatus } from './head-track.ts';
import type { Sink } from './sink.ts';

export type PoseSource = 'off' | 'pointer' | 'webcam' | 'tracker';

/** `time` is `performance.now()` when the pose was measured, or worked out while easing. */
type PoseListener = (pose: Pose, time: number) => void;

const EASE_INTERVAL_MS = 16;
/** Each change in the store redraws the scene and judges the design again. */
const STORE_INTERVAL_MS = 50;
const LOSS_INTERVAL_MS = 250;

const MOVED_BY_HAND =
  'This head follows yours. To move it by hand, set Follow to Off or Pointer in the Listen view.';

const SENSORS: Record<'webcam' | 'tracker', (sink: Sink) => Promise<void>> = {
  webcam: async (sink) => (await import('./webcam.ts')).startWebcam(sink),
  tracker: async (sink) => (await import('./tracker.ts')).startTracker(sink),
};

const isSame = (a: Pose, b: Pose): boolean => a.yaw === b.yaw && a.offset.every((v, i) => v === b.offset[i]);
const plantIsFixed = (): boolean => (store.state.listener ?? store.state.design.head).model === 'measured';

class Tracking {
  source: PoseSource = 'off';
  /** The pose to follow: the seat while the source is off, and the store's under the pointer. */
  pose = SEATED;
  time = 0;
  /** Why following last stopped by itself. */
  problem: string | undefined;
  private sensor: { track: HeadTrack; stopper: AbortController } | undefined;
  /** The last pose that a sensor put in the store. */
  private stored = SEATED;
  private toldOfLoss = false;
  /** The seat from which a sensor's poses count. */
  private seat = SEATED;
  private readonly poseListeners = new Set<PoseListener>();
  private readonly sourceListeners = new Set<() => void>();

  constructor() {
    store.subscribe(() => {
      if (this.source !== 'off' && plantIsFixed()) this.choose('off');
      if (this.source === 'pointer') this.publish(store.state.pose, performance.now());
    });
  }

  /** True while the webcam or a tracker, not the pointer, moves the store's pose. */
  get isSensing(): boolean {
    return this.sensor !== undefined;
  }

  /** Calls `listener` with each new pose as it arrives, about 60 times a second at most. Returns what unsubscribes. */
  subscribe(listener: PoseListener): () => void {
    this.poseListeners.add(listener);
    return () => this.poseListeners.delete(listener);
  }

  /** Calls `listener` when `source` or `problem` changes. Returns what unsubscribes. */
  onSource(listener: () => void): () => void {
    this.sourceListeners.add(listener);
    return () => this.sourceListeners.delete(listener);
  }

  /** Rate, age and dropped count as of now, for the webcam or a tracker. */
  status(): TrackStatus | undefined {
    return this.sensor?.track.status(performance.now());
  }

  choose(source: PoseSource): void {
    if (source === this.source) return;
    const wasSensing = this.isSensing;
    this.sensor?.stopper.abort();
    this.sensor = undefined;
    this.source = source;
    this.problem = undefined;
    this.seat = nearestSeat(store.state.design, store.state.pose);
    if (source === 'webcam' || source === 'tracker') this.startSensor(source);
    if (wasSensing || this.isSensing) store.follow({ pose: this.seat });
    this.publish(source === 'pointer' ? store.state.pose : this.seat, performance.now());
    for (const listener of this.sourceListeners) listener();
    store.reviewNotice();
  }

  /** "I am in the seat". */
  setSeat(): void {
    this.seat = nearestSeat(store.state.design, store.state.pose);
    this.sensor?.track.setSeat();
  }

  private startSensor(source: keyof typeof SENSORS): void {
    const track = new HeadTrack(source);
    const stopper = new AbortController();
    const { signal } = stopper;
    this.sensor = { track, stopper };

    const poseAt = (now: number): Pose => {
      const { offset, yaw } = track.poseAt(now);
      return { offset: add(this.seat.offset, offset), yaw: this.seat.yaw + yaw };
    };
    const ease = (): void => {
      const now = performance.now();
      if (now - this.time >= EASE_INTERVAL_MS) this.publish(poseAt(now), now);
    };
    const timers = [
      setInterval(ease, EASE_INTERVAL_MS),
      setInterval(() => this.moveHead(), STORE_INTERVAL_MS),
      setInterval(() => this.tellOfLoss(), LOSS_INTERVAL_MS),
    ];
    signal.addEventListener('abort', () => timers.forEach(clearInterval));

    const sink: Sink = {
      signal,
      ready: () => (track.ready = true),
      dropped: (count) => (track.badPackets = count),
      pose: (pose, time) => {
        const now = performance.now();
        if (!signal.aborted && track.offer(pose, time, now)) this.publish(poseAt(now), time);
      },
      fail: (message) => signal.aborted || this.fail(message),
    };
    SENSORS[source](sink).catch((error: Error) => sink.fail(error.message));
  }

  /** The Listen view shows the contact itself. Elsewhere its loss is said once, for as long as it lasts. */
  private tellOfLoss(): void {
    const isUnseen = (): boolean => this.status()?.contact === 'lost' && store.state.view !== 'listen';
    if (isUnseen() && !this.toldOfLoss)
      store.notify(
        'warning',
        `The ${this.source} has lost the head, so the filters are those of the seat.`,
        isUnseen,
      );
    this.toldOfLoss = isUnseen();
    store.reviewNotice();
  }

  private fail(message: string): void {
    this.choose('off');
    this.problem = message;
    for (const listener of this.sourceListeners) listener();
    if (store.state.view !== 'listen') store.notify('warning', `The head is no longer followed. ${message}`);
  }

  private publish(pose: Pose, time: number): void {
    if (isSame(pose, this.pose)) return;
    this.pose = pose;
    this.time = time;
    for (const listener of this.poseListeners) listener(pose, time);
  }

  /** To the nearest millimetre and degree, so that a still head costs the page nothing. */
  private moveHead(): void {
    const [x, y, z] = this.pose.offset.map((metres) => round(metres, 3));
    const pose: Pose = { offset: [x, y, z], yaw: round(this.pose.yaw, 0) };
    if (isSame(pose, store.state.pose)) return;
    if (store.state.pose !== this.stored && !isInSeat(store.state.design, store.state.pose))
      store.notify('info', MOVED_BY_HAND);
    store.follow({ pose: (this.stored = pose) });
  }
}

export const tracking = new Tracking();
