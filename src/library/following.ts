// Filters that follow the head: along a known path, and what a designer needs to know of them.
import { checkTimedPose, pathThrough, type TimedPose } from '../acoustics/head-path.ts';
import type { Head } from '../acoustics/heads/head.ts';
import { followingArea, followingFloor, type FollowingFloor } from '../judge/following/floor.ts';
import { bandDrive, meanSeparationDb } from '../judge/separation.ts';
import { canFollowDirectSound, followingObstacle, withoutRoom } from '../design/following.ts';
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import type { Design } from '../design/schema.ts';
import { glideFrames } from '../dsp/crossfader.ts';
import { RENDER_QUANTUM } from '../dsp/processor.ts';
import { at, InputError } from '../numeric/input-error.ts';
import { PathFollower } from '../realise/follow-path.ts';
import { followerOf } from '../realise/follower.ts';
import { Routing } from '../rig/routing.ts';
import { followingOf, type Following } from '../solve/following.ts';
import type { Solution } from '../solve/solution.ts';
import type { Context, Designed, Listening } from './context.ts';
import type { Judging } from './people.ts';

/** The filters change once a block at most, and a longer one would smear a quick turn. */
const MAX_BLOCK = 2048;
const COARSE_FLOOR = 11;
const MOST_HEADS = 24;

export function checkFollows(design: Design): void {
  const obstacle = followingObstacle(design);
  if (obstacle) throw new InputError(obstacle);
}

export function checkPath(design: Design, poses: readonly TimedPose[], blockSize = 0): void {
  checkFollows(design);
  if (!Array.isArray(poses) || poses.length === 0) throw new InputError('poses: needs at least one pose.');
  poses.forEach((pose, i) => at(`poses[${i}]`, () => checkTimedPose(pose ?? {}, poses[i - 1])));
  if (blockSize > MAX_BLOCK)
    throw new InputError(`blockSize: with poses it may be ${MAX_BLOCK} at most, not ${blockSize}.`);
}

export async function pathFollower(
  solution: Solution,
  poses: readonly TimedPose[],
  blockSize: number | undefined,
  context: Context,
): Promise<PathFollower> {
  const follower = await context.run(followerOf(solution));
  const oneGlide = glideFrames(solution.problem.filter.sampleRate, RENDER_QUANTUM);
  return new PathFollower(follower, pathThrough(poses), blockSize ?? oneGlide);
}

async function followingFor(design: Design, context: Context): Promise<Following> {
  checkFollows(design);
  return context.run(followingOf(await context.solution(design)));
}

/** What a listener at a pose gets of the filters for that pose. */
export async function followedHearing(
  { design, pose, listener }: Designed & Listening,
  context: Context,
): Promise<{ separationDb: number; share: number }> {
  const following = await followingFor(design, context);
  const { seated } = following;
  const scene = await context.scene(design, { pose, listener });
  const place = following.placeOf(scene.pose);
  const filters = following.drive(place, new Routing(seated.rig, bandDrive(seated).frequencies));
  return { separationDb: meanSeparationDb(seated, scene, filters), share: place.share };
}

/** Each head costs a plant at every point of the floor, so a large panel is thinned evenly. */
async function panelHeads({ loader }: Context, panel = BUILT_IN_PANEL): Promise<Head[]> {
  const { people } = await loadPanel(panel, loader);
  const step = Math.ceil(people.length / MOST_HEADS);
  return people.filter((_, i) => i % step === 0).map(({ head }) => head);
}

/** For the listener, or else the built-in panel. A coarse map is sent ahead. */
export async function followingFloorOf(
  { design, listener }: Designed & Listening,
  context: Context<FollowingFloor>,
): Promise<FollowingFloor> {
  const following = await followingFor(withoutRoom(design), context);
  const heads = listener ? [await context.loader.head(listener)] : await panelHeads(context);
  context.emit(await context.run(followingFloor(following, heads, COARSE_FLOOR)));
  return context.run(followingFloor(following, heads));
}

/** In m². Undefined for a design that cannot follow. */
export async function followingAreaOf(
  { design, panel }: Designed & Judging,
  context: Context,
): Promise<number | undefined> {
  if (!canFollowDirectSound(design)) return undefined;
  return context.run(
    followingArea(await followingFor(withoutRoom(design), context), await panelHeads(context, panel)),
  );
}
