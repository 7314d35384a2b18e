export type Picture = VideoFrame | ImageBitmap;

/** In Chromium alone, and so not in TypeScript's DOM types. */
declare const MediaStreamTrackProcessor:
  | (new (from: { track: MediaStreamTrack; maxBufferSize: number }) => {
      readable: ReadableStream<VideoFrame>;
    })
  | undefined;

const FRAME_RATE = 30;
const WANTED = { facingMode: 'user', width: 640, height: 480, frameRate: FRAME_RATE };

const REFUSALS: Record<string, string> = {
  NotAllowedError: 'The camera is blocked. Allow it for this page, and choose Webcam again.',
  NotFoundError: 'No camera was found.',
  NotReadableError: 'The camera could not be started. Another program may be using it.',
};

/** Turns the camera on until `signal` is aborted. */
export async function openCamera(signal: AbortSignal): Promise<MediaStreamTrack> {
  signal.throwIfAborted();
  if (!navigator.mediaDevices) throw new Error('The camera needs a page on https or on this computer.');
  const stream = await navigator.mediaDevices.getUserMedia({ video: WANTED }).catch((error: Error) => {
    throw new Error(REFUSALS[error.name] ?? `The camera could not be started: ${error.message}`);
  });
  const [track] = stream.getVideoTracks();
  // Following may have been switched off while the browser asked for permission.
  if (signal.aborted) track.stop();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => track.stop());
  return track;
}

/** The newest picture each time that one is asked for, until the camera stops. The taker closes each. */
export async function* picturesOf(track: MediaStreamTrack): AsyncGenerator<Picture> {
  // Straight from the camera where the browser can: a video element sends each picture to the graphics card and back.
  if (typeof MediaStreamTrackProcessor !== 'undefined') {
    const frames = new MediaStreamTrackProcessor({ track, maxBufferSize: 1 }).readable.getReader();
    for (let next = await frames.read(); !next.done; next = await frames.read()) yield next.value;
    return;
  }
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  video.srcObject = new MediaStream([track]);
  await video.play();
  while (track.readyState === 'live') {
    // A timer, since animation frames stop while the listener looks at another tab.
    const nextFrame = new Promise((resolve) => setTimeout(resolve, 1000 / FRAME_RATE));
    yield await createImageBitmap(video);
    await nextFrame;
  }
}
