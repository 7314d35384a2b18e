// Which echoes matter to people.
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import { echoCosts, type EchoCost } from '../judge/echo-costs.ts';
import type { Context, Designed } from './context.ts';
import type { Judging } from './people.ts';

/** The design's walls and surfaces by the separation that each costs, dearest first. */
export async function rankedEchoes(
  { design, panel = BUILT_IN_PANEL, pose }: Designed & Judging,
  context: Context,
): Promise<EchoCost[]> {
  const solution = await context.loader.solution(design);
  const scene = await context.placed(design, { pose });
  return context.run(echoCosts(solution, scene, await loadPanel(panel, context.loader)));
}
