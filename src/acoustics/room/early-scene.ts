// The early sound, which decides what is heard. It holds only a few echoes, so any head and pose is quick to work out.
import type { Scene } from '../plant.ts';
import { FADE } from './echo.ts';

/** Seconds after the direct sound. */
export const EARLY_TIME = 0.005;

/**
 * The scene with the direct sound and the echoes of the next `seconds`; its other heads and poses keep to that.
 * A measured scene stays as it is.
 */
export function earlyScene(scene: Scene, seconds = EARLY_TIME): Scene {
  const { surroundings } = scene;
  return surroundings
    ? scene.with({ surroundings: { ...surroundings, horizon: seconds + FADE / 2 } })
    : scene;
}
