// What filters are judged under. The input is not among the conditions: it is the solution's own programme.
import type { Panel } from '../acoustics/heads/panel.ts';
import type { Scene } from '../acoustics/plant.ts';

export interface Conditions {
  /** One listener, at a pose, among surroundings. */
  readonly scene: Scene;
  /** People who each take that listener's place. A measured scene has none. */
  readonly panel?: Panel;
  /** The FIR filters that a user takes away, or the endless ones that they are cut from. */
  readonly filters: 'written' | 'ideal';
}
