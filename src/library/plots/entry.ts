import type { Design } from '../../design/schema.ts';
import type { FigureKey } from '../../figures/table.ts';
import type { Need } from '../../plots/catalogue.ts';
import type { Plot } from '../../plots/plot.ts';
import type { ToleranceSettings } from '../../studies/tolerance-settings.ts';
import type { Context, Designed, Listening } from '../context.ts';
import type { Judging } from '../people.ts';

/** All that a plot may depend on. */
export interface Asked extends Designed, Listening, Judging {
  cursorHz?: number;
  /** A way, or a loudspeaker of an array. */
  selected?: number;
  settings?: Partial<ToleranceSettings>;
}

export interface PlotEntry<Data = unknown> {
  description: string;
  need?: Need;
  /** Gathers the numbers, once for all the plots that share it. A slow one may send a first part `ahead`. */
  study(asked: Asked, context: Context, ahead: (data: Data) => void): Promise<Data>;
  draw(data: Data, design: Design): Plot;
  /** They go beside it, ahead of its own facts. */
  figures?: FigureKey[];
}

/** Checks that `draw` takes what `study` gives. */
export const entry = <Data>(plot: PlotEntry<Data>): PlotEntry => plot;
