// One figure under several conditions, for the panels beside a design.
import { compile } from '../design/compile.ts';
import type { HeadSpec } from '../design/heads/index.ts';
import type { Judging } from '../design/judging.ts';
import { seatPoses } from '../design/seat-edit.ts';
import { prepare } from '../solve/drive.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import { unequalised } from '../studies/unequalised.ts';
import type { Context, Designed } from './context.ts';
import { figuresOf } from './figures.ts';

/** The loss if the filters were made for each of `heads`. The design's own head stands for its model. */
export const lossOnHeads = (
  { design, heads }: Designed & { heads: HeadSpec[] },
  context: Context,
): Promise<number[]> =>
  context.each(heads, async (head) => {
    // The other heads' solutions are not kept, or they would crowd out those that the plots share.
    const other = unequalised({ ...design, head });
    const solution =
      head.model === design.head.model
        ? await context.solution(unequalised(design))
        : compile(other, await context.loader.resources(other));
    await context.run(prepare(solution));
    return worstLoss(solution).lossDb;
  });

/** A typical person's separation in each seat, in dB. */
export const seatSeparations = (asked: Designed & Judging, context: Context): Promise<(number | null)[]> =>
  context.each(seatPoses(asked.design), async (pose, part) => {
    const { figures } = await figuresOf({ ...asked, pose, keys: ['typicalSeparationDb'] }, part);
    return figures.typicalSeparationDb;
  });
