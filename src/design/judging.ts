// Who is asked to judge a design's filters, and where.
import type { Pose } from '../acoustics/geometry.ts';
import { baseName } from '../numeric/format.ts';
import { memoise } from '../numeric/memo.ts';
import { headFiles } from './files.ts';
import type { HeadSpec } from './heads/index.ts';
import type { PanelSpec } from './heads/people.ts';
import { inputOf } from './inputs.ts';
import type { Design } from './schema.ts';

export interface Listening {
  /** By default, that of the design's first seat. */
  pose?: Pose;
  /** Who listens, if not the design's own head. */
  listener?: HeadSpec;
}

export interface Judging extends Pick<Listening, 'pose'> {
  /** By default the built-in one. */
  panel?: PanelSpec;
}

/** Whether the filters were solved for anyone on a panel. */
export function madeTheFilters({ head }: Design, panel?: PanelSpec): boolean {
  if (!panel?.files) return head.model === 'people' && !head.files;
  const solvedFor = headFiles(head).map(baseName);
  return panel.files.some((path) => solvedFor.includes(baseName(path)));
}

/** A binaural input has no directions of its own, so those of 7.1.4 are tried. */
export const withPlacedInput = memoise((design: Design): Design =>
  inputOf(design) === 'binaural' ? { ...design, input: '7.1.4' } : design,
);
