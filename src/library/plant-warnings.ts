import { sceneWarnings } from '../analysis/file-warnings.ts';
import type { Design } from '../design/schema.ts';
import { designWarnings } from '../design/warnings.ts';
import { contextFor, listeningOf, type ListenerOptions } from './context.ts';

/** What bears on a design's plant, with no filters to judge: its layout, and the files of the design and of the listener. */
export async function plantWarnings(design: Design, options: ListenerOptions): Promise<string[]> {
  const { loader } = contextFor(options);
  const { rig, problem } = await loader.solution(design);
  const scene = await loader.listener(listeningOf(design, options).listener ?? design.head, design);
  return [...(problem.doubts ?? []), ...sceneWarnings([scene], rig, design.band), ...designWarnings(design)];
}
