import type { Vec3 } from '../../src/acoustics/geometry.ts';
import { formatDegrees, formatLength } from '../../src/numeric/format.ts';

/** Something in the scene that can be dragged, or moved with the arrow keys. */
export interface Handle {
  id: string;
  /** A `body` lies unseen over a solid; a `knob` is drawn, with its sign. */
  kind: 'body' | 'knob';
  sign?: string;
  name: string;
  /** Its present value, in words. */
  readout: string;
  help: string;
  position: Vec3;
  /** Metres across. */
  size: number;
  group?: number;
  /** The index of the seat that it belongs to. */
  seat?: number;
  /** The index of the surface that it belongs to. */
  surface?: number;
  /** Its name and a figure, under it, by which it can be dragged too. */
  tag?: { figure: string; stale: boolean };
  /** Metres across of a driver that runs into another. */
  clash?: number;
  dragTo(point: Vec3, alternate: boolean): void;
  /** Arrow keys, in steps to the listener's left and front. */
  nudge(left: number, forward: number): void;
  /** Enter, or a double click. */
  use?(): void;
  /** Delete or Backspace. */
  remove?(): void;
}

/** Empty at the origin. */
export const placeWords = ([forward, left]: Vec3): string =>
  [
    left && `${formatLength(Math.abs(left))} ${left > 0 ? 'left' : 'right'}`,
    forward && `${formatLength(Math.abs(forward))} ${forward > 0 ? 'forward' : 'back'}`,
  ]
    .filter(Boolean)
    .join(' · ');

export const turnWords = (yaw: number): string =>
  yaw ? `${formatDegrees(Math.abs(yaw))} ${yaw > 0 ? 'left' : 'right'}` : 'facing ahead';
