import { transfer, wrap } from 'comlink';
import { openCamera, picturesOf } from './camera.ts';
import { FACE_FOLDER } from './face-files.ts';
import type { FaceFinder } from './face-worker.ts';
import type { Sink } from './sink.ts';

const NOT_LOADED = 'The face model could not be loaded. Check that the app’s server is running.';

/** Hands the camera's pictures to a worker, one at a time so that none waits, and reports the head in each. */
export async function startWebcam(sink: Sink): Promise<void> {
  const camera = await openCamera(sink.signal);
  const worker = new Worker(new URL('./face-worker.ts', import.meta.url), { type: 'module' });
  sink.signal.addEventListener('abort', () => worker.terminate());
  worker.onerror = () => sink.fail(NOT_LOADED);
  const finder = wrap<FaceFinder>(worker);
  await finder.load(new URL(FACE_FOLDER, document.baseURI).href).catch(() => {
    throw new Error(NOT_LOADED);
  });
  sink.ready();

  for await (const picture of picturesOf(camera)) {
    const time = performance.now();
    const pose = await finder.findHead(transfer(picture, [picture]));
    if (pose) sink.pose(pose, time);
  }
  sink.fail('The camera has stopped.');
}
