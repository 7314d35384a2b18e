// The single figures that the app shows beside a design.
import { failsItsSeats, fairEarlySeparation, type EarlyFigure } from '../studies/compare/fairness.ts';
import { meanSeparationDb, meanSeparationIn } from '../judge/separation.ts';
import { clearance, HEAD_SHIFT, movedScene, sweetWidth } from '../judge/sweet-spot.ts';
import { warningsOf } from '../studies/warnings.ts';
import { writtenLevelCostDb } from '../judge/written-figures.ts';
import { compile } from '../design/compile.ts';
import type { HeadSpec } from '../design/heads/index.ts';
import { isSolvedFor } from '../design/listener.ts';
import type { Design } from '../design/schema.ts';
import { seatPoses } from '../design/seat-edit.ts';
import { InputError } from '../numeric/input-error.ts';
import { prepare } from '../solve/drive.ts';
import { boostDbOf } from '../solve/neutral.ts';
import { worstLoss } from '../solve/worst-loss.ts';
import type { Context, Designed, Listening } from './context.ts';

export interface Headline {
  lossDb: number;
  /** Where the loss is worst, in Hz. */
  frequency: number;
  warnings: string[];
  /** For a listener whom the filters were not solved for. */
  separationDb?: number;
  /** Why there is no separation, as when a measured head is moved. The loss still holds. */
  separationError?: string;
}

export async function headline(
  { design, pose, listener }: Designed & Listening,
  context: Context,
): Promise<Headline> {
  const solution = await context.solution(design);
  const seated = {
    ...worstLoss(solution),
    warnings: warningsOf(design, solution),
  };
  // A room's echoes are slow to build, and its early separation leads.
  if (isSolvedFor(design, pose, listener) || (design.room && !listener)) return seated;
  try {
    const scene = await context.scene(design, { pose, listener });
    return {
      ...seated,
      warnings: listener ? warningsOf(design, solution, scene) : seated.warnings,
      separationDb: meanSeparationDb(solution, scene),
    };
  } catch (error) {
    if (error instanceof InputError) return { ...seated, separationError: error.message };
    throw error;
  }
}

/** The loss if the filters were made for each of `heads`. The design's own head stands for its model. */
export async function lossOnHeads(
  { design, heads }: { design: Design; heads: HeadSpec[] },
  context: Context,
): Promise<number[]> {
  const losses: number[] = [];
  for (const head of heads) {
    // The other heads' solutions are not kept, or they would crowd out those that the plots share.
    const other = { ...design, head };
    const solution =
      head.model === design.head.model
        ? await context.solution(design)
        : compile(other, await context.loader.resources(other));
    await context.run(prepare(solution));
    losses.push(worstLoss(solution).lossDb);
  }
  return losses;
}

export const heardSeparationDb = async (
  { design, ...listening }: Designed & Listening,
  context: Context,
): Promise<number> => meanSeparationDb(...(await context.listen(design, listening)));

/** The figures of the written filters, the equaliser and the seats, which take too long for the pointer's worker. */
export async function headlineCosts(
  { design }: Designed,
  context: Context,
): Promise<{ levelCostDb?: number; boostDb: number; failsItsSeats: boolean }> {
  const solution = await context.solution(design);
  return {
    failsItsSeats: await context.run(failsItsSeats(solution)),
    levelCostDb: await context.run(writtenLevelCostDb(solution)),
    boostDb: boostDbOf(solution),
  };
}

/** Undefined where the only listener is the measurement that the filters invert. */
export async function earlyHeadline(
  { design, aside, ...listening }: Designed & Listening & { aside?: boolean },
  context: Context,
): Promise<EarlyFigure | undefined> {
  const solution = await context.solution(design);
  const scene = await context.placed(design, listening);
  const solvedFor = isSolvedFor(design, listening.pose, listening.listener);
  if (solvedFor && !scene.simulated) return undefined;
  return context.run(fairEarlySeparation(solution, scene, solvedFor, aside));
}

/** From side to side in metres, or null for a measured plant, whose head cannot move. */
export async function sweetSpotWidth(
  { design, listener }: Designed & Listening,
  context: Context,
): Promise<number | null> {
  const [solution, scene] = await context.listen(design, { listener });
  return scene.simulated ? context.run(sweetWidth(solution, scene)) : null;
}

/** In the seat itself an exact inverse reads the full 30 dB on its own head, which says nothing. */
export interface SeatSeparation {
  /** The mean, with the head `HEAD_SHIFT` to the left, where there is room for that. */
  movedDb: number | undefined;
}

/** One for each seat, in order. */
export async function seatSeparations(
  { design, listener }: Designed & Listening,
  context: Context,
): Promise<SeatSeparation[]> {
  const separations: SeatSeparation[] = [];
  for (const pose of seatPoses(design)) {
    const [solution, scene] = await context.listen(design, { pose, listener });
    const movedDb =
      scene.simulated && clearance(solution.rig, scene) >= HEAD_SHIFT
        ? await context.run(meanSeparationIn(solution, movedScene(scene, 'lateral', HEAD_SHIFT)))
        : undefined;
    separations.push({ movedDb });
  }
  return separations;
}
