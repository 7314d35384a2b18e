// Finds the head in a picture, off the page's thread. Only the pose goes back.
import { Human, type Config } from '@vladmandic/human';
import { expose } from 'comlink';
import { add, scale, type Pose, type Vec3 } from '../../acoustics/geometry.ts';
import type { Picture } from './camera.ts';
import { headFromEyes } from './head-from-eyes.ts';

/** The face mesh's points around the listener's own left and right eyes. */
const LEFT_EYE = [263, 249, 390, 373, 374, 380, 381, 382, 362, 398, 384, 385, 386, 387, 388, 466];
const RIGHT_EYE = [33, 7, 163, 144, 145, 153, 154, 155, 133, 173, 157, 158, 159, 160, 161, 246];

const OFF = { enabled: false };
/** WebAssembly leaves the graphics card to the scene, and is much the faster where there is none. */
const SETTINGS: Partial<Config> = {
  backend: 'wasm',
  debug: false,
  cacheModels: false,
  // The search for a face costs twice what its mesh does, so the mesh tracks it between searches, whatever else changes.
  cacheSensitivity: Infinity,
  filter: OFF,
  face: {
    detector: { maxDetected: 1, minConfidence: 0.5, skipTime: 500 },
    iris: OFF,
    emotion: OFF,
    description: OFF,
  },
  body: OFF,
  hand: OFF,
  gesture: OFF,
};

let human: Human;
const canvas = new OffscreenCanvas(1, 1);

function pixelsOf(picture: Picture): ImageData {
  const [width, height] =
    'width' in picture ? [picture.width, picture.height] : [picture.displayWidth, picture.displayHeight];
  const context = Object.assign(canvas, { width, height }).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot read the camera’s pictures.');
  context.drawImage(picture, 0, 0);
  picture.close();
  return context.getImageData(0, 0, width, height);
}

const finder = {
  async load(folder: string): Promise<void> {
    human = new Human({ ...SETTINGS, modelBasePath: folder, wasmPath: folder });
    await human.load();
    // The library goes on without a file that did not come, and would then fail or crawl.
    const isWhole = human.models.stats().modelStats.every(({ loaded }) => loaded);
    if (!isWhole || human.tf.getBackend() !== 'wasm') throw new Error('A file is missing');
  },

  async findHead(picture: Picture): Promise<Pose | undefined> {
    const pixels = pixelsOf(picture);
    const [face] = (await human.detect(pixels)).face;
    if (!face) return undefined;
    // The mesh's depth is a fraction of the square that it was found in.
    const side = Math.max(face.box[2], face.box[3]);
    const centre = (points: number[]): Vec3 =>
      scale(
        points
          .map((n): Vec3 => [face.mesh[n][0], face.mesh[n][1], side * (face.meshRaw[n][2] ?? 0)])
          .reduce(add),
        1 / points.length,
      );
    return headFromEyes(centre(LEFT_EYE), centre(RIGHT_EYE), pixels.width, pixels.height);
  },
};

export type FaceFinder = typeof finder;
expose(finder);
