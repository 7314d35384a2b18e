// Filters that follow the head: along a known path, and what a designer needs to know of them.
import { checkTimedPose, pathThrough, type TimedPose } from '../acoustics/head-path.ts';
import {
  followedSeparationDb,
  followingFloor,
  judgingHeads,
  type FollowingFloor,
} from '../judge/following/floor.ts';
import { conditionWords } from '../figures/words.ts';
import { followingObstacle } from '../design/following.ts';
import { isSolvedFor } from '../design/listener.ts';
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import type { Design } from '../design/schema.ts';
import { glideFrames } from '../dsp/crossfader.ts';
import { RENDER_QUANTUM } from '../dsp/processor.ts';
import { at, InputError } from '../numeric/input-error.ts';
import { PathFollower } from '../realise/follow-path.ts';
import { followerOf } from '../realise/follower.ts';
import { followingOf, type Following } from '../solve/following.ts';
import type { Solution } from '../solve/solution.ts';
import type { Context, Designed, Listening } from './context.ts';
import type { Judging } from './people.ts';

/** The filters change once a block at most, and a longer one would smear a quick turn. */
const MAX_BLOCK = 2048;
const COARSE_FLOOR = 11;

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

/** What the chosen listener, or else the panel's median person, gets at a pose of the filters for that pose. */
export async function followedHearing(
  { design, ...asked }: Designed & Listening & Judging,
  context: Context,
): Promise<{ separationDb: number; conditions: string; share: number }> {
  const following = await followingFor(design, context);
  const scene = (await context.placed(design, asked)).with({ surroundings: undefined });
  const panel = isSolvedFor(design, undefined, asked.listener)
    ? await loadPanel(asked.panel ?? BUILT_IN_PANEL, context.loader)
    : undefined;
  const declared = { who: 'listener', pose: true, sound: 'direct' } as const;
  const words = conditionWords(declared, { design, ...asked }, following.seated, {
    scene,
    panel,
    filters: 'ideal',
  });
  return {
    separationDb: followedSeparationDb(following, panel ? judgingHeads(panel) : [scene.head], scene.pose),
    conditions: `${panel ? 'the median of ' : ''}${words}, followed`,
    share: following.placeOf(scene.pose).share,
  };
}

/** For the listener, or else the built-in panel. A coarse map is sent ahead. */
export async function followingFloorOf(
  { design, listener }: Designed & Listening,
  context: Context<FollowingFloor>,
): Promise<FollowingFloor> {
  const following = await followingFor(design, context);
  const { loader } = context;
  const heads = listener
    ? [await loader.head(listener)]
    : judgingHeads(await loadPanel(BUILT_IN_PANEL, loader));
  context.emit(await context.run(followingFloor(following, heads, COARSE_FLOOR)));
  return context.run(followingFloor(following, heads));
}
