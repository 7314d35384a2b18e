import type { Pose } from '../../acoustics/geometry.ts';

/** Where `osd serve --tracker` streams its server-sent events, relative to the app. */
export const POSES_PATH = 'poses';

/** The JSON of one such event. */
export interface TrackerMessage {
  /** Bad packets since the server started. */
  dropped: number;
  /** The newest pose, if one came since the last event, and `Date.now()` at its arrival. */
  latest?: { pose: Pose; arrivedAt: number };
}
