import type { Vec3 } from '../../src/acoustics/geometry.ts';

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
  /** Metres across of a driver that runs into another. */
  clash?: number;
  dragTo(point: Vec3, alternate: boolean): void;
  /** Arrow keys, in steps to the listener's left and front. */
  nudge(left: number, forward: number): void;
}
