import { meanSeparationIn } from '../analysis/separation.ts';
import { clearance, HEAD_SHIFT, movedScene } from '../analysis/sweet-spot.ts';
import { seatPoses } from '../design/seat-edit.ts';
import type { Context, Designed, Listening } from './context.ts';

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
