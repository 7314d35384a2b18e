import { meanSeparationIn } from '../analysis/separation.ts';
import { clearance, HEAD_SHIFT, movedScene } from '../analysis/sweet-spot.ts';
import { seatFigures } from './analyse.ts';
import type { Context, Designed, Listening } from './context.ts';

/** Mean separations. In the seat an exact inverse reads the full 30 dB on its own head, so the second says more. */
export interface SeatSeparation {
  seatedDb: number;
  /** With the head `HEAD_SHIFT` to the left, where there is room for that. */
  movedDb: number | undefined;
}

/** One for each seat, in order. */
export async function seatSeparations(
  { design, listener }: Designed & Listening,
  context: Context,
): Promise<SeatSeparation[]> {
  const separations: SeatSeparation[] = [];
  for (const { offset, yaw, meanSeparationDb } of await seatFigures({ design, listener }, context)) {
    const [solution, scene] = await context.listen(design, { pose: { offset, yaw }, listener });
    const movedDb =
      scene.simulated && clearance(solution.rig, scene) >= HEAD_SHIFT
        ? await context.run(meanSeparationIn(solution, movedScene(scene, 'lateral', HEAD_SHIFT)))
        : undefined;
    separations.push({ seatedDb: meanSeparationDb, movedDb });
  }
  return separations;
}
