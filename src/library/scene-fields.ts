// What the app's scene shows around the loudspeakers.
import { azimuthOf, length, type Pose } from '../acoustics/geometry.ts';
import { powerShares } from '../studies/emphasis-study.ts';
import { fieldHeadOf } from '../studies/field/field-head.ts';
import { soundField, type SoundField } from '../studies/field/sound-field.ts';
import { sweetSpotMap, type SweetSpotMap } from '../judge/sweet-spot-map.ts';
import { logAxis } from '../numeric/axis.ts';
import { finish } from '../numeric/task.ts';
import type { Context, Designed, Listening } from './context.ts';

interface FieldInput extends Designed, Listening {
  pose: Pose;
  frequency: number;
  input: number;
  /** Only the head's surroundings, finely sampled. */
  close: boolean;
}

/** The close-up's radius in head widths: enough to fill a wide canvas. */
const CLOSE_UP = 4.5;
/** Up to here a field is quick and is never cancelled, or a steady drag would see none. */
const FEW_LOUDSPEAKERS = 12;

/** The direct sound on the ear plane. The sphere stands in for a measured head. */
export async function earPlaneField(
  { design, pose, listener, frequency, input, close }: FieldInput,
  context: Context,
): Promise<SoundField> {
  const open = { ...design, head: fieldHeadOf(design.head), room: undefined };
  const head = fieldHeadOf(listener ?? design.head);
  const [solution, scene] = await context.listen(open, { pose, listener: listener && head });
  const width = head.model === 'sphere' ? 2 * head.radius : head.earSpacing;
  const reach = Math.max(...solution.rig.loudspeakers.map(({ position }) => length(position)));
  const disc = close
    ? { centre: pose.offset, radius: CLOSE_UP * width }
    : { centre: [0, 0, pose.offset[2]] as const, radius: reach };
  const task = soundField(solution, scene, { frequency, input, head }, disc);
  return solution.rig.loudspeakers.length <= FEW_LOUDSPEAKERS ? finish(task) : context.run(task);
}

/** Where the left loudspeaker of a continuous layout plays each frequency of the band. */
export interface TrackAzimuths {
  frequencies: Float64Array;
  azimuths: Float64Array;
}

const TRACK_POINTS = 240;

export async function sceneTrack({ design }: Designed, context: Context): Promise<TrackAzimuths> {
  const [{ track, position }] = (await context.loader.solution(design)).rig.loudspeakers;
  const frequencies = logAxis(design.band[0], design.band[1], TRACK_POINTS);
  return { frequencies, azimuths: frequencies.map((f) => azimuthOf(track?.(f) ?? position)) };
}

export const scenePowerShares = async ({ design }: Designed, context: Context): Promise<number[]> =>
  powerShares(await context.solution(design));

/** A coarse map is sent ahead. */
export async function sweetSpotFloor(
  { design, listener }: Designed & Listening,
  context: Context<SweetSpotMap>,
): Promise<SweetSpotMap> {
  const [solution, scene] = [await context.solution(design), await context.placed(design, { listener })];
  // Where filters undo a room, each point costs a new set of echoes.
  if (design.room?.invert) return context.run(sweetSpotMap(solution, scene, 11, 5));
  context.emit(await context.run(sweetSpotMap(solution, scene, 21, 7)));
  return context.run(sweetSpotMap(solution, scene, 71, 25));
}
