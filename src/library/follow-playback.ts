// What the app plays while the filters follow the head. It is asked for each pose, up to 60 times a second.
import type { Pose } from '../acoustics/geometry.ts';
import type { Scene } from '../acoustics/plant.ts';
import { cascade, type FilterMatrix } from '../dsp/filter-matrix.ts';
import { amplified } from '../dsp/levels.ts';
import type { Playable } from '../dsp/processor-spec.ts';
import { InputError } from '../numeric/input-error.ts';
import { memoise } from '../numeric/memo.ts';
import { finish } from '../numeric/task.ts';
import { followerOf, type Follower } from '../realise/follower.ts';
import { risksOf } from '../realise/protection-check.ts';
import { plantResponses } from '../realise/responses.ts';
import type { Context } from './context.ts';
import { checkFollows } from './following.ts';
import { gainFor, HEAD_REACH, playableDesign, readyToPlay, type PlaybackRequest } from './playback.ts';

/** On headphones the peak moves with the head and the listener, so the ceiling is this far under the seat's. */
const EAR_SPARE = 2;

export interface Followed {
  /** The same for all poses. */
  ceiling: number;
  /** Missing if the filters for this pose are not safe to play. `held` then says why. */
  programme?: Playable;
  held?: string;
}

function heardIn(scene: Scene, { following, seat }: Follower, feeds: FilterMatrix): FilterMatrix {
  return cascade(feeds, finish(plantResponses(following.seated.rig, scene, seat.sampleRate, HEAD_REACH)));
}

const dangerAtSeat = memoise(({ following, seat }: Follower) => risksOf(following.seated, seat).at(0) ?? '');

const earCeiling = memoise((follower: Follower): number => {
  const { following, seat } = follower;
  const feeds = amplified(seat, 1 / seat.gain);
  return gainFor(heardIn(following.seated.problem.scenes[0].scene, follower, feeds)) / EAR_SPARE;
});

/** At the level of `playbackProgrammes`. */
export async function followedProgramme(
  { pose, ...request }: PlaybackRequest & { pose: Pose },
  context: Context,
): Promise<Followed> {
  checkFollows(request.design);
  const design = playableDesign(request);
  const follower = await context.run(followerOf(await context.solution(design)));
  const { filters, breach } = follower.filtersAt(pose);
  const gliding = (played: FilterMatrix, ceiling: number): Followed => ({
    ceiling,
    programme: { ...readyToPlay(played, ceiling), glides: true },
  });
  if (request.ears) {
    const scene = await context.scene(design, request.ears);
    return gliding(heardIn(scene, follower, filters), earCeiling(follower));
  }
  if (dangerAtSeat(follower)) throw new InputError(dangerAtSeat(follower));
  if (breach)
    return {
      ceiling: follower.safeGain,
      held: `The last safe filters are held: those for this place would not ${breach}.`,
    };
  return gliding(filters, follower.safeGain);
}
